import { findRecord } from '../../model/account.ts';
import type { LostPayment } from '../../model/attempt.ts';
import { paymentOf } from '../../model/invoice.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { dateAt } from '../../platform/calendar.ts';
import { memberIdOf } from '../../platform/ids.ts';
import { leaveToStaff, taskIdFor } from '../../rules/reconciliation/differences.ts';
import { placePayment } from '../../rules/reconciliation/place-payment.ts';
import { cardOnFile } from '../../rules/renewals/automatic.ts';
import { accountRecords, members, statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import type { SeenPayment } from '../../stripe/listings.ts';
import { paymentsOfCustomer } from '../../stripe/listings.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { hearOfReturn } from '../webhooks/return-news.ts';
import { reportDifference } from './differences.ts';
import type { Run, Step } from './run.ts';

// After a restore. Where the restored data and Stripe do not tell one story, Dues stops charging and asks staff.

/** The payment made good a debit, whose failure or return the restored data may lack as well. */
async function reverseFirst(context: Context, { invoiceId }: LostPayment): Promise<void> {
  const invoice = await context.store.get(accountRecords, { id: invoiceId });
  const earlier = invoice?.kind === 'invoice' ? paymentOf(invoice) : null;
  if (earlier?.method !== 'CARD' || !earlier.debit) return;
  const { stripeAccount: account, paymentIntentId } = earlier;
  await context.services.paceStripe(account);
  await hearOfReturn(context, { type: 'charge.dispute.updated', account, paymentIntentId });
}

async function catchUpPayment({ context }: Run, seen: SeenPayment, payment: LostPayment | null): Promise<void> {
  const difference = { type: 'NOT_PLACED', about: seen.id, amount: seen.amount } as const;
  const memberId = memberIdOf(seen.attemptId ?? '');
  if (!memberId || !(await context.store.get(members, { id: memberId })))
    return reportDifference(context, null, { ...difference, type: 'UNRECORDED_PAYMENT' });

  if (payment?.purpose.duesAfterReversal) await reverseFirst(context, payment);
  const open = await OpenAccount.of(context, memberId, [taskIdFor(memberId, seen.id)]);
  if (payment) await open.include(payment.attemptId, payment.invoiceId);
  await open.change(
    (account, facts) => (payment && placePayment(account, payment, facts)) ?? leaveToStaff(account, difference, facts),
  );
}

/** Stripe lists the newest first, and periods must be recorded in order. So each customer's are read whole. */
export async function catchUpCustomer(run: Run, customer: string): Promise<void> {
  for (const { seen, lost } of await paymentsOfCustomer(run.context.services, run.stripeAccount, customer, run.from))
    await catchUpPayment(run, seen, lost);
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
