import { invalidField } from '../../api/error.ts';
import { amountOf } from '../../ui/amount.ts';

// Forms hold text. These turn it into what the API takes, and refuse in the API's own words.

export const asText = (value: string | number | null | undefined): string => String(value ?? '');

/** A bare 1.125 would be refused as ambiguous when it is read back. */
export const amountAsText = (amount: number | null | undefined): string => asText(amount).replace(/\.\d{3}$/, '$&0');

export const textOrNull = (typed: string): string | null => typed.trim() || null;

export const amountOrNull = (typed: string, field: string): number | null =>
  typed.trim() ? amountOf(typed, field) : null;

export function wholeOf(typed: string, field: string, min: number, max: number): number {
  const value = /^[+-]?\d+$/.test(typed.trim()) ? Number(typed) : Number.NaN;
  if (value >= min && value <= max) return value;
  throw invalidField(field, `${field} must be a whole number from ${min} to ${max}`);
}

export const wholeOrNull = (typed: string, field: string, min: number, max: number): number | null =>
  typed.trim() ? wholeOf(typed, field, min, max) : null;

export function parsePercent(typed: string): number | null {
  const text = typed.replace(/[\s%]/g, '').replace(',', '.');
  return /^\d+(\.\d{1,4})?$/.test(text) && Number(text) <= 100 ? Number(text) : null;
}

export function percentOf(typed: string, field: string): number {
  const value = parsePercent(typed);
  if (value === null) throw invalidField(field, `${field} must be a percentage from 0 to 100`);
  return value;
}

/** An edit sends only these, so that it does not undo what a colleague changed meanwhile. */
export const changesBetween = <Body extends object>(before: Body, after: Body) =>
  Object.fromEntries(
    Object.entries(after).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name as keyof Body]),
    ),
  ) as Partial<Body>;

export const optionsOf = <Value extends string>(labels: Record<Value, string>) =>
  (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));

export const byId = (id: string) => ({ params: { path: { id } } });
