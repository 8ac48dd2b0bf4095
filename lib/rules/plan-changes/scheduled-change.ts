import { type Account, about, apply, type Facts, planOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import type { Plan } from '../../model/plan.ts';
import { hasStatus, lastPeriod, reversedIn, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { isLeaving, lastOwedEnd } from '../contracts/binding.ts';
import { withNewPeriods } from '../ledger/funding.ts';
import { awaitedPlan, withPriceTold } from '../renewals/renewal-bill.ts';
import { setToCancel } from '../subscriptions/refusals.ts';
import { planChanged } from './plan-changed.ts';
import { isDowngrade } from './timing.ts';

/** The day on which a waiting change takes effect: E, or for a downgrade the end of a commitment. */
export function changeDay(subscription: Subscription, end: CalendarDate, facts: Facts): CalendarDate {
  const deferred =
    subscription.scheduledAfterCommitment && lastOwedEnd({ ...subscription, noticeGiven: undefined }, facts);
  return deferred || end;
}

/** The renewal on that day is billed on the new plan. This replaces any change that was waiting. */
export function scheduleChange(
  account: Account,
  subscription: Subscription,
  target: Plan,
  end: CalendarDate,
  facts: Facts,
): Account {
  if (isLeaving(subscription)) throw setToCancel();
  if (subscription.scheduledPlanId === target.id) return account;
  const last = lastPeriod(subscription);
  // In its last period too, since a freeze may yet extend it.
  const committed = (last.binding?.commitmentEnd ?? facts.today) > facts.today;
  const scheduledAfterCommitment = committed && isDowngrade(planOf(facts, last.planId), last, target);
  const waiting = { ...subscription, scheduledPlanId: target.id, scheduledAfterCommitment };
  const figures = { toPlanId: target.id, toPlanName: target.name, effectiveDate: changeDay(waiting, end, facts) };
  return apply(
    account,
    withPriceTold(waiting, facts),
    event('PLAN_CHANGE_SCHEDULED', { ...about(subscription, facts), ...figures }),
  );
}

function drop(
  account: Account,
  subscription: Subscription,
  { id, name }: Plan,
  planUnavailable: boolean,
  facts: Facts,
): Account {
  const withdrawn = event('PLAN_CHANGE_WITHDRAWN', {
    ...about(subscription, facts),
    toPlanId: id,
    toPlanName: name,
    planUnavailable,
  });
  return apply(account, { ...subscription, scheduledPlanId: null }, withdrawn);
}

export function withdrawChange(account: Account, subscription: Subscription, facts: Facts): Account {
  if (!subscription.scheduledPlanId)
    throw conflict('NO_SCHEDULED_CHANGE', 'No unpaid change of plan is waiting, so there is nothing to withdraw.');
  if (hasStatus(subscription, 'PAST_DUE', 'DEBT') && !reversedIn(subscription)) {
    throw conflict(
      'UNPAID_INVOICE',
      'The new plan has already been invoiced. Pay the invoice first, then change plan.',
    );
  }
  return drop(account, subscription, planOf(facts, subscription.scheduledPlanId), false, facts);
}

/** If the plan that a member was moving to is archived, they are told, and stay on the one they have. */
export function unavailableChangeChore(subscription: Subscription, facts: Facts): Chore | null {
  const { scheduledPlanId } = subscription;
  if (!scheduledPlanId || !hasStatus(subscription, 'ACTIVE', 'PAUSED') || awaitedPlan(subscription, facts)) return null;
  return {
    on: facts.today,
    type: 'NOTICE',
    run: (account) => drop(account, subscription, planOf(facts, scheduledPlanId), true, facts),
  };
}

/** A period that was paid ahead on another plan brings that plan with it on its first day. */
export function paidChangeChore(subscription: Subscription, facts: Facts): Chore | null {
  const next = subscription.periods.at(-1);
  if (!next || next.planId === subscription.planId || !hasStatus(subscription, 'ACTIVE')) return null;
  const moved = { ...subscription, planId: next.planId, periods: [next] };
  return {
    on: next.start,
    type: 'CALENDAR',
    run: (account) => apply(withNewPeriods(account, moved), planChanged(subscription, moved, next.start, facts)),
  };
}
