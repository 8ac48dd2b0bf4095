import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { linkOf, wishesOf, withLink } from '../../model/stripe-link.ts';
import { hasStatus, paidThrough, type Subscription } from '../../model/subscription.ts';
import { dayOf, endsWithPeriod, isTakenOver, paymentMethodOf, type Reading } from '../../stripe/subscriptions.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { cancel, cancelAtPeriodEnd, undoCancellation } from '../subscriptions/leave.ts';
import { handOver } from './hand-over.ts';

const reasonIn = ({ source }: Reading) => source.cancellation_details?.comment?.slice(0, 1000) ?? null;

export const mirrorTakeOver = (account: Account, subscription: Subscription, { source }: Reading): Account =>
  isTakenOver(source) ? apply(account, withLink(subscription, { takeOver: true })) : account;

/** Follows a cancellation at period end that was made, or undone, at Stripe. One that Dues has yet to send stands. */
export function mirrorEnds(account: Account, subscription: Subscription, reading: Reading, facts: Facts): Account {
  const ends = endsWithPeriod(reading.source);
  const { ends: seen, endAsked } = linkOf(subscription);
  if (ends === seen || wishesOf(account.member, subscription, facts).ends !== seen) return account;
  const reason = reasonIn(reading);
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
  const { source } = reading;
  const end = paidThrough(subscription);
  const reason = subscription.cancelAtPeriodEnd?.reason ?? reasonIn(reading);
  const endedOn = source.ended_at ? dayOf(source.ended_at, facts) : facts.today;
  if (!end || endedOn < end || !hasStatus(subscription, 'ACTIVE', 'TRIAL'))
    return cancel(account, subscription, { cause: 'AT_ONCE', reason }, facts);

  const cardlessTrial = hasStatus(subscription, 'TRIAL') && !paymentMethodOf(source) && !source.cancel_at;
  // The reason for an ending can pass before Stripe is told, as when a plan is restored or a member stays after all.
  const { ends: seen, endAsked } = linkOf(subscription);
  const notRenewed = wishesOf(account.member, subscription, facts).ends || seen || endAsked || cardlessTrial;
  if (notRenewed && !subscription.cancelAtPeriodEnd) return handOver(account, subscription, facts);
  const leaving = {
    ...subscription,
    cancelAtPeriodEnd: subscription.cancelAtPeriodEnd ?? { reason, actor: facts.actor },
  };
  // Access holds through all of E.
  return facts.today > end ? cancel(account, leaving, { cause: 'PERIOD_END', reason }, facts) : apply(account, leaving);
}
