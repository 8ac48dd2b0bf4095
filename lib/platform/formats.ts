import type { CalendarDate } from './calendar.ts';
import { decimalsOf } from './currencies.ts';
import { once } from './lazy.ts';
import { type Money, toMajor } from './money.ts';

/** Dates and money as people read them. */
export interface Formats {
  date(date: CalendarDate): string;
  money(amount: Money): string;
}

export const formatsFor = once((locale: string): Formats => {
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' });
  return {
    date: (date) => dates.format(Date.parse(date)),
    money({ minor, currency }) {
      const decimals = decimalsOf(currency);
      const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
      return toMajor(minor, currency).toLocaleString(locale, { style: 'currency', currency, ...digits });
    },
  };
});
