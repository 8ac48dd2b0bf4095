import * as z from 'zod';
import type { Books } from './books.ts';
import { currencyCode, endpoint, integer, listOf, listParams, metadata } from './endpoint.ts';

/** What each customer owes on their next invoice. Credit is negative. */
export const balances = (books: Books) => books.hidden<number>('customer-balances');

const adjustments = (books: Books) => books.hidden<{ id: string; created: number }[]>('customer-adjustments');

export const customerBalanceEndpoints = [
  endpoint(
    'POST /v1/customers/:id/balance_transactions',
    { amount: integer, currency: currencyCode, description: z.string().max(350).optional(), metadata },
    (books, { amount, currency, description = null, metadata }, id) => {
      const { id: customer } = books.get('customer', id);
      const ending_balance = (balances(books).get(customer) ?? 0) + amount;
      const stamp = { ...books.stamp('cbtxn'), object: 'customer_balance_transaction', type: 'adjustment' };
      const made = { ...stamp, customer, amount, currency, description, metadata, ending_balance };
      balances(books).set(customer, ending_balance);
      adjustments(books).set(customer, [...(adjustments(books).get(customer) ?? []), made]);
      return made;
    },
  ),

  // Stripe also lists what invoices did to the balance.
  endpoint('GET /v1/customers/:id/balance_transactions', listParams, (books, params, id) =>
    listOf(
      `/v1/customers/${id}/balance_transactions`,
      adjustments(books).get(books.get('customer', id).id) ?? [],
      params,
    ),
  ),
];
