import type { Days } from '../parts/day-range.tsx';

/** A day of the month that lies some months before today's. A day beyond its end is its last. */
function dayOf(today: string, monthsBack: number, day: number): string {
  const [year = 0, month = 1] = today.split('-').map(Number);
  const time = Math.min(Date.UTC(year, month - 1 - monthsBack, day), Date.UTC(year, month - monthsBack, 0));
  return new Date(time).toISOString().slice(0, 10);
}

export const presetsOn = (today: string) =>
  ({
    thisMonth: { from: dayOf(today, 0, 1), to: today },
    lastMonth: { from: dayOf(today, 1, 1), to: dayOf(today, 1, 31) },
    thisYear: { from: `${today.slice(0, 4)}-01-01`, to: today },
    twelveMonths: { from: dayOf(today, 11, 1), to: today },
  }) satisfies Record<string, Days>;

/** Half a month is compared with half a month. */
export const sameDaysLastMonth = (today: string): Days => ({
  from: dayOf(today, 1, 1),
  to: dayOf(today, 1, Number(today.slice(8))),
});
