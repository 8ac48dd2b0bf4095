import { recordOf } from '../../model/account.ts';
import type { Refund, RefundOutcome } from '../../model/refund.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import type { Services } from '../../platform/services.ts';
import { onAccount, onStripeError, QUICK_LOOK, stripeError } from '../../platform/stripe.ts';
import { toStripeAmount } from '../../platform/stripe-amounts.ts';
import { mayGiveUp, mayReplay } from '../../rules/payments/key-lifetime.ts';
import { settleRefund } from '../../rules/refunds/settle-refund.ts';
import { refundOutcome } from '../../rules/refunds/stripe-returns.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

async function askAboutRefund(
  services: Services,
  { id, state, charge, amount, currency }: Refund,
): Promise<RefundOutcome> {
  if (state.status !== 'UNKNOWN' || !charge) return { type: 'UNKNOWN' };
  const { client } = await services.stripe();
  const payment_intent = charge.paymentIntentId;
  let refusal: string | undefined;
  if (mayReplay(state.since, services.now())) {
    try {
      const params = { payment_intent, amount: toStripeAmount(amount, currency), metadata: { duesRefundId: id } };
      return refundOutcome(await client.v1.refunds.create(params, onAccount(charge.stripeAccount, state.key)));
    } catch (error) {
      const failure = stripeError(error);
      if (failure?.type === 'StripeInvalidRequestError' || failure?.type === 'StripeCardError')
        refusal = failure.code ?? 'refused';
      else services.log.error('A refund got no clear answer', error, { refundId: id });
    }
  }
  const askedAt = services.now();
  for await (const refund of client.v1.refunds.list(
    { payment_intent, limit: 100 },
    { ...onAccount(charge.stripeAccount), ...QUICK_LOOK },
  )) {
    if (refund.metadata?.duesRefundId === id) return refundOutcome(refund);
  }
  if (refusal) return { type: 'FAILED', stripeId: null, code: refusal };
  return mayGiveUp(state.since, askedAt) ? { type: 'NEVER_ARRIVED', key: state.key } : { type: 'UNKNOWN' };
}

/** Sends a stored refund, or finds out what became of it. If Stripe is not answering, it waits for the next sweep. */
export async function pursueRefund(open: OpenAccount, refundId: Id<'ref'>): Promise<void> {
  const { services } = open.context;
  const refund = recordOf(open.account, refundId);
  const outcome = await askAboutRefund(services, refund).catch(
    onStripeError((error): RefundOutcome => {
      services.log.error('Stripe could not say what became of a refund', error, { refundId });
      return { type: 'UNKNOWN' };
    }),
  );
  if (outcome.type === 'UNKNOWN') {
    if (refund.state.status === 'UNKNOWN' && elapsed(refund.createdAt, services.now()) >= DAY)
      services.log.count('UnknownForADay');
    return;
  }
  await open.change((account, facts) => settleRefund(account, refundId, outcome, facts));
  if (outcome.type === 'NEVER_ARRIVED') await pursueRefund(open, refundId);
}
