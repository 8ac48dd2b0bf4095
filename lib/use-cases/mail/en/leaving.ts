import type { LeavingLetters } from '../wording.ts';
import type { English } from './person.ts';

export const leaving: LeavingLetters<English> = {
  CANCELLATION_SCHEDULED: ({ planName, lastDay, stillToPay }, { date, money, inFamily, your, Your, their, They }) => ({
    subject: `Cancellation scheduled: ${planName} ends on ${date(lastDay)}`,
    paragraphs: [
      stillToPay
        ? `Under its commitment or notice, ${your} ${planName} membership runs through ${date(lastDay)}. The periods until then are billed as usual, and come to ${money(stillToPay)}.`
        : `${Your} ${planName} membership will not renew. ${They} keep ${their} access through ${date(lastDay)}.`,
      inFamily === 'DEPENDANT'
        ? 'If you change your mind, your payer can undo the cancellation until then.'
        : 'If you change your mind, you can undo the cancellation until then.',
    ],
  }),
  CANCELLATION_UNDONE: ({ planName, periodEnd }, { date, Your, they }) => ({
    subject: `${Your} ${planName} membership continues`,
    paragraphs: [
      `We are glad that ${they} are staying. The cancellation is undone, and ${planName} is next due for renewal on ${date(periodEnd)}.`,
    ],
  }),
  SUBSCRIPTION_CANCELLED: ({ planName, cause, refund }, { club, money, inFamily, your, Your, they, They }) => ({
    subject: `${planName} is cancelled`,
    paragraphs: [
      cause === 'REQUEST' && `${Your} cancellation request was approved.`,
      cause === 'INVOICE_VOIDED' && `${Your} unpaid invoice was voided.`,
      `${planName} is cancelled: ${your} access to it has ended, and it will not renew.`,
      refund?.minor
        ? `${inFamily === 'DEPENDANT' ? 'Whoever paid' : 'You'} will receive a refund of ${money(refund)}.`
        : cause === 'REQUEST' && 'No refund is made.',
      `Thank you for your time at ${club}. ${They} can join again whenever ${they} like.`,
    ],
  }),
  CANCELLATION_REQUESTED: ({ planName, refundRequested }, { club, inFamily, your }) => ({
    subject: `We received ${your} cancellation request`,
    paragraphs: [
      `${inFamily ? 'There is a request' : 'You asked'} to cancel ${planName}${refundRequested ? ' with a refund' : ''}. ${club} will review ${inFamily ? 'it' : 'your request'}, and we will email you the decision.`,
      `Until then ${your} membership continues as before.`,
    ],
  }),
  REQUEST_REJECTED: ({ planName, note }, { club, your, Your }) => ({
    subject: `${Your} cancellation request was rejected`,
    paragraphs: [
      `${club} has not approved ${your} request to cancel ${planName}, so nothing has changed.`,
      note && `Their note: ${note}`,
      'You can still cancel without a refund.',
    ],
  }),
};
