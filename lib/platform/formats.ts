import type { CalendarDate } from './calendar.ts';
import { type Currency, decimalsOf } from './currencies.ts';
import { once } from './lazy.ts';
import { type Money, toMajor } from './money.ts';

/** Dates and money as people read them. */
export interface Formats {
  date(date: CalendarDate): string;
  money(amount: Money): string;
}

export const formatsFor = once((locale: string): Formats => {
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' });
  const amountsIn = once((currency: Currency) => {
    const decimals = decimalsOf(currency);
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return new Intl.NumberFormat(locale, { style: 'currency', currency, ...digits });
  });
  return {
    date: (date) => dates.format(Date.parse(date)),
    money: ({ minor, currency }) => amountsIn(currency).format(toMajor(minor, currency)),
  };
});
