import type { Facts } from '../../model/account.ts';
import type { Subscription } from '../../model/subscription.ts';
import { datesInZonesLeft, dayReached } from '../../model/tenant.ts';
import type { CalendarDate } from '../../platform/calendar.ts';

// A day that was bought in one time zone is the member's in that zone too, so moving the club takes none away.

export function hasBegun({ startDate, periods: [first] }: Subscription, { tenant, now, today }: Facts): boolean {
  if (!startDate || !first) return false;
  return startDate <= today || datesInZonesLeft(tenant, first.bought.at, now).some((date) => startDate <= date);
}

export function isPaidThroughToday({ periods }: Subscription, { tenant, now, today }: Facts): boolean {
  const last = periods.at(-1);
  if (last?.kind === 'OWED') return false;
  if (!last?.end || today <= last.end) return true;
  const { end } = last;
  return datesInZonesLeft(tenant, last.bought.at, now).some((date) => date <= end);
}

/** Today, unless a freeze was already over when the club's date went back. It then stays over. */
export function dayForFreeze({ state, plannedFreeze }: Subscription, { tenant, today }: Facts): CalendarDate {
  const resumeOn = state.status === 'PAUSED' ? state.resumeOn : plannedFreeze?.resumeOn;
  return resumeOn && today < resumeOn && resumeOn <= dayReached(tenant, today) ? resumeOn : today;
}
