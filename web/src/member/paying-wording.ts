import type { Member } from '../api/types.ts';
import { defineWording } from '../wording/language.ts';

export const cardName = ({ brand, last4 }: NonNullable<Member['paymentMethod']>) =>
  `${brand.charAt(0).toUpperCase()}${brand.slice(1)} •••• ${last4}`;

export const usePayingWording = defineWording({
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
    eachPeriod: 'each period',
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
    eachPeriod: 'her dönem',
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
