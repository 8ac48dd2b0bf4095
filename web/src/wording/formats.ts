import { use } from 'react';
import { SessionContext } from '../session/session.ts';
import { useLanguage } from './language.ts';

export function useFormats() {
  const language = useLanguage();
  const timeZone = use(SessionContext)?.tenant.timeZone ?? 'UTC';
  const locale = navigator.languages.find((tag) => new RegExp(`^${language}-[A-Z]{2}$`).test(tag)) ?? language;
  return {
    locale,
    /** Intl alone would round away decimals that some currencies are billed in. */
    money: (amount: number, currency: string) =>
      amount.toLocaleString(locale, { style: 'currency', currency, maximumFractionDigits: 3 }),
    /** For an amount that was worked out, and is not billed. */
    roughMoney: (amount: number, currency: string) => amount.toLocaleString(locale, { style: 'currency', currency }),
    number: (value: number) => value.toLocaleString(locale),
    /** 12.5 is 12.5%. */
    percent: (value: number) => (value / 100).toLocaleString(locale, { style: 'percent', maximumFractionDigits: 2 }),
    /** A calendar date is shown as it is; a timestamp as its date at the club. */
    date: (value: string) =>
      new Date(value).toLocaleDateString(locale, {
        dateStyle: 'medium',
        timeZone: value.length > 10 ? timeZone : 'UTC',
      }),
    time: (value: string) => new Date(value).toLocaleTimeString(locale, { timeStyle: 'short', timeZone }),
    dateTime: (value: string) =>
      new Date(value).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone }),
  };
}
