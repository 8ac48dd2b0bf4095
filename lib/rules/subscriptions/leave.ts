import { type Account, about, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import type { AccountEventData } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import {
  firstUnusedDay,
  hasStatus,
  isLive,
  isMembership,
  isRunning,
  paidThrough,
  reversedIn,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { isBound, withNoticeGiven } from '../contracts/binding.ts';
import { leavingEvent } from '../contracts/way-out.ts';
import { creditDaysKeptOut } from '../debits/kept-out.ts';
import { voidInvoice } from '../invoices/issue.ts';
import { closeTasksAbout, openTask } from '../tasks/open-task.ts';
import { abandonOffer } from './abandon-offer.ts';
import { endFreezes } from './resume.ts';

type Cancellation = Pick<AccountEventData['SUBSCRIPTION_CANCELLED'], 'cause' | 'reason'> & {
  /** Left out, the cause decides. */
  ranItsCourse?: boolean;
};

const AFTER_THE_PAID_DAYS: Cancellation['cause'][] = ['PERIOD_END', 'PAYMENT_FAILED', 'INVOICE_VOIDED'];

export function requireLive(subscription: Subscription): void {
  if (!isLive(subscription))
    throw conflict('SUBSCRIPTION_ENDED', 'This subscription has already ended. Buy a plan to start again.');
}

/** The one way to `CANCELLED`, so that however cancellations race there is one event and one mail. */
export function cancel(
  account: Account,
  subscription: Subscription,
  cancellation: Cancellation,
  facts: Facts,
): Account {
  requireLive(subscription);
  if (hasStatus(subscription, 'PENDING')) return abandonOffer(account, subscription, facts);

  const reversed = reversedIn(subscription);
  const invoice = hasStatus(subscription, 'DEBT') && !reversed ? undefined : openInvoiceOf(account, subscription);
  const { cause, reason, ranItsCourse = AFTER_THE_PAID_DAYS.includes(cause) } = cancellation;
  const endedOn = firstUnusedDay(subscription, facts.today);
  const voided = invoice ? voidInvoice(account, invoice, 'The subscription was cancelled', facts) : account;
  const credited = creditDaysKeptOut(voided, subscription, !ranItsCourse, facts);
  const next = closeTasksAbout(credited, 'FREEZE_REQUEST', subscription.id, facts);
  return apply(
    next,
    {
      ...recordOf(next, subscription.id),
      state: { status: 'CANCELLED', at: facts.now, reason, endedOn, ranItsCourse: ranItsCourse && !reversed },
      scheduledPlanId: null,
      plannedFreeze: undefined,
      freezeRequest: undefined,
    },
    event('SUBSCRIPTION_CANCELLED', { ...about(subscription, facts), cause, reason, refund: null }),
  );
}

export function cancelAtPeriodEnd(
  account: Account,
  subscription: Subscription,
  reason: string | null,
  facts: Facts,
): Account {
  requireLive(subscription);
  const noticed = withNoticeGiven(subscription, 'CANCELLING', facts);
  // These have no paid period left to finish. Someone whose debit was reversed has the rest of theirs once they pay.
  const hasDaysLeft = reversedIn(subscription) && facts.today <= (paidThrough(subscription) ?? facts.today);
  if (hasStatus(subscription, 'PENDING', 'PAST_DUE', 'DEBT') && !hasDaysLeft && !isBound(noticed, facts))
    return cancel(account, subscription, { cause: 'AT_ONCE', reason, ranItsCourse: true }, facts);
  if (!paidThrough(subscription) || !isMembership(subscription)) {
    throw conflict('NOTHING_TO_RENEW', 'This subscription never renews. To end it, cancel it at once.');
  }
  if (subscription.cancelAtPeriodEnd) return account;

  const leaving = { ...noticed, cancelAtPeriodEnd: { reason, actor: facts.actor } };
  const flagged = apply(account, leaving, leavingEvent(leaving, reason, facts));
  return openTask(flagged, { taskKind: 'CANCELLATION_REVIEW', about: subscription.id, note: reason }, facts);
}

export function undoCancellation(account: Account, subscription: Subscription, facts: Facts): Account {
  requireLive(subscription);
  const periodEnd = paidThrough(subscription);
  if (!subscription.cancelAtPeriodEnd || !periodEnd) {
    throw conflict('NOT_CANCELLING', 'This subscription is not set to cancel, so there is nothing to undo.');
  }
  return apply(
    closeTasksAbout(account, 'CANCELLATION_REVIEW', subscription.id, facts),
    {
      ...subscription,
      cancelAtPeriodEnd: null,
      noticeGiven: subscription.noticeGiven?.by === 'SWITCHING_OFF' ? subscription.noticeGiven : undefined,
    },
    event('CANCELLATION_UNDONE', { ...about(subscription, facts), periodEnd }),
  );
}

/** Access holds through E, so the cancellation is carried out on the day after. */
export function cancellationChore(subscription: Subscription, facts: Facts): Chore | null {
  const end = paidThrough(subscription);
  const flag = subscription.cancelAtPeriodEnd;
  if (!flag || !end || !(isRunning(subscription) || reversedIn(subscription)) || isBound(subscription, facts))
    return null;
  return {
    on: addDays(end, 1),
    type: 'CALENDAR',
    sweep: 'cancellation',
    run(due) {
      const account = endFreezes(due, subscription, end, facts);
      return cancel(account, recordOf(account, subscription.id), { cause: 'PERIOD_END', reason: flag.reason }, facts);
    },
  };
}
