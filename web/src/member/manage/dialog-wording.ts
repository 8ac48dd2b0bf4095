import { withDebits } from '../../wording/debits.ts';
import { defineWording } from '../../wording/language.ts';

const useCardWords = defineWording({
  en: {
    cardAdvice: 'You enter the card on Stripe’s page, and come back here. An unpaid renewal is charged to it at once.',
    toStripe: 'Continue to Stripe',
    renew: 'Renew membership',
    payInvoice: (name: string) => `Pay: ${name}`,
    nothingToPay: 'Nothing to pay',
    nothingToPayAdvice: 'You have no unpaid invoice.',
    newPlan: 'New plan',
    nowOn: (plan: string) => `You are on ${plan}.`,
    choosePlan: 'Choose a plan',
    noOtherPlans: 'There is no other plan to move to',
    takesEffect: (date: string) => `Takes effect on ${date}.`,
    runsUntil: (date: string) => `The period runs until ${date}.`,
    thenCosts: (amount: string) => `You keep your current plan until then, and the renewal costs ${amount}.`,
    cancel: (plan: string) => `Cancel ${plan}`,
    when: 'When do you want it to end?',
    atPeriodEnd: (date: string) => `On ${date}`,
    atPeriodEndHint: 'You keep your access, and can change your mind until then.',
    withRefund: 'Now, and ask for a refund',
    withRefundHint:
      'The club decides how much of what you paid for this period goes back. Nothing changes until it answers.',
    atOnce: 'Now, with no refund',
    atOnceHint: 'Your access ends at once. This cannot be undone.',
    invoiceDropped: 'Your access ends at once, and the unpaid invoice is dropped.',
    debtStays: 'The unpaid invoice is still owed.',
    reason: 'Reason (optional)',
    confirmLeaving: { PERIOD_END: 'Confirm cancellation', REFUND: 'Send request', AT_ONCE: 'Cancel now' },
    goBack: 'Go back',
  },
  tr: {
    cardAdvice: 'Kartı Stripe’ın sayfasında girip buraya dönersiniz. Ödenmemiş yenileme varsa hemen bu karttan alınır.',
    toStripe: 'Stripe’a geç',
    renew: 'Üyeliği yenile',
    payInvoice: (name) => `Öde: ${name}`,
    nothingToPay: 'Ödenecek tutar yok',
    nothingToPayAdvice: 'Ödenmemiş faturanız bulunmuyor.',
    newPlan: 'Yeni plan',
    nowOn: (plan) => `Mevcut planınız: ${plan}.`,
    choosePlan: 'Bir plan seçin',
    noOtherPlans: 'Geçilebilecek başka plan yok',
    takesEffect: (date) => `${date} tarihinde geçerli olur.`,
    runsUntil: (date) => `Dönem ${date} tarihine kadar sürer.`,
    thenCosts: (amount) => `O güne kadar mevcut planınız sürer. Yenileme ücreti ${amount} olur.`,
    cancel: (plan) => `${plan} iptali`,
    when: 'Ne zaman sona ersin?',
    atPeriodEnd: (date) => `${date} tarihinde`,
    atPeriodEndHint: 'O güne kadar erişiminiz sürer, kararınızı değiştirebilirsiniz.',
    withRefund: 'Şimdi, iade talebiyle',
    withRefundHint:
      'Bu dönem için ödediğinizin ne kadarının iade edileceğine kulüp karar verir. Yanıt gelene kadar bir şey değişmez.',
    atOnce: 'Şimdi, iadesiz',
    atOnceHint: 'Erişiminiz hemen biter. Bu işlem geri alınamaz.',
    invoiceDropped: 'Erişiminiz hemen biter, ödenmemiş fatura geçersiz olur.',
    debtStays: 'Ödenmemiş fatura borç olarak kalır.',
    reason: 'Neden (isteğe bağlı)',
    confirmLeaving: { PERIOD_END: 'İptali onayla', REFUND: 'Talebi gönder', AT_ONCE: 'Hemen iptal et' },
    goBack: 'Geri dön',
  },
});

export const useDialogWording = withDebits(useCardWords, {
  en: {
    cardAdvice:
      'You enter a card or bank account on Stripe’s page, and come back here. Anything unpaid is charged to it at once.',
  },
  tr: {
    cardAdvice:
      'Kartı veya banka hesabını Stripe’ın sayfasında girip buraya dönersiniz. Ödenmemiş tutar varsa hemen alınır.',
  },
});
