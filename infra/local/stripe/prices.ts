import * as z from 'zod';
import type { Price } from './billing-objects.ts';
import type { Books } from './books.ts';
import { currencyCode, endpoint, flag, integer, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import { LARGEST_AMOUNT } from './payments.ts';

export const DAY = 86_400;

export const interval = z.strictObject({
  interval: z.enum(['day', 'week', 'month', 'year']),
  interval_count: integer.pipe(z.number().min(1)).default(1),
});

/** The first end of a period after `time`. Months keep the anchor's day, in UTC, and clamp in a short month. */
export function periodEndAfter(anchor: number, { recurring }: Price, time: number): number {
  const { interval = 'month', interval_count = 1 } = recurring ?? {};
  const from = new Date(anchor * 1000);
  for (let count = interval_count; ; count += interval_count) {
    const month = from.getUTCMonth() + count * (interval === 'year' ? 12 : 1);
    const lastDay = new Date(Date.UTC(from.getUTCFullYear(), month + 1, 0)).getUTCDate();
    const end =
      interval === 'day' || interval === 'week'
        ? anchor + count * DAY * (interval === 'week' ? 7 : 1)
        : Date.UTC(from.getUTCFullYear(), month, Math.min(from.getUTCDate(), lastDay)) / 1000 + (anchor % DAY);
    if (end > time) return end;
  }
}

export function recurringPrice(books: Books, id: unknown, param: string): Price {
  const price = books.get('price', id, param);
  if (!price.recurring || !price.active) throw badRequest('The price must be recurring and active.', param);
  return price;
}

export const productName = (books: Books, { product }: Price): string => books.get('product', product).name;

export const newProduct = (books: Books, name: string, metadata: Record<string, string> = {}) =>
  books.save({ ...books.stamp('prod'), object: 'product', active: true, name, metadata });

const priceParams = {
  product: z.string(),
  currency: currencyCode,
  unit_amount: integer.pipe(z.number().min(0).max(LARGEST_AMOUNT)),
  recurring: interval.optional(),
  metadata,
};

export function newPrice(books: Books, { recurring, ...fields }: z.output<z.ZodObject<typeof priceParams>>): Price {
  const { product, currency, unit_amount, metadata } = fields;
  books.get('product', product, 'product');
  return books.save({
    ...books.stamp('price'),
    object: 'price',
    active: true,
    billing_scheme: 'per_unit',
    product,
    currency,
    unit_amount,
    metadata,
    type: recurring ? 'recurring' : 'one_time',
    recurring: recurring ? { ...recurring, usage_type: 'licensed' } : null,
  });
}

export const priceEndpoints = [
  endpoint('POST /v1/products', { name: z.string().min(1), metadata }, (books, params) =>
    newProduct(books, params.name, params.metadata),
  ),
  endpoint('POST /v1/prices', priceParams, newPrice),
  endpoint('POST /v1/products/:id', { active: flag }, (books, { active }, id) =>
    books.save({ ...books.get('product', id), active }),
  ),
  endpoint('POST /v1/prices/:id', { active: flag }, (books, { active }, id) =>
    books.save({ ...books.get('price', id), active }),
  ),
  endpoint('GET /v1/prices/:id', {}, (books, _, id) => books.get('price', id)),
];
