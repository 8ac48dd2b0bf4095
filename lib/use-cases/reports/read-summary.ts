import { GROWTH, MEMBERSHIPS, RECURRING } from '../../model/figures.ts';
import { monthsIn, type Range } from '../../rules/reports/range.ts';
import { summarise, type Totals } from '../../rules/reports/summary.ts';
import type { Store } from '../../store/store.ts';
import { readEditions, SHEETS, type Sheet, sheets } from '../../store/totals-items.ts';

/** The starts of the names of the range's day sheets: a year where all its months are wanted, else each month. */
const dayPrefixes = (range: Range): string[] =>
  [...Map.groupBy(monthsIn(range), (month) => month.slice(0, 4))].flatMap(([year, months]) =>
    months.length === 12 ? [year] : months,
  );

async function readTotals(store: Store, edition: string, range: Range): Promise<Totals> {
  const [[memberships, recurring, growth], days] = await Promise.all([
    store.getEach(
      sheets,
      [MEMBERSHIPS, RECURRING, GROWTH].map((name) => ({ edition, name })),
    ),
    Promise.all(
      dayPrefixes(range).map((prefix) => store.all<Sheet>({ partitions: [SHEETS], startsWith: [edition, prefix] })),
    ),
  ]);
  return {
    memberships: memberships?.figures ?? {},
    recurring: recurring?.figures ?? {},
    growth: growth?.figures ?? {},
    days: days.flat().map(({ name, figures }) => ({ day: name, figures })),
  };
}

/** Reads sheets and nothing of any member's, so its cost follows the range and not the size of the club. */
export async function readSummary(store: Store, range: Range) {
  const { shown } = await readEditions(store);
  const totals = await readTotals(store, shown, range);
  // A rebuild that ended meanwhile may have dropped some of these sheets.
  const now = await readEditions(store);
  const whole = now.shown === shown ? totals : await readTotals(store, now.shown, range);
  return { ...summarise(whole, range), rebuilding: now.rebuild !== null };
}
