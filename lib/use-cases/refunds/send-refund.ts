import { recordOf, recordsOf } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';
import { refundInvoice } from '../../rules/refunds/refund-invoice.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { pursueRefund } from '../payments/pursue-refund.ts';

/** Stores the refund, then sends it. If Stripe's answer is lost, the sweep finishes it. */
export async function sendRefund(
  open: OpenAccount,
  invoiceId: Id<'inv'>,
  amount: Minor | undefined,
  reason: string | null,
): Promise<void> {
  let refundId: Id<'ref'> | undefined;
  await open.change((account, facts) => {
    const refunded = refundInvoice(account, recordOf(account, invoiceId), amount, reason, facts);
    refundId = recordsOf(refunded, 'refund').find(({ version, charge }) => version === 0 && charge)?.id;
    return refunded;
  });
  if (!refundId) return;
  await pursueRefund(open, refundId);
  const { state } = recordOf(open.account, refundId);
  if (state.status === 'FAILED') {
    throw conflict(
      'REFUND_REFUSED',
      `Stripe refused the refund (${state.code}). Look at the payment in Stripe's dashboard.`,
    );
  }
}
