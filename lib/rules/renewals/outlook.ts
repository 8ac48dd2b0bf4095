import { type Facts, planOf } from '../../model/account.ts';
import type { Member } from '../../model/member.ts';
import type { NextBilling } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { hasStatus, isLive, planIdOn, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { changeDay } from '../plan-changes/scheduled-change.ts';
import { afterAnyFreeze } from '../subscriptions/thaw.ts';
import { automaticBill, cardOnFile } from './automatic.ts';
import { awaitedPlan } from './renewal-bill.ts';

// What a member can expect next.

export function nextBilling(member: Member, subscription: Subscription, facts: Facts): NextBilling | null {
  const { state } = subscription;
  if (state.status === 'PAST_DUE') {
    const [on] = state.retryOn;
    return on && state.mayResend && cardOnFile(member, subscription, facts) ? { on, amount: state.amountDue } : null;
  }
  // A freeze that starts by E moves the charge.
  const bill = automaticBill(
    member,
    hasStatus(subscription, 'PAUSED') ? subscription : afterAnyFreeze(subscription),
    facts,
  );
  return bill && { on: bill.periodStart, amount: bill.total };
}

/** A change of plan that has yet to take effect: one that waits for E, or a period paid ahead on another plan. */
export function waitingChange(
  subscription: Subscription,
  facts: Facts,
): { plan: Plan; on: CalendarDate; paid: boolean } | null {
  const last = subscription.periods.at(-1);
  if (!last?.end || !isLive(subscription)) return null;
  const scheduled = awaitedPlan(subscription, facts);
  if (scheduled) return { plan: scheduled, on: changeDay(subscription, last.end, facts), paid: false };
  return last.planId === planIdOn(subscription, facts.today)
    ? null
    : { plan: planOf(facts, last.planId), on: last.start, paid: true };
}
