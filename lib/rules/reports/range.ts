import { addMonths, type CalendarDate, laterDate, wholeYearsBetween } from '../../platform/calendar.ts';
import { invalidField } from '../../platform/refusal.ts';

/** Both days are included. */
export interface Range {
  from: CalendarDate;
  to: CalendarDate;
}

const MOST_YEARS = 20;

export const monthOf = (day: string): string => day.slice(0, 7);

/** Unless told otherwise: up to today, from the start of the month eleven months before. */
export function reportRange(asked: Partial<Range>, today: CalendarDate): Range {
  const to = asked.to ?? laterDate(today, asked.from ?? today);
  const from = asked.from ?? addMonths(to, -11, 1);
  openRange({ from, to });
  if (wholeYearsBetween(from, to) >= MOST_YEARS)
    throw invalidField('from', `from must be less than ${MOST_YEARS} years before to. Ask for a shorter range.`);
  return { from, to };
}

/** A range that may be open at either end. */
export function openRange({ from, to }: Partial<Range>): Partial<Range> {
  if (from && to && from > to) throw invalidField('from', `from must not be after to, ${to}`);
  return { from, to };
}

export function monthsIn({ from, to }: Range): string[] {
  const months = [];
  for (let first = addMonths(from, 0, 1); first <= to; first = addMonths(first, 1)) months.push(monthOf(first));
  return months;
}
