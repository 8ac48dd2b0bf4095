import type { Facts } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import { hasStatus, lastPeriod, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate, type Duration, dayOfMonth, sameDuration } from '../../platform/calendar.ts';
import { invariant } from '../../platform/refusal.ts';
import { isBound } from '../contracts/binding.ts';
import { graceDaysOf, unbrokenSince } from '../subscriptions/grace.ts';

export interface RenewalTiming {
  paidOn: CalendarDate;
  /** The renewal fell due on E, as opposed to being asked for by hand. */
  due: boolean;
}

const wasKeptOut = (subscription: Subscription): boolean => subscription.restarts ?? hasStatus(subscription, 'DEBT');

/** Where the next period begins, and what that does to the anchor and the member's unbroken years. */
export function renewalStart(
  subscription: Subscription,
  duration: Duration | null,
  { paidOn, due }: RenewalTiming,
  facts: Facts,
) {
  const last = lastPeriod(subscription);
  invariant(last.end, 'only a period that ends is renewed');
  // A period that the member is held to starts on E, and so does one on fixed dates that is renewed within grace.
  const lastChance = last.fixedDates ? addDays(last.end, graceDaysOf(subscription, facts)) : last.end;
  const afterLapse = paidOn > lastChance && (!due || wasKeptOut(subscription)) && !isBound(subscription, facts);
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

/** Whether paying an open invoice today would start its period today, as a debt's does. */
export function restartsWhenPaid(subscription: Subscription, { arrears, grant }: Invoice, facts: Facts): boolean {
  if (arrears || !wasKeptOut(subscription)) return false;
  return renewalStart(subscription, grant.terms.duration, { paidOn: facts.today, due: true }, facts).afterLapse;
}
