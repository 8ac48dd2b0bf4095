import { SYSTEM } from '../../../lib/model/actor.ts';
export const usd = (minor) => ({ minor, currency: 'USD' });

const paid = {
  invoiceNumber: 3,
  amount: usd(3000),
  periodStart: '2027-03-10',
  periodEnd: '2027-04-10',
  autoRenew: true,
};
const charge = { on: '2027-04-10', amount: usd(3000), last4: '4242' };

/** The data of each mailed event, less the plan's name. */
export const samples = {
  SUBSCRIPTION_STARTED: { ...paid, planType: 'SUBSCRIPTION' },
  TRIAL_STARTED: { trialEnd: '2027-04-10', charge },
  TRIAL_ENDING: { trialEnd: '2027-04-10', charge: null },
  SUBSCRIPTION_RENEWED: { ...paid, afterLapse: false },
  RENEWAL_ANNOUNCED: { charge },
  PRICE_RISE_ANNOUNCED: { from: usd(3000), to: usd(3500), on: '2027-04-10' },
  RENEWAL_REMINDED: { periodEnd: '2027-04-10', daysLeft: 7, graceEndsOn: '2027-04-24', amount: usd(3000) },
  PLAN_ENDING_ANNOUNCED: { periodEnd: '2027-04-10' },
  MEMBER_UPDATED: { changes: { address: { from: null, to: '2 Example Road\nSampleton' } } },
  CARD_CHANGED: { last4: '4444', savedAtCheckout: false, replaced: true },
  CARD_EXPIRING: { last4: '4242', expiresOn: '2027-03-31', chargeOn: '2027-04-10' },
  LINK_ISSUED: { purpose: 'PAY', send: true },
  RENEWAL_DECLINED: {
    amount: usd(3000),
    last4: '4242',
    advice: 'TRY_LATER',
    retryOn: '2027-04-13',
    payBy: '2027-04-17',
  },
  RENEWAL_FAILED: { amount: usd(3000), outcome: 'DEBT' },
  DEBIT_REVERSED: {
    amount: usd(3000),
    last4: '3000',
    code: 'insufficient_funds',
    returned: false,
    advice: 'TRY_LATER',
    retryOn: '2027-04-13',
    payBy: '2027-04-17',
  },
  MANDATE_ENDED: { last4: '3000' },
  INVOICE_PAID: { amount: usd(3000), method: 'CARD', buysNothing: true },
  REFUND_MADE: { amount: usd(1000), source: 'CARD' },
  PLAN_CHANGED: {
    fromPlanName: 'Basic',
    effectiveDate: '2027-03-20',
    periodEnd: '2027-04-10',
    amount: usd(2000),
    proration: { credit: usd(2000), charge: usd(4000) },
  },
  PLAN_CHANGE_SCHEDULED: { toPlanName: 'Basic', effectiveDate: '2027-04-10' },
  PLAN_CHANGE_WITHDRAWN: { toPlanName: 'Basic', planUnavailable: true },
  SUBSCRIPTION_FROZEN: { from: '2027-03-10', resumeOn: '2027-03-20' },
  SUBSCRIPTION_RESUMED: { on: '2027-03-20', daysFrozen: 10, periodEnd: '2027-04-20' },
  CANCELLATION_SCHEDULED: { lastDay: '2027-04-10', reason: null },
  APPLICATION_SUBMITTED: { amount: usd(3000) },
  APPLICATION_APPROVED: {},
  APPLICATION_REJECTED: { reason: 'The club is full' },
  FREEZE_REQUESTED: { startsOn: '2027-03-12', resumeOn: '2027-03-20', reason: null },
  FREEZE_REFUSED: { reason: null },
  FREEZE_PLANNED: { startsOn: '2027-03-12', resumeOn: '2027-03-20', keepsBillingDay: true },
  FREEZE_WITHDRAWN: { startsOn: '2027-03-12', resumeOn: '2027-03-20' },
  RENEWAL_OWED: { amount: usd(3000), periodStart: '2027-03-10', endsOn: '2027-07-10' },
  CANCELLATION_UNDONE: { periodEnd: '2027-04-10' },
  SUBSCRIPTION_CANCELLED: { cause: 'REQUEST', reason: null, refund: usd(1000) },
  CANCELLATION_REQUESTED: { reason: 'Moving away', refundRequested: true },
  REQUEST_REJECTED: { note: 'Outside the refund window' },
};

export const sampleEvent = (type, data = {}) => ({
  type,
  actor: SYSTEM,
  at: '2027-03-10T10:00:00.000Z',
  data: { planName: 'Gold', ...samples[type], ...data },
});
