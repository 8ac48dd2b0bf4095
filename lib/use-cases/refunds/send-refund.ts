import { liveMembership, recordOf, recordsOf } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';
import { refundAndRevoke, refundInvoice } from '../../rules/refunds/refund-invoice.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { tryCatchingUp } from '../payments/follow-biller.ts';
import { includeFundedBy } from '../payments/include-funded.ts';
import { pursueAll } from '../payments/pursue.ts';

/** Stores the refund, then sends it. If Stripe's answer is lost, the sweep finishes it. */
export async function sendRefund(
  open: OpenAccount,
  invoiceId: Id<'inv'>,
  { amount, reason, revoke }: { amount: Minor | undefined; reason: string | null; revoke: boolean },
): Promise<void> {
  const membership = liveMembership(open.account);
  // Stripe may have spent credit that came from this payment.
  if (membership) await tryCatchingUp(open, membership.id);
  let refundId: Id<'ref'> | undefined;
  await open.change(async (_, facts) => {
    await includeFundedBy(open, [invoiceId]);
    const { account } = open;
    const refunded = (revoke ? refundAndRevoke : refundInvoice)(
      account,
      recordOf(account, invoiceId),
      amount,
      reason,
      facts,
    );
    refundId = recordsOf(refunded, 'refund').find(({ version }) => version === 0)?.id;
    return refunded;
  });
  await pursueAll(open);
  if (!refundId) return;

  const { state } = recordOf(open.account, refundId);
  if (state.status === 'FAILED') {
    throw conflict(
      'REFUND_REFUSED',
      `Stripe refused the refund (${state.code}). Look at the payment in Stripe's dashboard.`,
    );
  }
}
