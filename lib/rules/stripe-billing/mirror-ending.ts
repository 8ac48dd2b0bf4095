import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { linkOf, withLink } from '../../model/stripe-link.ts';
import type { Reading } from '../../model/stripe-reading.ts';
import { hasStatus, paidThrough, type Subscription } from '../../model/subscription.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { cancel, cancelAtPeriodEnd, undoCancellation } from '../subscriptions/leave.ts';
import { handOver } from './hand-over.ts';
import { wishesOf } from './wishes.ts';

export const mirrorTakeOver = (account: Account, subscription: Subscription, { seen }: Reading): Account =>
  seen.takenOver ? apply(account, withLink(subscription, { takeOver: true })) : account;

/** Follows a cancellation at period end that was made, or undone, at Stripe. One that Dues has yet to send stands. */
export function mirrorEnds(account: Account, subscription: Subscription, reading: Reading, facts: Facts): Account {
  const { ends, cancellationReason: reason } = reading.seen;
  const { ends: seen, endAsked } = linkOf(subscription);
  if (ends === seen || wishesOf(account.member, subscription, facts).ends !== seen) return account;

  if (ends) {
    if (endAsked) return account;
    // The rule would cancel an unpaid membership at once, while Stripe is still collecting for it.
    return hasStatus(subscription, 'ACTIVE', 'TRIAL')
      ? cancelAtPeriodEnd(account, subscription, reason, facts)
      : apply(account, { ...subscription, cancelAtPeriodEnd: { reason, actor: facts.actor } });
  }
  const undone = subscription.cancelAtPeriodEnd ? undoCancellation(account, subscription, facts) : account;
  return switchAutoRenew(undone, recordOf(undone, subscription.id), true, facts);
}

/** Stripe's subscription is over. That ends the membership only if someone cancelled it. */
export function mirrorEnded(account: Account, subscription: Subscription, reading: Reading, facts: Facts): Account {
  const { cancellationReason, hasWayToPay, hasEndDate } = reading.seen;
  const end = paidThrough(subscription);
  const reason = subscription.cancelAtPeriodEnd?.reason ?? cancellationReason;
  const endedOn = reading.seen.endedOn ?? facts.today;
  if (!end || endedOn < end || !hasStatus(subscription, 'ACTIVE', 'TRIAL'))
    return cancel(account, subscription, { cause: 'AT_ONCE', reason }, facts);

  const cardlessTrial = hasStatus(subscription, 'TRIAL') && !hasWayToPay && !hasEndDate;
  // The reason for an ending can pass before Stripe is told, as when a plan is restored or a member stays after all.
  const { ends: seen, endAsked } = linkOf(subscription);
  const notRenewed = wishesOf(account.member, subscription, facts).ends || seen || endAsked || cardlessTrial;
  if (notRenewed && !subscription.cancelAtPeriodEnd) return handOver(account, subscription, facts);
  const leaving = {
    ...subscription,
    cancelAtPeriodEnd: subscription.cancelAtPeriodEnd ?? { reason, actor: facts.actor },
  };
  // Access holds through all of E.
  return facts.today > end
    ? cancel(apply(account, leaving), leaving, { cause: 'PERIOD_END', reason }, facts)
    : apply(account, leaving);
}
