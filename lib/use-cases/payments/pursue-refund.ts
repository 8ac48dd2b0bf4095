import { recordOf } from '../../model/account.ts';
import type { RefundOutcome } from '../../model/refund.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { sourceOf } from '../../rules/refunds/count-refund.ts';
import { settleRefund } from '../../rules/refunds/settle-refund.ts';
import { askAboutRefund } from '../../stripe/refunds.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { waitForSweep } from '../stripe-setup/check-setup.ts';
import { includeFundedBy } from './include-funded.ts';

/** Sends a stored refund, or finds out what became of it. If Stripe is not answering, it waits for the next sweep. */
export async function pursueRefund(open: OpenAccount, refundId: Id<'ref'>): Promise<void> {
  const { services } = open.context;
  const refund = recordOf(open.account, refundId);
  const outcome = await askAboutRefund(services, refund).catch(async (error: unknown): Promise<RefundOutcome> => {
    const message = 'Stripe could not say what became of a refund';
    const reach = await waitForSweep(open.context, refund.charge?.stripeAccount ?? '', message, { refundId })(error);
    return reach === 'GONE' ? { type: 'FAILED', stripeId: null, code: 'account_disconnected' } : { type: 'UNKNOWN' };
  });
  if (outcome.type === 'UNKNOWN') {
    if (refund.state.status === 'UNKNOWN' && elapsed(refund.createdAt, services.now()) >= DAY)
      services.log.count('UnknownForADay');
    return;
  }
  await open.change(async (_, facts) => {
    if (outcome.type === 'FAILED') await includeFundedBy(open, [sourceOf(refund)]);
    return settleRefund(open.account, refundId, outcome, facts);
  });
  if (outcome.type === 'NEVER_ARRIVED') await pursueRefund(open, refundId);
}
