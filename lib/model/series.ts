import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { DocumentType } from './books.ts';

/** How far a club's document numbers have got. */
export interface Series {
  kind: 'series';
  version: number;
  /** The last number given in each run, such as `2027` or `CN-2027`. A change of prefix starts no new run. */
  last: Record<string, number>;
  /** When it was last moved past the numbers that a restore had lost. */
  resumedAt: Instant | null;
  /** A restored table has taken the series over, so this one gives no more. */
  handedOver: boolean;
}

export const NEW_SERIES: Series = { kind: 'series', version: 0, last: {}, resumedAt: null, handedOver: false };

const MARKS: Record<DocumentType, string> = { INVOICE: '', CREDIT_NOTE: 'CN-', REVERSAL: 'RV-' };

export const runOf = (type: DocumentType, day: CalendarDate): string => MARKS[type] + day.slice(0, 4);

const numberInRun = (run: string, count: number): string => `${run}-${String(count).padStart(6, '0')}`;

/** The count goes on whatever the prefix, so only another type's mark could make an invoice repeat a number. */
export const couldRepeatNumbers = (prefix: string): boolean =>
  prefix !== '' && Object.values(MARKS).includes(prefix.toUpperCase());

export function takeNumber(series: Series, type: DocumentType, day: CalendarDate, prefix: string): [Series, string] {
  const run = runOf(type, day);
  const count = (series.last[run] ?? 0) + 1;
  const number = (type === 'INVOICE' ? prefix : '') + numberInRun(run, count);
  return [{ ...series, last: { ...series.last, [run]: count } }, number];
}

/** The series moved on to at least these counts, and the numbers that it passed over. */
export function resumeAbove(series: Series, highest: Record<string, number>, now: Instant) {
  const ahead = Object.entries(highest).filter(([run, count]) => count > (series.last[run] ?? 0));
  const gaps = ahead.map(([run, count]) => ({
    from: numberInRun(run, (series.last[run] ?? 0) + 1),
    to: numberInRun(run, count),
  }));
  const last = { ...series.last, ...Object.fromEntries(ahead) };
  return { resumed: { ...series, last, resumedAt: now, handedOver: false }, gaps };
}
