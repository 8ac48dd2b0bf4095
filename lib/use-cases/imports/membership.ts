import { type Account, about, apply, type Facts } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { usableCard } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription, SubscriptionState } from '../../model/subscription.ts';
import {
  addDays,
  addDuration,
  addMonths,
  type CalendarDate,
  type Duration,
  dayOfMonth,
  earlierDate,
} from '../../platform/calendar.ts';
import { decimalsProblem } from '../../platform/http/fields.ts';
import { fromMajor, type Minor, money } from '../../platform/money.ts';
import type { FieldError } from '../../platform/refusal.ts';
import { ANNOUNCEMENT_DAYS } from '../../rules/renewals/notices.ts';
import { newSubscription } from '../../rules/subscriptions/new-subscription.ts';
import type { NamedPlan } from './plans.ts';
import type { Stated } from './row.ts';

/** A membership with everything that its row left unsaid worked out. */
export interface Membership extends Pick<Stated, 'status' | 'autoRenew'> {
  start: CalendarDate;
  end: CalendarDate | null;
  anchorDay: number;
  memberSince: CalendarDate;
  paid: Minor;
}

const backBy = (day: CalendarDate, { type, value }: Duration, anchorDay?: number) =>
  addDuration(day, { type, value: -value }, anchorDay);

export function workOutMembership(stated: Stated, plan: NamedPlan, today: CalendarDate): Membership | FieldError {
  const { duration, currency } = plan;
  if (plan.type !== 'SUBSCRIPTION') return { field: 'planName', message: 'The plan of this name is not a membership' };
  if (stated.currencies.length > 0 && !stated.currencies.includes(currency))
    return { field: 'currency', message: `The row is in ${stated.currencies[0]}, but its plan is in ${currency}` };
  const major = stated.paid ?? stated.planPrice;
  const paid = major === null ? plan.price : fromMajor(major, currency);
  if (paid === null) return { field: 'membershipPriceAtPurchase', message: `The price ${decimalsProblem(currency)}` };

  const statedEnd = stated.end === 'NEVER' ? null : stated.end;
  const impliedStart = statedEnd ? backBy(statedEnd, duration ?? { type: 'MONTHS', value: 12 }) : today;
  const start = stated.start ?? stated.memberSince ?? earlierDate(impliedStart, today);
  const end = stated.end ? statedEnd : duration && addDuration(start, duration);
  if (end && end <= start) return { field: 'membershipEndDate', message: `The end must be after the start, ${start}` };
  // An end on the last day of a short month keeps the later day that the membership started on.
  const anchorDay = dayOfMonth(end && addMonths(end, 0, dayOfMonth(start)) !== end ? end : start);
  const { status, autoRenew } = stated;
  return { status, autoRenew, start, end, anchorDay, paid, memberSince: stated.memberSince ?? start };
}

type ImportedStatus = Exclude<Stated['status'], 'PENDING' | null>;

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
