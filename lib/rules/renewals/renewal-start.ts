import type { Facts } from '../../model/account.ts';
import { hasStatus, lastPeriod, type Subscription } from '../../model/subscription.ts';
import { type CalendarDate, type Duration, dayOfMonth, sameDuration } from '../../platform/calendar.ts';
import { invariant } from '../../platform/refusal.ts';
import { unbrokenSince } from '../subscriptions/grace.ts';

export interface RenewalTiming {
  paidOn: CalendarDate;
  /** The renewal fell due on E, as opposed to being asked for by hand. */
  due: boolean;
}

/** Where the next period begins, and what that does to the anchor and the member's unbroken years. */
export function renewalStart(
  subscription: Subscription,
  duration: Duration | null,
  { paidOn, due }: RenewalTiming,
  facts: Facts,
) {
  const last = lastPeriod(subscription);
  invariant(last.end, 'only a period that ends is renewed');
  const afterLapse = paidOn > last.end && (!due || hasStatus(subscription, 'DEBT'));
  const start = afterLapse ? paidOn : last.end;
  const unbroken = unbrokenSince(subscription, start, facts);
  return {
    start,
    afterLapse,
    anchorDay: !afterLapse && sameDuration(duration, last.duration) ? subscription.anchorDay : dayOfMonth(start),
    memberSince: unbroken ?? start,
    keepsStanding: unbroken !== null,
  };
}
