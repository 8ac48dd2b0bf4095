import type Stripe from 'stripe';
import type { Refund, RefundOutcome, SeenDispute, SeenRefund } from '../model/refund.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing, QUICK_LOOK } from '../platform/stripe.ts';
import { moneyAtStripe, toStripeAmount } from '../platform/stripe-amounts.ts';
import { problemIn, refusalIn } from './failures.ts';
import { mayGiveUp, mayReplay } from './key-lifetime.ts';

/** A pending refund counts as made: Stripe has taken it on, and says so if it fails. */
function refundOutcome({ id, status, failure_reason }: Stripe.Refund): SeenRefund['outcome'] {
  const failed = status === 'failed' || status === 'canceled';
  return failed ? { type: 'FAILED', stripeId: id, code: failure_reason ?? status } : { type: 'MADE', stripeId: id };
}

export const seeRefund = (refund: Stripe.Refund): SeenRefund => ({
  id: refund.id,
  duesId: refund.metadata?.duesRefundId ?? null,
  amount: moneyAtStripe(refund),
  outcome: refundOutcome(refund),
});

function disputeStatus({ status, balance_transactions: moved }: Stripe.Dispute): 'OPEN' | 'WON' | 'LOST' {
  // A chargeback can be prevented by giving the money back. Where a refund did that, it is counted as the refund.
  if (status === 'prevented') return moved.reduce((net, { amount }) => net + amount, 0) < 0 ? 'LOST' : 'WON';
  if (status === 'lost') return 'LOST';
  return ['won', 'warning_closed'].includes(status) ? 'WON' : 'OPEN';
}

export const seeDispute = (dispute: Stripe.Dispute): SeenDispute => ({
  id: dispute.id,
  amount: moneyAtStripe(dispute),
  status: disputeStatus(dispute),
  reason: dispute.reason,
});

type Charge = NonNullable<Refund['charge']>;

/** Oldest first. */
export async function readRefunds(
  services: Services,
  { stripeAccount, paymentIntentId }: Charge,
): Promise<SeenRefund[]> {
  const { v1 } = (await services.stripe()).client;
  const list = v1.refunds.list({ payment_intent: paymentIntentId, limit: 100 }, onAccount(stripeAccount));
  return (await Array.fromAsync(list)).map(seeRefund).toReversed();
}

/** Oldest first. */
export async function readDisputes(
  services: Services,
  { stripeAccount, paymentIntentId }: Charge,
): Promise<SeenDispute[]> {
  const { v1 } = (await services.stripe()).client;
  const list = v1.disputes.list({ payment_intent: paymentIntentId, limit: 100 }, onAccount(stripeAccount));
  return (await Array.fromAsync(list)).map(seeDispute).toReversed();
}

/** Sends a stored refund, or finds out what became of it. */
export async function askAboutRefund(
  services: Services,
  { id, state, charge, amount, currency }: Pick<Refund, 'id' | 'state' | 'charge' | 'amount' | 'currency'>,
): Promise<RefundOutcome> {
  if (state.status !== 'UNKNOWN' || !charge) return { type: 'UNKNOWN' };
  const { client } = await services.stripe();
  const payment_intent = charge.paymentIntentId;
  let failure: unknown;
  if (mayReplay(state.since, services.now())) {
    try {
      const params = { payment_intent, amount: toStripeAmount(amount, currency), metadata: { duesRefundId: id } };
      return refundOutcome(await client.v1.refunds.create(params, onAccount(charge.stripeAccount, state.key)));
    } catch (error) {
      failure = error;
      if (!refusalIn(error)) services.log.error('A refund got no clear answer', error, { refundId: id });
    }
  }
  const askedAt = services.now();
  const list = client.v1.refunds.list(
    { payment_intent, limit: 100 },
    { ...onAccount(charge.stripeAccount), ...QUICK_LOOK },
  );
  const made = (await orMissing(Array.fromAsync(list)))?.find(({ metadata }) => metadata?.duesRefundId === id);
  if (made) return refundOutcome(made);
  if (problemIn(failure)) throw failure;
  const refusal = refusalIn(failure);
  if (refusal) return { type: 'FAILED', stripeId: null, code: refusal };
  return mayGiveUp(state.since, askedAt) ? { type: 'NEVER_ARRIVED', key: state.key } : { type: 'UNKNOWN' };
}
