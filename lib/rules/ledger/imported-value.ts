import { lotOf } from '../../model/lots.ts';
import type { Period, Span } from '../../model/period.ts';
import { withTax } from '../../model/period.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addMonths, backBy, daysBetween, laterDate } from '../../platform/calendar.ts';
import { minor } from '../../platform/money.ts';

/** An end further off than this stands for "never", and nobody paid for all those periods. The days beyond are free. */
const MOST_MONTHS_AHEAD = 60;

/** An imported period is valued as periods of its plan's length, counted back from its end to the one that holds `day`. */
export function importedSpans({ start, end, duration, price, tax, bought }: Period, day: CalendarDate): Span[] {
  const cost = withTax(price, tax);
  const span = (until: CalendarDate, wholeDays: number, periods = 1): Span => ({
    end: until,
    days: wholeDays * periods,
    wholeDays,
    funds: lotOf('OPENING', minor(cost * periods)),
    gone: [],
  });
  if (!end || !duration) return [span(start, 0)];

  const from = laterDate(day, start);
  const horizon = addMonths(from, MOST_MONTHS_AHEAD);
  const periodsBack = (count: number) => backBy(end, { ...duration, value: duration.value * count }, bought.anchorDay);
  if (duration.type === 'DAYS') {
    const periodsSince = (date: CalendarDate) => Math.max(1, Math.ceil(daysBetween(date, end) / duration.value));
    const beyond = periodsSince(horizon) - 1;
    return [span(periodsBack(beyond), duration.value, periodsSince(from) - beyond)];
  }
  const spans: Span[] = [];
  for (let count = 1, until = end; count === 1 || until > from; count++) {
    const since = periodsBack(count);
    if (since <= horizon) spans.unshift(span(until, daysBetween(since, until)));
    until = since;
  }
  return spans;
}
