import type { Account, Facts } from '../../model/account.ts';
import { about, apply } from '../../model/account.ts';
import type { Binding } from '../../model/contract.ts';
import { contractOf, fixedDatesOf } from '../../model/contract.ts';
import { event } from '../../model/event.ts';
import type { Membership } from '../../model/import.ts';
import { payingCard } from '../../model/kin.ts';
import { worth } from '../../model/lots.ts';
import type { Period, Terms } from '../../model/period.ts';
import { fundsOf } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription, SubscriptionState } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, backBy, earlierDate } from '../../platform/calendar.ts';
import { money, ZERO } from '../../platform/money.ts';
import { bindingFrom } from '../contracts/binding.ts';
import { addOpening } from '../ledger/balance.ts';
import { importedSpans } from '../ledger/imported-value.ts';
import { withPriceTold } from '../renewals/renewal-bill.ts';
import { newPeriod } from './new-period.ts';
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
  if (status === 'CANCELLED') return { status, at: now, reason: null, endedOn: today, ranItsCourse: false };
  if (status === 'PAUSED') return { status, since: today, resumeOn: addDays(today, plan.maxFreezeDays || FREEZE_DAYS) };
  return { status };
}

/** Whatever notice was due by the day of the import is not sent late. */
export const noticesPassedOver = (end: CalendarDate | null, today: CalendarDate) => ({
  noticedThrough: today,
  notice: end && { end, sentOn: today, promise: null },
});

/** The plan's notice applies. A commitment does only if the file gives its end, since nobody knows what else was signed. */
function importedBinding(
  period: Period,
  { commitmentEnd: until = null, noticeDays, earlyExitFee, lastDay }: Membership,
  today: CalendarDate,
): Binding | null {
  const { contract } = period;
  // Someone who was let go sooner is not held beyond their last day.
  const commitmentEnd = until && earlierDate(until, lastDay ?? until);
  const stated = {
    commitmentEnd,
    noticeDays: noticeDays ?? 0,
    earlyExitFee: earlyExitFee ?? contract?.earlyExitFee ?? null,
  };
  return bindingFrom(
    today,
    { ...period, contract: contract && { ...contract, commitmentPeriods: null } },
    period.bought.anchorDay,
    stated,
  );
}

/** Someone who has given notice is set to cancel, and owes the periods up to their last day. */
function leaving({ end, lastDay }: Membership, { status }: SubscriptionState, { actor }: Facts): Partial<Subscription> {
  if (!lastDay || !end || status === 'CANCELLED' || status === 'EXPIRED') return {};
  return {
    cancelAtPeriodEnd: { reason: null, actor },
    ...(lastDay > end && { noticeGiven: { until: lastDay, by: 'CANCELLING', keepsPaying: false } }),
  };
}

/** Gives a new member the membership that they already had, with no invoice and no event that is mailed. */
export function carryOver(account: Account, membership: Membership, plan: Plan, facts: Facts): Account {
  const { start, end, anchorDay, memberSince, paid } = membership;
  const { tenant, today } = facts;
  const state = stateOf(membership, plan, facts);
  const trial = state.status === 'TRIAL' && end ? { start, end } : null;
  const latest = end && plan.duration ? backBy(end, plan.duration, anchorDay) : start;
  const hasCard = payingCard(account.member, plan.currency, facts) !== null && account.member.status !== 'ARCHIVED';
  const blank = newSubscription(account, plan, facts);
  const terms: Terms = {
    planId: plan.id,
    duration: end && plan.duration,
    listPrice: paid || plan.price,
    price: trial ? ZERO : paid,
    recurringPrice: paid,
    tax: { ratePercent: tenant.taxRatePercent, included: plan.taxInclusion },
    credits: null,
    contract: contractOf(plan),
    fixedDates: end && fixedDatesOf(plan),
  };
  const periodStart = !trial && latest > start && latest <= today ? latest : start;
  const dated = newPeriod(
    blank,
    { kind: trial ? 'TRIAL' : 'IMPORTED', terms, start: periodStart, end, anchorDay },
    facts.now,
  );
  const period: Period = {
    ...dated,
    bought: { ...dated.bought, beganMembership: periodStart === start },
    spans: trial ? [] : importedSpans(dated, today),
    binding: trial ? null : importedBinding(dated, membership, today),
    assumed: Boolean(plan.unpriced),
  };
  const held: Subscription = {
    ...blank,
    state,
    trial,
    anchorDay,
    memberSince,
    startDate: start,
    priceAtPurchase: paid,
    // They joined before Dues.
    feeSettled: plan.joiningFee ?? undefined,
    periods: [period],
    paidPeriodCount: period.number,
    autoRenew: end !== null && (membership.autoRenew ?? (hasCard || plan.autoRenew)),
    ...leaving(membership, state, facts),
    ...noticesPassedOver(end, today),
    toldPlanEnds: plan.status === 'ARCHIVED',
  };
  const subscription = end ? withPriceTold(held, facts) : held;
  const imported = {
    ...about(subscription, facts),
    status: state.status,
    start,
    end,
    paid: money(paid, plan.currency),
    ...(period.binding?.commitmentEnd && { commitmentEnd: period.binding.commitmentEnd }),
    ...(membership.lastDay && { lastDay: membership.lastDay }),
  };
  return apply(
    addOpening(
      apply(account, { ...account.member, membershipId: subscription.id, trialUsed: trial !== null }),
      plan.currency,
      worth(fundsOf([period])),
    ),
    subscription,
    event('MEMBERSHIP_IMPORTED', imported),
  );
}
