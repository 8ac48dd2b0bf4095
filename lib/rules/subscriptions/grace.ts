import { type Facts, planOf } from '../../model/account.ts';
import { isMembership, lastPeriod, paidThrough, reversedIn, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate } from '../../platform/calendar.ts';
import { leavesOnE } from '../contracts/binding.ts';

export const graceDaysOf = (subscription: Subscription, facts: Facts): number =>
  planOf(facts, lastPeriod(subscription).planId).gracePeriodDays ?? facts.tenant.gracePeriodDays;

/** The last day of limited access. Only a membership has grace, and not one that was cancelled at its period's end. */
export function graceEndsOn(subscription: Subscription, facts: Facts): CalendarDate | null {
  const end = paidThrough(subscription);
  if (!end || !isMembership(subscription) || leavesOnE(subscription, facts)) return end;
  return addDays(end, graceDaysOf(subscription, facts));
}

/** The same as things stand. After a reversed debit grace counts from that day, and there may be none. */
export function limitedThrough(subscription: Subscription, facts: Facts): CalendarDate | null {
  const reversed = reversedIn(subscription);
  return reversed ? reversed.graceEndsOn : graceEndsOn(subscription, facts);
}

/** The start of the member's unbroken years, if they still count on that day. */
export function unbrokenSince(subscription: Subscription, day: CalendarDate, facts: Facts): CalendarDate | null {
  const graceEnd = graceEndsOn(subscription, facts);
  const broken = subscription.state.status === 'CANCELLED' || (graceEnd !== null && day > graceEnd);
  return broken ? null : subscription.memberSince;
}
