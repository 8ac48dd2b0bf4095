import {
  BY_STANDING,
  daySheet,
  type Entry,
  expirySheet,
  type Figures,
  LAST_SEEN,
  OWED,
  withEntries,
} from '../../model/figures.ts';
import { STANDINGS, type Standing } from '../../model/standing.ts';
import { addDays, type CalendarDate } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import { minor, money } from '../../platform/money.ts';
import { filingOf } from '../../rules/members/standing.ts';
import { filingEntries } from '../../rules/reports/contribution.ts';
import { monthsIn } from '../../rules/reports/range.ts';
import { visitsOn } from '../../rules/reports/trends.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { readEditions, readFigures, sheets } from '../../store/totals-items.ts';
import { listMembers } from './list-members.ts';

const MOST_COUNTED_BY_HAND = 2000;

interface Counted {
  figures: Figures[];
  complete: boolean;
}

async function fromTotals({ store }: Context, names: string[]): Promise<Counted> {
  const { shown: edition } = await readEditions(store);
  const stored = await store.getEach(
    sheets,
    names.map((name) => ({ edition, name })),
  );
  return { figures: stored.map((sheet) => sheet?.figures ?? {}), complete: true };
}

/** The totals know nothing of accounts in an older format, so until those are opened the members are counted here. */
async function byHand(context: Context, names: string[]): Promise<Counted> {
  const { data, nextCursor } = await listMembers(context, {}, { limit: MOST_COUNTED_BY_HAND });
  const entries: Entry[] = data.flatMap(({ account, facts }) => filingEntries(filingOf(account, facts)));
  const bySheet = Map.groupBy(entries, ({ sheet }) => sheet);
  return { figures: names.map((name) => withEntries({}, bySheet.get(name) ?? [])), complete: nextCursor === null };
}

const countOn = (days: Figures[], counts: (day: CalendarDate) => boolean): number =>
  days.flatMap(Object.entries).reduce((total, [day, count]) => total + (counts(day as CalendarDate) ? count : 0), 0);

/** How many members each filter of the list finds, what they owe, and how many visits there were today. */
export async function countMembers(context: Context, days: { expiringWithin: number; absentFor: number }) {
  const today = todayIn(context);
  const last = addDays(today, days.expiringWithin);
  const names = [BY_STANDING, OWED, LAST_SEEN, ...monthsIn({ from: today, to: last }).map(expirySheet)];
  const [{ figures, complete }, ofToday] = await Promise.all([
    (context.tenant.hasOldAccounts ? byHand : fromTotals)(context, names),
    readFigures(context.store, daySheet(today)),
  ]);
  const [standings = {}, owed = {}, lastSeen = {}, ...expiries] = figures;
  return {
    total: STANDINGS.reduce((total, standing) => total + (standings[standing] ?? 0), 0),
    byStanding: Object.fromEntries(STANDINGS.map((one) => [one, standings[one] ?? 0])) as Record<Standing, number>,
    expiring: countOn(expiries, (day) => day >= today && day <= last),
    absent: countOn([lastSeen], (day) => day <= addDays(today, -days.absentFor)),
    owed: Object.keys(owed)
      .toSorted()
      .map((currency) => money(minor(owed[currency] ?? 0), currency as Currency)),
    visitsToday: visitsOn([ofToday]).reduce((total, visits) => total + visits),
    complete,
  };
}
