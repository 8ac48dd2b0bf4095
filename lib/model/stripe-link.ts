import { addDays, type CalendarDate, laterDate } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { invariant } from '../platform/refusal.ts';
import { renewalPlan, scheduledPlan } from '../rules/renewals/renewal-bill.ts';
import type { Facts } from './account.ts';
import { customerOf, type Member } from './member.ts';
import { hasStatus, paidThrough, type Subscription } from './subscription.ts';

// Dues's ordinary rules change the mirror. Wherever the mirror then differs from what Stripe was last seen to hold,
// the difference is a stored intent, and is sent until a reading shows it.

/** Stripe's subscription, as it was last read. */
export interface StripeLink {
  account: string;
  id: string;
  /** The plan that each of its prices has stood for. A plan's own price may have been replaced since. */
  plans: Record<string, Id<'plan'>>;
  amount: Minor;
  periodEnd: CalendarDate | null;
  /** It will bill no further period. */
  ends: boolean;
  ended: boolean;
  nextPlanId: Id<'plan'> | null;
  cardId: string | null;
  unpaid: { id: string; failures: number } | null;
  /** Invoices made before this second need no more attention. */
  invoicesFrom: number;
  /** Null when it must be read at once. */
  readOn: CalendarDate | null;
  takeOver: boolean;
  /** It billed a period after Dues had taken over, because someone at Stripe undid its ending. */
  overran: boolean;
  /** Dues asked for its ending though nobody had cancelled, as for an archived plan. It is noted before it is sent. */
  endAsked?: boolean;
  /** Someone at Stripe has paused it, or its collection. */
  paused?: boolean;
  /** Unpaid invoices that do not bear on the membership. They are left to Stripe, and recorded only if they are paid. */
  arrears?: string[];
  /** The latest invoice when an existing subscription was linked. What came before is not Dues's to act on. */
  linkedAt?: { invoiceId: string; created: number; failures: number };
}

export function newLink(account: string, id: string, plans: StripeLink['plans'], amount: Minor): StripeLink {
  return {
    account,
    id,
    plans,
    amount,
    periodEnd: null,
    ends: false,
    ended: false,
    nextPlanId: null,
    cardId: null,
    unpaid: null,
    invoicesFrom: 0,
    readOn: null,
    takeOver: false,
    overran: false,
  };
}

export function linkOf({ stripe }: Subscription): StripeLink {
  invariant(stripe, 'the subscription is linked to Stripe');
  return stripe;
}

export const withLink = (subscription: Subscription, changes: Partial<StripeLink>): Subscription => ({
  ...subscription,
  stripe: { ...linkOf(subscription), ...changes },
});

export const isArrears = ({ arrears = [] }: StripeLink, { id }: { id: string }): boolean => arrears.includes(id);

export const isBilledByStripe = ({ billedBy }: Subscription): boolean => billedBy === 'STRIPE';

/** Whether what happens at Stripe still decides the membership. */
export const isFollowed = (subscription: Subscription): boolean =>
  isBilledByStripe(subscription) && !hasStatus(subscription, 'CANCELLED', 'DEBT');

/** Whether Stripe could still take money for it. */
export const isOpenAtStripe = ({ stripe }: Subscription): boolean =>
  stripe !== undefined && (!stripe.ended || stripe.unpaid !== null || stripe.readOn === null);

export type Wishes = Pick<StripeLink, 'ends' | 'nextPlanId' | 'cardId'> & { stop: boolean };

/** What Stripe should hold, going by the mirror. */
export function wishesOf(member: Member, subscription: Subscription, facts: Facts): Wishes {
  const link = linkOf(subscription);
  if (!isFollowed(subscription))
    return { stop: isBilledByStripe(subscription) || link.overran, ends: true, nextPlanId: null, cardId: link.cardId };
  const archived = subscription.periods.length > 0 && renewalPlan(subscription, facts).status === 'ARCHIVED';
  const ends = link.takeOver || subscription.cancelAtPeriodEnd !== null || !subscription.autoRenew || archived;
  const next = ends ? null : scheduledPlan(subscription, facts);
  return {
    stop: false,
    ends,
    nextPlanId: next?.stripePriceId ? next.id : null,
    cardId: customerOf(member, facts.tenant)?.card?.id ?? link.cardId,
  };
}

export function hasUnsentWishes(member: Member, subscription: Subscription, facts: Facts): boolean {
  const link = linkOf(subscription);
  const { stop, ends, nextPlanId, cardId } = wishesOf(member, subscription, facts);
  if (stop) return !link.ended || link.unpaid !== null;
  return !link.ended && (ends !== link.ends || nextPlanId !== link.nextPlanId || cardId !== link.cardId);
}

/** Stripe rations reads, so it is asked only once its news is overdue, and then once a day. */
export function readingDueOn(member: Member, subscription: Subscription, facts: Facts): CalendarDate | null {
  if (!isOpenAtStripe(subscription)) return null;
  const { readOn, periodEnd } = linkOf(subscription);
  if (!readOn || hasUnsentWishes(member, subscription, facts)) return facts.today;
  // After a take-over, the last look comes on the day that Dues first charges, and before it does.
  const expected = isBilledByStripe(subscription) ? addDays(paidThrough(subscription) ?? readOn, 1) : periodEnd;
  return laterDate(expected ?? readOn, addDays(readOn, 1));
}
