import { type Account, about, apply, type Facts, openInvoiceOf } from '../../model/account.ts';
import type { AccountEventData } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { hasStatus, isLive, isMembership, paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { voidInvoice } from '../invoices/issue.ts';
import { openTask } from '../tasks/open-task.ts';
import { abandonOffer } from './abandon-offer.ts';

type Cancellation = Pick<AccountEventData['SUBSCRIPTION_CANCELLED'], 'cause' | 'reason'> &
  Partial<Pick<AccountEventData['SUBSCRIPTION_CANCELLED'], 'refund'>>;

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
  const state = { status: 'CANCELLED', at: facts.now, reason: cancellation.reason } as const;
  return apply(
    invoice ? voidInvoice(account, invoice, 'The subscription was cancelled', facts) : account,
    { ...subscription, state, scheduledPlanId: null },
    event('SUBSCRIPTION_CANCELLED', { ...about(subscription, facts), refund: null, ...cancellation }),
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
    return cancel(account, subscription, { cause: 'AT_ONCE', reason }, facts);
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
    account,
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
