import type { Lot } from '../../model/lots.ts';
import { joinLots, shareOfLots } from '../../model/lots.ts';
import type { Period, Span } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, daysBetween, laterDate } from '../../platform/calendar.ts';

/** Changes the spans of a subscription's periods, in order. One may become several. */
export const withSpans = (
  subscription: Subscription,
  change: (span: Span, period: Period) => Span | Span[],
): Subscription => ({
  ...subscription,
  periods: subscription.periods.map((period) => ({
    ...period,
    spans: period.spans.flatMap((span) => change(span, period)),
  })),
});

/**
 * How a span's days lie on a day: used, left, or cut off by an earlier end. A later start moves the days that were
 * bought, and an earlier one leaves them.
 */
export function daysOf({ end, days }: Span, period: Period, day: CalendarDate) {
  const first = addDays(end, Math.max(0, daysBetween(period.bought.start, period.start)) - days);
  const before = (date: CalendarDate) => Math.max(0, Math.min(days, daysBetween(first, date)));
  const usable = period.end ? before(period.end) : days;
  const used = Math.min(usable, before(laterDate(day, period.start)));
  return { used, left: usable - used, cutOff: days - usable };
}

/** The days left of one span, and the money that funds them. */
export interface Unused {
  period: Period;
  span: Span;
  daysLeft: number;
  lots: Lot[];
}

/** What funds each period now, × days left ÷ days bought. Changes of plan, refunds and their previews all ask here. */
export function unusedValue({ periods }: Subscription, day: CalendarDate): Unused[] {
  return periods.flatMap((period) =>
    period.spans.flatMap((span) => {
      const daysLeft = daysOf(span, period, day).left;
      return daysLeft > 0 ? [{ period, span, daysLeft, lots: shareOfLots(span.funds, daysLeft, span.days) }] : [];
    }),
  );
}

export const lotsOf = (unused: Unused[]): Lot[] => joinLots(...unused.map(({ lots }) => lots));

/** The same days, later, as after a freeze. */
export const movedBy = (period: Period, days: number): Period => ({
  ...period,
  spans: period.spans.map((span) => ({ ...span, end: addDays(span.end, days) })),
});

/** Finer than any amount, so that spans of different lengths can be weighed in whole numbers. */
const PARTS_OF_A_PERIOD = 1e12;

/** The share of a period that some days are. What is not sold by the day is a whole one. */
export const weightOf = (days: number, wholeDays: number): number =>
  wholeDays === 0 ? PARTS_OF_A_PERIOD : Math.round((PARTS_OF_A_PERIOD * days) / wholeDays);
