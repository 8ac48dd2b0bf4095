import * as z from 'zod';
import { type CalendarDate, type Instant, isCalendarDate } from '../calendar.ts';
import { type Currency, decimalsOf, isCurrency } from '../currencies.ts';
import type { Id } from '../ids.ts';
import { once } from '../lazy.ts';
import { fromMajor, type Minor } from '../money.ts';
import { invalidField } from '../refusal.ts';
import type { Page, PageRequest } from '../table/pages.ts';

// The field types of the API. Each states its whole allowed range in its error.

/** Trimmed text on one line. Lengths count characters, not UTF-16 units. */
export const text = once((min: number, max: number, { multiline = false }: { multiline?: boolean } = {}) => {
  const forbidden = multiline ? /[^\P{Cc}\t\n\r]|\p{Cs}/u : /[\p{Cc}\p{Cs}]/u;
  return z
    .string()
    .trim()
    .refine((value) => [...value].length >= min && [...value].length <= max, `must be ${min} to ${max} characters long`)
    .refine((value) => !forbidden.test(value), 'must not contain control characters')
    .meta({ minLength: min, maxLength: max });
});

export const wholeNumber = once((min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.number({ error }).min(min, error).max(max, error).refine(Number.isInteger, error).meta({ type: 'integer' });
});

export const percent = once(() => {
  const error = 'must be a percentage from 0 to 100, with at most 4 decimals';
  return z
    .number({ error })
    .min(0, error)
    .max(100, error)
    .refine((value) => Number(value.toFixed(4)) === value, error);
});

export const amount = once(() => {
  const error = 'must be an amount from 0 to 99999999';
  return z.number({ error }).min(0, error).max(99_999_999, error);
});

export const decimalsProblem = (currency: Currency): string =>
  decimalsOf(currency) === 0
    ? `must be a whole number in ${currency}`
    : `must have at most ${decimalsOf(currency)} decimals in ${currency}`;

/** For an amount whose currency is known only after a read. */
export function minorAmount(field: string, major: number, currency: Currency): Minor {
  const units = fromMajor(major, currency);
  if (units === null) throw invalidField(field, `${field} ${decimalsProblem(currency)}`);
  return units;
}

export const currency = once(
  () =>
    z
      .string()
      .trim()
      .toUpperCase()
      .refine((code) => Boolean(isCurrency(code)), 'must be an ISO 4217 currency code, such as USD, EUR or TRY')
      .meta({ examples: ['USD'] }) as unknown as z.ZodType<Currency, string>,
);

export const date = once(
  () =>
    z
      .string()
      .trim()
      .refine(
        (value) => isCalendarDate(value) && value >= '1900' && value < '2200',
        'must be a real date from 1900 to 2199, written YYYY-MM-DD',
      )
      .meta({ format: 'date' }) as unknown as z.ZodType<CalendarDate, string>,
);

export const timestamp = once(() => z.string().meta({ format: 'date-time' }) as unknown as z.ZodType<Instant, string>);

export const email = once(() =>
  z
    .string()
    .trim()
    .toLowerCase()
    .refine(
      (value) =>
        value.length <= 254 &&
        /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@([a-z0-9-]+\.)+[a-z0-9-]{2,}$/.test(value),
      'must be an email address of at most 254 characters, such as name@example.com',
    )
    .meta({ format: 'email' }),
);

/** Any short text passes, so that an id which Dues never made is answered as not found. */
export const id = once(
  <Prefix extends string>(prefix: Prefix) =>
    text(1, 200).meta({ examples: [`${prefix}_1a2b3c4d_0123456789abcdef`] }) as unknown as z.ZodType<
      Id<Prefix>,
      string
    >,
);

/** Stripe refuses a URL with spaces or letters outside ASCII, so they are encoded as a browser would. */
export const webUrl = once(() =>
  text(1, 2000)
    .overwrite((value) => value.toWellFormed().replace(/[^!-~]/gu, encodeURIComponent))
    .refine((value) => value.length <= 2000, 'must be at most 2000 characters long once it is percent-encoded')
    .refine((value) => /^https?:$/.test(URL.parse(value)?.protocol ?? ''), 'must be an http or https URL')
    .meta({ format: 'uri' }),
);

/** Query strings carry numbers and flags as text. */
export const queryNumber = (min: number, max: number) =>
  z.preprocess((value) => (typeof value === 'string' && value.trim() ? Number(value) : value), wholeNumber(min, max));

export const queryFlag = () => z.enum(['true', 'false']).transform((value) => value === 'true');

export const pageQuery = { limit: queryNumber(1, 100).default(20), cursor: text(1, 1400).optional() };

/** Only the OpenAPI document reads an answer's schema, so no function spends its cold start on building one. */
export const answerSchema = <Fields extends z.ZodRawShape>(id: string, fields: () => Fields) =>
  z.lazy(() => z.object(fields()).meta({ id }));

export const pageOf = <Schema extends z.ZodType>(item: Schema) =>
  z.lazy(() =>
    z.object({ data: z.array(item), pagination: z.object({ limit: z.number(), nextCursor: z.string().nullable() }) }),
  );

export const pageView = <T, View>(page: Page<T>, { limit }: PageRequest, view: (item: T) => View) => ({
  data: page.data.map((item) => view(item)),
  pagination: { limit, nextCursor: page.nextCursor },
});
