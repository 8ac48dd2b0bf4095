import { use } from 'react';
import type { Member } from '../api/types.ts';
import { useClub } from '../session/club.ts';
import { SessionContext } from '../session/session.ts';
import { defineWording, Rewording } from './language.ts';

/** With the currency of each. */
export const SCHEMES = {
  sepa_debit: 'SEPA (EUR)',
  us_bank_account: 'ACH (USD)',
  bacs_debit: 'Bacs (GBP)',
  au_becs_debit: 'BECS (AUD)',
} as const;

export const isBank = (way: Member['paymentMethod'] | undefined): boolean => way != null && way.brand in SCHEMES;

export const useDebitWording = defineWording({
  en: {
    bankAccount: (last4: string) => `Bank account ending ${last4}`,
    onItsWay: (amount: string) => `Your payment of ${amount} is on its way, and takes a few days.`,
    sent: 'Your payment is on its way. Thank you.',
    FAILED: 'Your direct debit did not go through',
    RETURNED: 'Your bank has returned a direct debit',
    needsNewDetails: 'This account cannot be debited again. Pay with new details: a bank account or a card.',
    blocked: 'It can no longer be debited. Give new details.',
    payIt: 'Pay it to get your access back.',
    verify: 'Verify your bank account',
    verifyAdvice:
      'Stripe sends a small deposit within a few days. Enter it within ten days, and your order goes ahead.',
    toVerify: 'Enter the deposit',
    refundAdvice:
      'The money goes back to the bank account. Where the scheme does not allow that (part of an ACH debit, or an old debit), a task asks you to pay it by hand. The bank can still return the debit as well.',
    refundedToo:
      'A refunded debit was also returned, so the member has had the money twice. If that refund is still to be paid by hand, hold it until the invoice is paid',
  },
  tr: {
    bankAccount: (last4) => `${last4} ile biten banka hesabı`,
    onItsWay: (amount) => `${amount} tutarındaki ödemeniz yolda; birkaç gün sürer.`,
    sent: 'Ödemeniz yolda. Teşekkürler.',
    FAILED: 'Otomatik ödemeniz gerçekleşmedi',
    RETURNED: 'Bankanız bir otomatik ödemeyi geri aldı',
    needsNewDetails: 'Bu hesaptan artık ödeme alınamıyor. Yeni bir banka hesabı veya kartla ödeyin.',
    blocked: 'Bu hesaptan artık ödeme alınamıyor. Yeni bir ödeme yöntemi ekleyin.',
    payIt: 'Erişiminizi geri almak için ödeyin.',
    verify: 'Banka hesabınızı doğrulayın',
    verifyAdvice:
      'Stripe birkaç gün içinde hesabınıza küçük bir tutar yatırır. On gün içinde girerseniz siparişiniz tamamlanır.',
    toVerify: 'Yatırılan tutarı gir',
    refundAdvice:
      'Tutar banka hesabına iade edilir. Sistem buna izin vermiyorsa (ACH ödemesinin bir kısmı veya eski bir ödeme) elden ödemeniz için bir görev açılır. Banka ödemeyi ayrıca geri de alabilir.',
    refundedToo:
      'İade edilen bir otomatik ödeme banka tarafından da geri alındı; üye parayı iki kez aldı. İade henüz elden ödenmediyse fatura ödenene kadar bekletin',
  },
});

export function useCardName() {
  const { bankAccount } = useDebitWording();
  return (way: NonNullable<Member['paymentMethod']>) =>
    isBank(way)
      ? bankAccount(way.last4)
      : `${way.brand.charAt(0).toUpperCase()}${way.brand.slice(1)} •••• ${way.last4}`;
}

/** Makes the hook for an area whose words say "card". Where a bank account may pay too, `instead` replaces those. */
export function withDebits<Words>(useWords: () => Words, instead: Record<'en' | 'tr', Partial<NoInfer<Words>>>) {
  const useInstead = defineWording(instead);
  return function useWording(): Words {
    const [words, others, club] = [useWords(), useInstead(), useClub()];
    const byBank = isBank(use(SessionContext)?.member?.paymentMethod);
    const applies = byBank || club?.paymentMethods.some((method) => method !== 'card');
    return { ...words, ...(applies && others), ...use(Rewording)?.get(useWording) };
  };
}
