import type { DeclineAdvice } from '../../../model/account-events.ts';
import { onOneLine } from '../../../model/address.ts';
import { byBank, schemeOf } from '../../../model/debit.ts';
import type { PaymentLetters } from '../wording.ts';
import { afterDebit, daysGivenBack } from './debits.ts';
import type { English } from './person.ts';
import { receipt, wayToPay } from './phrases.ts';

const advised: Record<DeclineAdvice, string> = {
  TRY_LATER: 'You can pay now, or change your card and we will try the new one at once.',
  NEW_CARD: 'This card cannot be charged again. Please update your details with a new card, which we will try at once.',
  AUTHENTICATE: 'Your bank asks you to authenticate this payment. Please pay now to confirm it.',
};

export const payments: PaymentLetters<English> = {
  MEMBER_UPDATED: ({ changes: { address } }, { club }) => ({
    subject: address?.to ? 'Your address was changed' : 'Your address was removed',
    paragraphs: [
      typeof address?.to === 'string'
        ? `From now on, your invoices from ${club} will have this address: ${onOneLine(address.to)}`
        : `From now on, your invoices from ${club} will have no postal address.`,
      'If you did not expect this change, please reply to this email.',
    ],
  }),
  CARD_CHANGED: ({ brand, last4, replaced, rebranded }, { club, paysForOthers }) =>
    rebranded
      ? {
          subject: 'Please save your new card',
          paragraphs: [
            `Your bank has replaced your card with one of another brand, ending in ${last4}.`,
            `${club} may not charge it until you agree. Please save it again, so that ${paysForOthers ? 'your family’s memberships' : 'your membership'} can renew.`,
          ],
        }
      : {
          subject: `Your ${schemeOf({ brand }) ? 'bank account' : 'payment card'} was ${replaced ? 'updated' : 'saved'}`,
          paragraphs: [
            `From now on, your payments to ${club} will use the ${wayToPay({ last4, ...byBank({ brand }) })}.`,
            'If you did not expect this change, please reply to this email.',
          ],
        },
  RENEWAL_DECLINED: ({ planName, amount, last4, advice, retryOn, payBy, bank }, { date, money, your }) => ({
    subject: `Your payment for ${planName} failed`,
    paragraphs: [
      `We could not collect ${money(amount)} for ${planName}: your ${bank ? `${wayToPay({ last4, bank })} could not be debited` : `${wayToPay({ last4 })} was declined`}.`,
      retryOn && `We will try again on ${date(retryOn)}.`,
      bank ? afterDebit(advice) : advised[advice],
      payBy && `Please pay by ${date(payBy)} to keep ${your} membership.`,
    ],
  }),
  RENEWAL_FAILED: ({ planName, amount, outcome, committed, reversed }, { money, Your, their, Their, They }) => ({
    subject: `Final notice: your payment for ${planName} failed`,
    paragraphs: [
      `We could not collect ${money(amount)} for ${planName}${committed || reversed ? '' : ', and will not try again'}.`,
      reversed
        ? `The invoice is still owed. ${outcome === 'DEBT' ? `${Your} access is suspended until it is paid.` : `${Your} membership has ended, and can be bought again once that is paid.`}`
        : committed
          ? `${Your} access is suspended until the invoice is paid. The periods of ${their} commitment or notice go on falling due.`
          : outcome === 'DEBT'
            ? `${Your} access is suspended until the invoice is paid. ${Their} new period starts on the day that you pay.`
            : `${Your} membership has ended and you will not be charged for it again. ${They} can join again at any time.`,
    ],
  }),
  INVOICE_PAID: (paid, writer) => ({
    subject: `Your receipt from ${writer.club}`,
    paragraphs: [receipt(paid, writer), paid.givenBack && daysGivenBack(paid.givenBack, writer)],
  }),
  REFUND_MADE: ({ amount, source, bank }, { club, money }) => ({
    subject: `Your refund of ${money(amount)}`,
    paragraphs: [
      source === 'OFFLINE'
        ? `${club} has recorded a refund of ${money(amount)}, and pays it to you directly.`
        : `${club} has refunded ${money(amount)} to the ${bank ? 'bank account' : 'card'} that you paid with. It usually shows on your statement within 5 to 10 business days.`,
    ],
  }),
};
