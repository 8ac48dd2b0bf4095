import { withDebits } from '../wording/debits.ts';
import { defineWording } from '../wording/language.ts';

const useCardWords = defineWording({
  en: {
    dueToday: 'Due today',
    payWith: 'Pay with',
    anotherCard: 'Another card',
    onStripe: 'On Stripe’s payment page',
    pay: (amount: string) => `Pay ${amount}`,
    toCheckout: 'Continue to payment',
    confirm: 'Confirm',
    covers: (start: string, end: string) => `Covers ${start} to ${end}.`,
    recurs: (amount: string, date: string, interval: string) =>
      `Your card is charged ${amount} on ${date}, and it renews ${interval} until you cancel.`,
    recursOnceApproved: (amount: string, interval: string) =>
      `The next charge is then ${amount}, and it renews ${interval} until you cancel.`,
    nothingDue: (date: string, interval: string) =>
      `It renews ${interval} until you cancel. Nothing is due on ${date}.`,
    nextCharge: (amount: string, date: string) => `Your next charge is ${amount}, on ${date}.`,
    includesFee: 'That charge includes the joining fee.',
    thenFullPrice: 'It covers the days up to the billing day. Later periods cost the plan’s price.',
    invoiced: 'Your card is not charged by itself. Each period of the minimum term is invoiced, and you must pay it.',
    committedUntil: (date: string) => `You pay for every period until ${date}, even if you cancel`,
    discountsEnd: 'When a discount ends, the usual price applies.',
    doesNotRenew: 'It does not renew by itself.',
    acceptTerms: 'I accept the club’s terms.',
    readTerms: 'Read the terms',
    payAtClub: 'Pay this at the club, which does not take cards online yet.',
    promoCode: 'Promo code',
    apply: 'Apply',
    remove: 'Remove',
    promoApplied: (code: string) => `Promo code “${code}” is applied.`,
    applyPromoFirst: 'Apply the promo code, or clear it, before you go on.',
  },
  tr: {
    dueToday: 'Bugün ödenecek',
    payWith: 'Ödeme yöntemi',
    anotherCard: 'Başka bir kart',
    onStripe: 'Stripe’ın ödeme sayfasında',
    pay: (amount) => `${amount} öde`,
    toCheckout: 'Ödemeye geç',
    confirm: 'Onayla',
    covers: (start, end) => `${start} – ${end} dönemini kapsar.`,
    recurs: (amount, date, interval) =>
      `${date} tarihinde kartınızdan ${amount} alınır; siz iptal edene kadar ${interval} yenilenir.`,
    recursOnceApproved: (amount, interval) =>
      `Sonraki ödeme ${amount} olur; siz iptal edene kadar ${interval} yenilenir.`,
    nothingDue: (date, interval) =>
      `Siz iptal edene kadar ${interval} yenilenir. ${date} tarihinde ödenecek tutar yok.`,
    nextCharge: (amount, date) => `Sonraki ödemeniz ${date} tarihinde ${amount} olur.`,
    includesFee: 'Bu tutara kayıt ücreti dahildir.',
    thenFullPrice: 'Ödeme gününe kadarki günleri kapsar. Sonraki dönemlerde planın fiyatı uygulanır.',
    invoiced: 'Kartınızdan kendiliğinden ödeme alınmaz. Taahhüdün her dönemi faturalanır ve ödenmesi gerekir.',
    committedUntil: (date) => `İptal etseniz de ${date} tarihine kadar her dönemi ödersiniz`,
    discountsEnd: 'İndirim bittiğinde normal fiyat uygulanır.',
    doesNotRenew: 'Kendiliğinden yenilenmez.',
    acceptTerms: 'Kulübün koşullarını kabul ediyorum.',
    readTerms: 'Koşulları oku',
    payAtClub: 'Kulüp henüz internetten kartla ödeme almıyor. Ödemeyi kulüpte yapın.',
    promoCode: 'Promosyon kodu',
    apply: 'Uygula',
    remove: 'Kaldır',
    promoApplied: (code) => `“${code}” promosyon kodu uygulandı.`,
    applyPromoFirst: 'Devam etmeden önce promosyon kodunu uygulayın veya silin.',
  },
});

export const usePayingWording = withDebits(useCardWords, {
  en: {
    anotherCard: 'Another card or bank account',
    recurs: (amount, date, interval) =>
      `You are charged ${amount} on ${date}, and it renews ${interval} until you cancel.`,
    invoiced: 'Nothing is charged by itself. Each period of the minimum term is invoiced, and you must pay it.',
  },
  tr: {
    anotherCard: 'Başka bir kart veya banka hesabı',
    recurs: (amount, date, interval) =>
      `${date} tarihinde ${amount} alınır; siz iptal edene kadar ${interval} yenilenir.`,
    invoiced: 'Kendiliğinden ödeme alınmaz. Taahhüdün her dönemi faturalanır ve ödenmesi gerekir.',
  },
});
