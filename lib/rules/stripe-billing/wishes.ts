import type { Facts } from '../../model/account.ts';
import { schemeOf } from '../../model/debit.ts';
import type { Member } from '../../model/member.ts';
import { customerOf } from '../../model/member.ts';
import { isBilledByStripe, isFollowed, isOpenAtStripe, linkOf } from '../../model/stripe-link.ts';
import { isLost } from '../../model/stripe-setup.ts';
import type { StripeLink, Subscription } from '../../model/subscription.ts';
import { paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, laterDate } from '../../platform/calendar.ts';
import { unusedValue } from '../ledger/spans.ts';
import { mayRenewByItself } from '../payments/may-charge.ts';
import { renewalPlan, scheduledPlan } from '../renewals/renewal-bill.ts';

// Dues's ordinary rules change the mirror. Wherever the mirror then differs from what Stripe was last seen to hold,
// the difference is a stored intent, and is sent until a reading shows it.

export type Wishes = Pick<StripeLink, 'ends' | 'nextPlanId' | 'cardId'> & { stop: boolean };

/** What Stripe should hold, going by the mirror. */
export function wishesOf(member: Member, subscription: Subscription, facts: Facts): Wishes {
  const link = linkOf(subscription);
  if (!isFollowed(subscription))
    return { stop: isBilledByStripe(subscription) || link.overran, ends: true, nextPlanId: null, cardId: link.cardId };
  const archived = subscription.periods.length > 0 && renewalPlan(subscription, facts).status === 'ARCHIVED';
  const ends =
    link.takeOver ||
    subscription.cancelAtPeriodEnd !== null ||
    !subscription.autoRenew ||
    archived ||
    !mayRenewByItself(member, facts.tenant);
  const saved = customerOf(member, facts.tenant)?.card;
  const next = ends ? null : scheduledPlan(subscription, facts);
  return {
    stop: false,
    ends,
    nextPlanId: next?.stripePriceId ? next.id : null,
    // Stripe Billing would count a debit that fails later as paid, so it is never given a mandate.
    cardId: saved && !schemeOf(saved) ? saved.id : link.cardId,
  };
}

/** Whether money for the days that are left has gone back. Stripe would credit it again on a change of plan. */
export const isPartlyRefunded = (subscription: Subscription, { today }: Facts): boolean =>
  unusedValue(subscription, today).some(({ span }) => span.gone.length > 0);

/** Whether a change of plan that waits for the member's bank must be withdrawn. */
export const offerIsStale = (member: Member, subscription: Subscription, facts: Facts): boolean =>
  Boolean(linkOf(subscription).offerId) &&
  (!isFollowed(subscription) || member.status === 'ARCHIVED' || isPartlyRefunded(subscription, facts));

export function hasUnsentWishes(member: Member, subscription: Subscription, facts: Facts): boolean {
  const link = linkOf(subscription);
  if (link.readOnly) return false;
  if (offerIsStale(member, subscription, facts)) return true;
  const { stop, ends, nextPlanId, cardId } = wishesOf(member, subscription, facts);
  if (stop) return !link.ended || link.unpaid !== null;
  return !link.ended && (ends !== link.ends || nextPlanId !== link.nextPlanId || cardId !== link.cardId);
}

/** Stripe rations reads, so it is asked only once its news is overdue, and then once a day. */
export function readingDueOn(member: Member, subscription: Subscription, facts: Facts): CalendarDate | null {
  if (!isOpenAtStripe(subscription) || isLost(facts.tenant, linkOf(subscription).account)) return null;
  const { readOn, periodEnd } = linkOf(subscription);
  if (!readOn || hasUnsentWishes(member, subscription, facts)) return facts.today;
  // After a take-over, the last look comes on the day that Dues first charges, and before it does.
  const expected = isBilledByStripe(subscription) ? addDays(paidThrough(subscription) ?? readOn, 1) : periodEnd;
  return laterDate(expected ?? readOn, addDays(readOn, 1));
}
