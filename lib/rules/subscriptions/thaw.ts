import type { FreezeDates } from '../../model/contract.ts';
import type { Period } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasFixedDates, hasStatus, paidThrough, periodOn } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, addMonths, dayOfMonth, daysBetween } from '../../platform/calendar.ts';
import { bindingAfterFreeze, noticeAfterFreeze } from '../contracts/binding.ts';
import { movedBy } from '../ledger/spans.ts';
import { withNoticeMoved } from '../renewals/moved-notice.ts';

// A freeze starts and ends on its days whether or not a sweep has run. These work that out for one subscription.

/** Whether a planned freeze starts within the days that are paid for. On fixed dates, E itself is the next period's. */
export function startsByE(subscription: Subscription): boolean {
  const [from, end] = [subscription.plannedFreeze?.startsOn, paidThrough(subscription)];
  if (!from || !end || !hasStatus(subscription, 'ACTIVE')) return false;
  return hasFixedDates(subscription) ? from < end : from <= end;
}

export const frozenOn = (subscription: Subscription, { startsOn, resumeOn }: FreezeDates): Subscription => ({
  ...subscription,
  state: { status: 'PAUSED', since: startsOn, resumeOn },
  plannedFreeze: undefined,
});

function movedByFreeze(period: Period, days: number, { startsLater }: { startsLater: boolean }): Period {
  const shift = startsLater ? days : 0;
  const boughtEnd = period.bought.end && addDays(period.bought.end, days);
  const bought = {
    ...period.bought,
    start: addDays(period.bought.start, shift),
    end: boughtEnd,
    anchorDay: dayOfMonth(boughtEnd ?? period.start),
  };
  return {
    ...movedBy(period, days),
    start: addDays(period.start, shift),
    end: period.end && addDays(period.end, days),
    bought,
  };
}

/** After `days` days from `since` that could not be used. E, and with it the anchor, moves by them, unless its dates are fixed. */
export function afterStandingStill(subscription: Subscription, since: CalendarDate, days: number): Subscription {
  const stopped = periodOn(subscription, since);
  const fixed = hasFixedDates(subscription);
  const periods = subscription.periods.map((period) => {
    if (!stopped || period.number < stopped.number) return period;
    const moved = fixed ? period : movedByFreeze(period, days, { startsLater: period !== stopped });
    return { ...moved, binding: bindingAfterFreeze(period, moved, since, days) };
  });
  const end = periods.at(-1)?.end ?? null;
  const anchorDay = fixed ? subscription.anchorDay : dayOfMonth(end ?? addDays(since, days));
  const noticeGiven = noticeAfterFreeze(subscription, end);
  return withNoticeMoved(subscription, { ...subscription, periods, anchorDay, noticeGiven });
}

/** The subscription once resumed on a day. */
export function resumedOn(subscription: Subscription, since: CalendarDate, day: CalendarDate): Subscription {
  const days = daysBetween(since, day);
  const active: Subscription = { ...subscription, state: { status: 'ACTIVE' } };
  if (days <= 0 || subscription.periods.length === 0) return active;
  // Older freezes no longer count against any allowance.
  const freezes = [...subscription.freezes.filter(({ to }) => to > addMonths(day, -36)), { from: since, to: day }];
  return { ...afterStandingStill(active, since, days), freezes };
}

/** As it stands on a day, for access and dates. Any credit for frozen days comes only with `resume`. */
export function thawed(stored: Subscription, today: CalendarDate): Subscription {
  const { plannedFreeze: dates } = stored;
  const subscription = dates && dates.startsOn <= today && startsByE(stored) ? frozenOn(stored, dates) : stored;
  const { state } = subscription;
  return state.status === 'PAUSED' && state.resumeOn <= today
    ? resumedOn(subscription, state.since, state.resumeOn)
    : subscription;
}

/** As it will stand once a freeze that is under way, or starts by E, is over. */
export function afterAnyFreeze(subscription: Subscription): Subscription {
  const { state, plannedFreeze } = subscription;
  const resumeOn = state.status === 'PAUSED' ? state.resumeOn : plannedFreeze?.resumeOn;
  return resumeOn ? thawed(subscription, resumeOn) : subscription;
}

/** A freeze keeps a member out on its days even while it waits for a renewal. */
export const isInPlannedFreeze = ({ plannedFreeze: dates }: Subscription, today: CalendarDate): boolean =>
  dates !== undefined && dates.startsOn <= today && today < dates.resumeOn;
