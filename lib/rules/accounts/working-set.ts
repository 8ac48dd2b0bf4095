import type { Account, AccountRecord, RecordId } from '../../model/account.ts';
import { isAwaited } from '../../model/attempt.ts';
import { isOpen } from '../../model/invoice.ts';
import { isOpenAtStripe } from '../../model/stripe-link.ts';
import { isAwaitingApproval, isLive, type Subscription } from '../../model/subscription.ts';
import type { Task } from '../../model/task.ts';
import { type Id, memberIdOf } from '../../platform/ids.ts';

// A load reads only the records that are still in play, so that it costs the same after ten years of history.

/** Credits that are used up and will never expire need no more attention. */
const isSpent = ({ periods: [period] }: Subscription) =>
  period?.end === null && period.credits !== null && period.creditsUsed >= period.credits;

/** Whether what the task is about may yet put itself right. */
function mayCloseItself(account: Account, { taskKind, about }: Task): boolean {
  return account.records.some((cause) => {
    if (cause.kind === 'invoice') return taskKind === 'PAYMENT_FAILED' && cause.id === about && isOpen(cause);
    if (cause.kind === 'attempt') return cause.id === about && isAwaited(cause);
    if (cause.kind !== 'subscription') return false;
    if (taskKind === 'STRIPE_ACTION') return cause.id === about && Boolean(cause.stripe?.asked);
    if (!isLive(cause)) return false;
    if (taskKind === 'APPLICATION') return cause.id === about && isAwaitingApproval(cause);
    if (taskKind === 'FREEZE_REQUEST') return cause.id === about && cause.freezeRequest !== undefined;
    if (taskKind === 'PAYMENT_FAILED') return cause.stripe?.arrears?.includes(about) ?? false;
    if (taskKind === 'RECONCILIATION') return cause.id === about && cause.stripe?.paused === true;
    return taskKind === 'CANCELLATION_REVIEW' && cause.id === about && cause.cancelAtPeriodEnd !== null;
  });
}

function isInPlay(account: Account, record: AccountRecord): boolean {
  const { member } = account;
  switch (record.kind) {
    case 'subscription':
      return (
        record.id === member.membershipId ||
        (isLive(record) && !isSpent(record)) ||
        isOpenAtStripe(record) ||
        Boolean(record.stripe?.asked)
      );
    case 'invoice':
      return isOpen(record);
    case 'attempt':
      return isAwaited(record);
    case 'refund':
      return record.state.status === 'UNKNOWN';
    case 'request':
      return record.state.status === 'PENDING';
    case 'task':
      return !record.completedAt && mayCloseItself(account, record);
    default:
      return false;
  }
}

/** The records that must be loaded for a rule to act on this one. */
export function recordsNeededBy(record: AccountRecord): RecordId[] {
  const invoiceId = 'invoiceId' in record ? record.invoiceId : null;
  const subscriptionId = 'subscriptionId' in record ? record.subscriptionId : null;
  const taskId = 'taskId' in record ? record.taskId : null;
  const weekId = 'weekId' in record ? record.weekId : null;
  // A seat's bookings and visits name the holder's subscription, which is no part of this account.
  return [invoiceId, subscriptionId, taskId, weekId]
    .filter((id) => id !== null)
    .filter((id) => memberIdOf(id) === memberIdOf(record.id));
}

export function plansNeededBy(records: AccountRecord[]): Id<'plan'>[] {
  const ids = records.flatMap((record) => {
    if (record.kind === 'invoice') return [record.grant.terms.planId];
    if (record.kind !== 'subscription') return [];
    return [record.planId, record.scheduledPlanId, ...record.periods.map(({ planId }) => planId)];
  });
  return [...new Set(ids.filter((id) => id !== null))];
}

export function workingSet(account: Account): AccountRecord[] {
  const kept = new Set(account.records.filter((record) => isInPlay(account, record)));
  for (const record of kept) {
    for (const needed of account.records.filter(({ id }) => recordsNeededBy(record).includes(id))) kept.add(needed);
  }
  return account.records.filter((record) => kept.has(record));
}
