import type { FixedDates } from '../../model/contract.ts';
import type { Span, Terms } from '../../model/period.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, addDuration, addMonths, dayOfMonth, daysBetween } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { share, sum } from '../../platform/money.ts';

/** The days of a period: one run of them, or on fixed dates a part-period and the whole one that it rolls over into. */
export interface Layout {
  end: CalendarDate | null;
  anchorDay: number;
  runs: Pick<Span, 'end' | 'days' | 'wholeDays'>[];
}

type Dated = Pick<Terms, 'duration' | 'fixedDates'>;

export const wholeRun = (start: CalendarDate, end: CalendarDate) => {
  const days = Math.max(0, daysBetween(start, end));
  return { end, days, wholeDays: days };
};

/** The latest billing day that is not after a date. */
export function billingDayBy(date: CalendarDate, { billingDay, billingMonth }: FixedDates): CalendarDate {
  const months = billingMonth ? billingMonth - Number(date.slice(5, 7)) : 0;
  const nearest = addMonths(date, months, billingDay);
  return nearest <= date ? nearest : addMonths(nearest, billingMonth ? -12 : -1);
}

/** Lays out the period that starts on a day. On fixed dates it ends with the whole period that holds that day. */
export function layOut({ duration, fixedDates }: Dated, start: CalendarDate, anchorDay = dayOfMonth(start)): Layout {
  if (!duration) return { end: null, anchorDay, runs: [] };
  if (!fixedDates) {
    const end = addDuration(start, duration, anchorDay);
    return { end, anchorDay, runs: [wholeRun(start, end)] };
  }
  const { billingDay, firstPeriod, rolloverDays } = fixedDates;
  const since = billingDayBy(start, fixedDates);
  const whole = wholeRun(since, addDuration(since, duration));
  const part = { ...whole, days: daysBetween(start, whole.end) };
  const rollsOver = since < start && part.days <= rolloverDays;
  const end = rollsOver ? addDuration(whole.end, duration) : whole.end;
  const prorated = rollsOver ? [part, wholeRun(whole.end, end)] : [part];
  return { end, anchorDay: billingDay, runs: firstPeriod === 'FULL' ? [wholeRun(start, end)] : prorated };
}

/** The same days at the same cost, from a later day. */
export function laterBy(layout: Layout, days: number): Layout {
  if (days === 0 || !layout.end) return layout;
  const end = addDays(layout.end, days);
  const runs = layout.runs.map((run) => ({ ...run, end: addDays(run.end, days) }));
  return { end, anchorDay: dayOfMonth(end), runs };
}

/** What a laid-out period costs, at a price for each whole one. */
export const priceLaidOut = ({ runs }: Layout, price: Minor): Minor =>
  runs.length === 0 ? price : sum(...runs.map(({ days, wholeDays }) => share(price, days, wholeDays)));

/** For a part-period that is not the member's first, as after an edit of the dates: it costs its days and no more. */
export const realigning = (fixedDates: FixedDates | null): FixedDates | null =>
  fixedDates && { ...fixedDates, firstPeriod: 'PRORATED', rolloverDays: 0 };

/** The ends of a period and of those that follow it on the same terms, up to the first that is on or after a day. */
export function endsUpTo(
  { end, duration, fixedDates }: Dated & { end: CalendarDate },
  anchorDay: number,
  day: CalendarDate,
): CalendarDate[] {
  const later = { duration, fixedDates: realigning(fixedDates) };
  const ends = [end];
  for (let last: CalendarDate | null = end; last && last < day; ) {
    last = layOut(later, last, anchorDay).end;
    if (last) ends.push(last);
  }
  return ends;
}

export const firstEndFrom = (
  period: Dated & { end: CalendarDate },
  anchorDay: number,
  day: CalendarDate,
): CalendarDate => endsUpTo(period, anchorDay, day).at(-1) ?? period.end;
