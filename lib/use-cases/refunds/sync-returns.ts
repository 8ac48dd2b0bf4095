import { idFromStripe } from '../../platform/ids.ts';
import { onAccount } from '../../platform/stripe.ts';
import { noteDispute, noteRefund, type Paid, refundIdOf } from '../../rules/refunds/stripe-returns.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** Records whatever Stripe now shows as refunded or disputed on a payment. */
export async function syncReturns(open: OpenAccount, paid: Paid, what: 'refunds' | 'disputes'): Promise<void> {
  if (!paid.charge) return;
  const { v1 } = (await open.context.services.stripe()).client;
  const filter = { payment_intent: paid.charge.paymentIntentId, limit: 100 };
  const options = onAccount(paid.charge.stripeAccount);
  const memberId = open.account.member.id;

  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (_, facts) => {
    if (what === 'refunds') {
      const refunds = await Array.fromAsync(v1.refunds.list(filter, options));
      await open.include(
        ...refunds.flatMap((refund) => [refundIdOf(memberId, refund), idFromStripe('ref', memberId, refund.id)]),
      );
      return refunds.reduceRight((account, refund) => noteRefund(account, paid, refund, facts), open.account);
    }
    const disputes = await Array.fromAsync(v1.disputes.list(filter, options));
    await open.include(
      ...disputes.flatMap(({ id }) => [idFromStripe('task', memberId, id), idFromStripe('ref', memberId, id)]),
    );
    return disputes.reduceRight((account, dispute) => noteDispute(account, paid, dispute, facts), open.account);
  });
}
