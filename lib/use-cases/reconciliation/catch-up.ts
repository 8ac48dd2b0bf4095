import type Stripe from 'stripe';
import { type Account, type Facts, findRecord, latestMembership } from '../../model/account.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { dateAt, unixSeconds } from '../../platform/calendar.ts';
import { isId, memberIdOf } from '../../platform/ids.ts';
import { stripeIdOf } from '../../platform/stripe.ts';
import { moneyAtStripe } from '../../platform/stripe-amounts.ts';
import { type LostPayment, placePayment } from '../../rules/reconciliation/place-payment.ts';
import { cardOnFile } from '../../rules/renewals/automatic.ts';
import { switchAutoRenew } from '../../rules/renewals/switch-auto-renew.ts';
import { members, statusListing } from '../../store/account-items.ts';
import { intentOutcome } from '../../stripe/outcomes.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { type Difference, noteDifference, reportDifference, taskIdFor } from './differences.ts';
import { type Run, type Step, stripeTurn } from './run.ts';

// After a restore. Where the restored data and Stripe do not tell one story, Dues stops charging and asks staff.

export function leaveToStaff(account: Account, difference: Difference, facts: Facts): Account {
  const noted = noteDifference(account, difference, facts);
  const membership = latestMembership(noted);
  // If the task was there already, staff may have switched renewal on again.
  return noted !== account && membership?.billedBy === 'DUES'
    ? switchAutoRenew(noted, membership, false, facts)
    : noted;
}

function lostPayment({ stripeAccount }: Run, intent: Stripe.PaymentIntent): LostPayment | null {
  const { amount, currency, metadata } = intent;
  const { duesAttemptId: attemptId = '', duesInvoiceId: invoiceId = '' } = metadata;
  const outcome = intentOutcome(intent);
  if (outcome.type !== 'PAID' || !outcome.savedCard || !isId('pay', attemptId) || !isId('inv', invoiceId)) return null;
  const params = { amount, currency, metadata, customer: stripeIdOf(intent.customer) ?? undefined };
  const request = { method: 'CARD', params, card: outcome.savedCard } as const;
  return { attemptId, invoiceId, amount: moneyAtStripe(intent), purpose: metadata, stripeAccount, request, outcome };
}

async function catchUpPayment(run: Run, intent: Stripe.PaymentIntent): Promise<void> {
  const { context } = run;
  const difference = { type: 'NOT_PLACED', about: intent.id, amount: moneyAtStripe(intent) } as const;
  const memberId = memberIdOf(intent.metadata.duesAttemptId ?? '');
  if (!memberId || !(await context.store.get(members, { id: memberId })))
    return reportDifference(context, null, { ...difference, type: 'UNRECORDED_PAYMENT' });

  const payment = lostPayment(run, intent);
  const open = await OpenAccount.of(context, memberId, [taskIdFor(memberId, intent.id)]);
  if (payment) await open.include(payment.attemptId, payment.invoiceId);
  await open.change(
    (account, facts) => (payment && placePayment(account, payment, facts)) ?? leaveToStaff(account, difference, facts),
  );
}

/** Stripe lists the newest first, and periods must be recorded in order. So each customer's are read whole. */
export async function catchUpCustomer(run: Run, customer: string): Promise<void> {
  const { v1, options } = await stripeTurn(run);
  const expand = ['data.payment_method', 'data.latest_charge'];
  const filter = { customer, created: { gte: unixSeconds(run.from) }, expand, limit: 100 };
  const intents = await Array.fromAsync(v1.paymentIntents.list(filter, options));
  for (const intent of intents.toReversed())
    if (intent.status === 'succeeded' && intent.metadata.duesAttemptId) await catchUpPayment(run, intent);
}

/** The day on which Dues would next have charged the card. */
function nextChargeOn(subscription: Subscription) {
  const { state } = subscription;
  return state.status === 'PAST_DUE' ? state.retryOn[0] : paidThrough(subscription);
}

/** A renewal that should have been charged since the restore point, and was not, was stopped by something now lost. */
export const holdBackUnbilled: Step = async ({ context, restore, to }, cursor) => {
  const { data, nextCursor } = await context.store.page<Subscription>(
    statusListing('SUBSCRIPTIONS', ['ACTIVE', 'TRIAL', 'PAST_DUE']),
    { limit: 200, cursor: cursor ?? undefined },
  );
  const billedUntil = dateAt(restore?.billedUntil ?? to, context.tenant.timeZone);
  const wasPassedOver = (subscription: Subscription) =>
    subscription.billedBy === 'DUES' && (nextChargeOn(subscription) ?? billedUntil) < billedUntil;

  for (const { id, memberId } of data.filter(wasPassedOver)) {
    const open = await OpenAccount.of(context, memberId, [taskIdFor(memberId, id)]);
    await open.change((account, facts) => {
      const subscription = findRecord(account, id);
      const wouldCharge =
        subscription && wasPassedOver(subscription) && cardOnFile(account.member, subscription, facts);
      return wouldCharge ? leaveToStaff(account, { type: 'NOT_BILLED', about: id, amount: null }, facts) : account;
    });
  }
  return nextCursor;
};
