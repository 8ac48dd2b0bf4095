import { type Account, about, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import type { AccountEventData } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import {
  firstUnusedDay,
  hasStatus,
  isLive,
  isMembership,
  paidThrough,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { voidInvoice } from '../invoices/issue.ts';
import { closeTasksAbout, openTask } from '../tasks/open-task.ts';
import { abandonOffer } from './abandon-offer.ts';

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

  const invoice = hasStatus(subscription, 'DEBT') ? undefined : openInvoiceOf(account, subscription);
  const { cause, reason, ranItsCourse = AFTER_THE_PAID_DAYS.includes(cause) } = cancellation;
  const endedOn = firstUnusedDay(subscription, facts.today);
  const next = invoice ? voidInvoice(account, invoice, 'The subscription was cancelled', facts) : account;
  return apply(
    next,
    {
      ...recordOf(next, subscription.id),
      state: { status: 'CANCELLED', at: facts.now, reason, endedOn, ranItsCourse },
      scheduledPlanId: null,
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
  // These have no paid period left to finish.
  if (hasStatus(subscription, 'PENDING', 'PAST_DUE', 'DEBT'))
    return cancel(account, subscription, { cause: 'AT_ONCE', reason, ranItsCourse: true }, facts);
  const lastDay = paidThrough(subscription);
  if (!lastDay || !isMembership(subscription)) {
    throw conflict('NOTHING_TO_RENEW', 'This subscription never renews. To end it, cancel it at once.');
  }
  if (subscription.cancelAtPeriodEnd) return account;

  const flagged = apply(
    account,
    { ...subscription, cancelAtPeriodEnd: { reason, actor: facts.actor } },
    event('CANCELLATION_SCHEDULED', { ...about(subscription, facts), lastDay, reason }),
  );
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
    { ...subscription, cancelAtPeriodEnd: null },
    event('CANCELLATION_UNDONE', { ...about(subscription, facts), periodEnd }),
  );
}

/** Access holds through E, so the cancellation is carried out on the day after. */
export function cancellationChore(subscription: Subscription, facts: Facts): Chore | null {
  const end = paidThrough(subscription);
  const flag = subscription.cancelAtPeriodEnd;
  if (!flag || !end || !hasStatus(subscription, 'ACTIVE', 'TRIAL')) return null;
  return {
    on: addDays(end, 1),
    type: 'CALENDAR',
    sweep: 'cancellation',
    run: (account) => cancel(account, subscription, { cause: 'PERIOD_END', reason: flag.reason }, facts),
  };
}
