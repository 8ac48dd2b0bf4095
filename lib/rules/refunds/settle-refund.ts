import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { RefundOutcome } from '../../model/refund.ts';
import type { Id } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { openTask } from '../tasks/open-task.ts';
import { failRefund, toBank } from './count-refund.ts';

/** The reply, the webhook and the sweep all end here. A refund that was made can still fail later. */
export function settleRefund(account: Account, refundId: Id<'ref'>, outcome: RefundOutcome, facts: Facts): Account {
  const refund = recordOf(account, refundId);
  const { state, invoiceId } = refund;
  const amount = money(refund.amount, refund.currency);
  if (state.status === 'FAILED' || outcome.type === 'UNKNOWN') return account;

  if (outcome.type === 'FAILED') {
    const { stripeId, code } = outcome;
    const failed = apply(
      failRefund(account, refund, stripeId, code, facts),
      event('REFUND_FAILED', { refundId, invoiceId, amount, code }),
    );
    return openTask(failed, { taskKind: 'REFUND_FAILED', about: invoiceId ?? refundId, amount, note: code }, facts);
  }
  if (state.status === 'MADE') return account;
  if (outcome.type === 'MADE') {
    const made = event('REFUND_MADE', {
      refundId,
      invoiceId,
      amount,
      source: refund.source,
      ...toBank(account, refund),
    });
    return apply(account, { ...refund, state: { status: 'MADE', stripeId: outcome.stripeId } }, made);
  }
  // Another worker has already replaced the key that was looked up.
  if (state.key !== outcome.key) return account;
  return apply(
    account,
    { ...refund, state: { status: 'UNKNOWN', key: `${refundId}-${refund.version}`, since: facts.now } },
    event('REFUND_STARTED', { refundId, invoiceId, amount, reason: refund.reason }),
  );
}
