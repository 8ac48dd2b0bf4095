import { findRecord } from '../../model/account.ts';
import { refundIdsOf, type SeenRefund } from '../../model/refund.ts';
import { idFromStripe } from '../../platform/ids.ts';
import { isReturnOf } from '../../rules/debits/clearing.ts';
import { noteDifference, taskIdFor } from '../../rules/reconciliation/differences.ts';
import { sourceOf } from '../../rules/refunds/count-refund.ts';
import type { Paid } from '../../rules/refunds/stripe-returns.ts';
import { noteDispute, noteRefund } from '../../rules/refunds/stripe-returns.ts';
import { readDisputes, readRefunds } from '../../stripe/refunds.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { includeFundedBy } from '../payments/include-funded.ts';

/** Records whatever Stripe now shows as refunded or disputed on a payment. */
export async function syncReturns(open: OpenAccount, paid: Paid, what: 'refunds' | 'disputes'): Promise<void> {
  const { charge } = paid;
  if (!charge) return;
  const { services } = open.context;
  const memberId = open.account.member.id;
  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (_, facts) => {
    await includeFundedBy(open, [sourceOf(paid)]);
    if (what === 'refunds') {
      const refunds = await readRefunds(services, charge);
      await open.include(...refunds.flatMap((refund) => refundIdsOf(memberId, refund)));
      // Nobody is likely to be watching an account that the club has left. A dispute has its own task.
      const isNews = (refund: SeenRefund) => !refundIdsOf(memberId, refund).some((id) => findRecord(open.account, id));
      const unwatched = charge.stripeAccount === facts.tenant.stripeAccountId ? [] : refunds.filter(isNews);
      await open.include(...unwatched.map(({ id }) => taskIdFor(memberId, id)));
      return unwatched.reduce(
        (account, { id, amount }) => noteDifference(account, { type: 'FORMER_ACCOUNT', about: id, amount }, facts),
        refunds.reduce((account, refund) => noteRefund(account, paid, refund, facts), open.account),
      );
    }
    const disputes = await readDisputes(services, charge);
    await open.include(
      ...disputes.flatMap(({ id }) => [idFromStripe('task', memberId, id), idFromStripe('ref', memberId, id)]),
    );
    // A debit's return is recorded through its attempt. One that came since that was asked has its own event.
    const invoice = paid.invoiceId ? findRecord(open.account, paid.invoiceId) : undefined;
    const others = disputes.filter((dispute) => !invoice || !isReturnOf(invoice, charge.paymentIntentId, dispute));
    return others.reduce((account, dispute) => noteDispute(account, paid, dispute, facts), open.account);
  });
}
