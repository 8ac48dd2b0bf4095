import { once, remembering } from './lazy.ts';

// Written on Date.UTC and Intl because a Temporal polyfill would add a third to the door check's load time.
// The tests compare these functions with Temporal.

/** A day with no time or zone, as `YYYY-MM-DD`. Dates compare as strings. */
export type CalendarDate = string & { readonly brand: 'CalendarDate' };
/** A UTC timestamp with milliseconds. Instants compare as strings. */
export type Instant = string & { readonly brand: 'Instant' };

export interface Duration {
  type: 'DAYS' | 'MONTHS';
  value: number;
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const instant = (time: number | string): Instant => new Date(time).toISOString() as Instant;
export const later = (at: Instant, milliseconds: number): Instant => instant(Date.parse(at) + milliseconds);
export const elapsed = (from: Instant, to: Instant): number => Date.parse(to) - Date.parse(from);
export const unixSeconds = (at: Instant): number => Math.floor(Date.parse(at) / 1000);
export const fromUnixSeconds = (seconds: number): Instant => instant(seconds * 1000);

const utcDate = (time: number) => new Date(time).toISOString().slice(0, 10) as CalendarDate;

export function isCalendarDate(text: string): text is CalendarDate {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && utcDate(time) === text;
}

export const dayOfMonth = (date: CalendarDate): number => Number(date.slice(8));
export const addDays = (date: CalendarDate, days: number): CalendarDate => utcDate(Date.parse(date) + days * DAY);
/** January is 1. */
export const endOfMonth = (year: number, month: number): CalendarDate => utcDate(Date.UTC(year, month, 0));
export const daysBetween = (from: CalendarDate, to: CalendarDate): number => (Date.parse(to) - Date.parse(from)) / DAY;
export const laterDate = (a: CalendarDate, b: CalendarDate): CalendarDate => (a > b ? a : b);
export const earlierDate = (a: CalendarDate, b: CalendarDate): CalendarDate => (a < b ? a : b);

/** Lands on the anchor day, or on the last day of a month too short to have it. */
export function addMonths(date: CalendarDate, months: number, anchorDay = dayOfMonth(date)): CalendarDate {
  const year = Number(date.slice(0, 4));
  const month = Number(date.slice(5, 7)) - 1 + months;
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return utcDate(Date.UTC(year, month, Math.min(anchorDay, lastDay)));
}

export function addDuration(date: CalendarDate, duration: Duration, anchorDay = dayOfMonth(date)): CalendarDate {
  return duration.type === 'DAYS' ? addDays(date, duration.value) : addMonths(date, duration.value, anchorDay);
}

export const sameDuration = (a: Duration | null, b: Duration | null): boolean =>
  a?.type === b?.type && a?.value === b?.value;

export function wholeYearsBetween(from: CalendarDate, to: CalendarDate): number {
  const years = Number(to.slice(0, 4)) - Number(from.slice(0, 4));
  return Math.max(0, addMonths(from, years * 12) <= to ? years : years - 1);
}

const formatIn = once(
  (timeZone: string) =>
    new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
);

function dateAtTime(time: number, timeZone: string): CalendarDate {
  const [month, day, year] = formatIn(timeZone).format(time).split('/');
  return `${year}-${month}-${day}` as CalendarDate;
}

/** Every set of facts asks this, and Intl is slow. A date changes only on a whole second. */
const dateInSecond = remembering((second: number, timeZone: string) => dateAtTime(second * 1000, timeZone));

export const dateAt = (at: Instant, timeZone: string): CalendarDate => dateInSecond(unixSeconds(at), timeZone);

const hoursIn = once(
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, hour: 'numeric', hourCycle: 'h23' }),
);

export const hourAt = (at: Instant, timeZone: string): number => Number(hoursIn(timeZone).format(Date.parse(at)));

/** The first moment of a date in a zone. A search, because some zones skip midnight when their clocks change. */
export const startOfDay = remembering((date: CalendarDate, timeZone: string): Instant => {
  const step = 15 * MINUTE;
  let before = Date.parse(date) - 16 * HOUR;
  let within = Date.parse(date) + 16 * HOUR;
  while (within - before > step) {
    const middle = (before + within) / 2;
    if (dateAtTime(middle, timeZone) >= date) within = middle;
    else before = middle;
  }
  return instant(within);
});

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return /^[A-Za-z]/.test(name);
  } catch {
    return false;
  }
}

export const backBy = (day: CalendarDate, { type, value }: Duration, anchorDay?: number) =>
  addDuration(day, { type, value: -value }, anchorDay);

export const unixMilliseconds = (at: Instant): number => Date.parse(at);

/** Weeks run from Monday to Sunday. */
export const mondayOf = (day: CalendarDate): CalendarDate => addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
