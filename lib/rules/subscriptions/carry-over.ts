import type { Account, Facts } from '../../model/account.ts';
import { about, apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Membership } from '../../model/import.ts';
import { usableCard } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription, SubscriptionState } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, backBy } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { money } from '../../platform/money.ts';
import { ANNOUNCEMENT_DAYS } from '../renewals/notices.ts';
import { newSubscription } from './new-subscription.ts';

type ImportedStatus = Exclude<Membership['status'], 'PENDING' | null>;

/** A lapsed membership is expired from the first, so that no sweep bills the gap. One that had no access gets none. */
export function importedStatus({ status, end }: Membership, today: CalendarDate): ImportedStatus {
  if (status === 'CANCELLED' || status === 'PENDING') return 'CANCELLED';
  if (end && end < today) return 'EXPIRED';
  if (status === 'EXPIRED') return end === today ? 'EXPIRED' : 'CANCELLED';
  return (end && status) || 'ACTIVE';
}

/** A file does not say when a freeze ends. */
const FREEZE_DAYS = 30;

function stateOf(membership: Membership, plan: Plan, { today, now }: Facts): SubscriptionState {
  const status = importedStatus(membership, today);
  if (status === 'CANCELLED') return { status, at: now, reason: null };
  if (status === 'PAUSED') return { status, since: today, resumeOn: addDays(today, plan.maxFreezeDays || FREEZE_DAYS) };
  return { status };
}

/** Whatever notice was due by the day of the import is not sent late. */
export const noticesPassedOver = (end: CalendarDate | null, today: CalendarDate) => ({
  noticedThrough: today,
  ...(end && addDays(end, -ANNOUNCEMENT_DAYS) <= today && { announcedFor: end }),
});

/** Gives a new member the membership that they already had, with no invoice and no event that is mailed. */
export function carryOver(account: Account, membership: Membership, plan: Plan, facts: Facts): Account {
  const { start, end, anchorDay, memberSince, paid } = membership;
  const { tenant, today } = facts;
  const state = stateOf(membership, plan, facts);
  const trial = state.status === 'TRIAL' && end ? { start, end } : null;
  // The price paid is for the latest period, which is what a later change of plan prorates.
  const latest = end && plan.duration ? backBy(end, plan.duration, anchorDay) : start;
  const hasCard = usableCard(account.member, tenant) !== null && account.member.status !== 'ARCHIVED';
  const subscription: Subscription = {
    ...newSubscription(account, plan, facts),
    state,
    trial,
    anchorDay,
    memberSince,
    startDate: start,
    priceAtPurchase: paid,
    periods: [
      {
        planId: plan.id,
        start: !trial && latest > start && latest <= today ? latest : start,
        end,
        duration: end && plan.duration,
        listPrice: paid || plan.price,
        price: trial ? (0 as Minor) : paid,
        tax: { ratePercent: tenant.taxRatePercent, included: plan.taxInclusion },
        credits: null,
        frozenDays: 0,
        creditsUsed: 0,
        assumed: Boolean(plan.unpriced),
      },
    ],
    paidPeriodCount: trial ? 0 : 1,
    autoRenew: end !== null && (membership.autoRenew ?? (hasCard || plan.autoRenew)),
    funding: paid > 0 && !trial ? [{ invoiceId: null, amount: paid }] : [],
    ...noticesPassedOver(end, today),
    toldPlanEnds: plan.status === 'ARCHIVED',
  };
  const imported = {
    ...about(subscription, facts),
    status: state.status,
    start,
    end,
    paid: money(paid, plan.currency),
  };
  return apply(
    account,
    { ...account.member, membershipId: subscription.id, trialUsed: trial !== null },
    subscription,
    event('MEMBERSHIP_IMPORTED', imported),
  );
}
