import * as z from 'zod';
import { endSubscription } from './billing-cycle.ts';
import type { Books } from './books.ts';
import { attachCard, newPaymentMethod, testTokens } from './cards.ts';
import { endpoint, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import type { Customer } from './objects.ts';

/** Empty text clears one. */
const details = { name: z.string().max(256).optional(), email: z.string().max(512).optional() };

export const newCustomer = (books: Books, fields: Partial<Customer>): Customer =>
  books.save({
    ...books.stamp('cus'),
    object: 'customer',
    name: null,
    email: null,
    metadata: {},
    default_source: null,
    invoice_settings: { default_payment_method: null },
    ...fields,
  });

/** Saves a card as it was done before payment methods: as the customer's `default_source`. */
export function addSource(books: Books, customer: Customer, number: string): Customer {
  const { id } = books.save({ ...newPaymentMethod(books, number, 'card'), customer: customer.id });
  return books.save({ ...customer, default_source: id });
}

export const customerEndpoints = [
  endpoint('POST /v1/customers', { ...details, source: z.string().optional(), metadata }, (books, params) => {
    const { name = null, email = null, source, metadata } = params;
    const customer = newCustomer(books, { name, email, metadata });
    return source ? addSource(books, customer, testTokens[source] ?? '') : customer;
  }),
  endpoint(
    'POST /v1/customers/:id',
    { ...details, invoice_settings: z.strictObject({ default_payment_method: z.string() }).optional() },
    (books, params, id) => {
      const before = books.get('customer', id);
      const card = params.invoice_settings?.default_payment_method;
      if (card && books.get('payment_method', card, 'payment_method').customer !== id)
        throw badRequest('The payment method is not attached to this customer.', 'payment_method');
      const { name = before.name, email = before.email, invoice_settings = before.invoice_settings } = params;
      return books.save({ ...before, name: name || null, email: email || null, invoice_settings }, 'customer.updated');
    },
  ),
  endpoint('GET /v1/customers/:id', {}, (books, _, id) => books.get('customer', id)),
  endpoint('DELETE /v1/customers/:id', {}, (books, _, id) => {
    const customer = books.get('customer', id);
    for (const subscription of books.all('subscription'))
      if (subscription.customer === id && subscription.status !== 'canceled') endSubscription(books, subscription);
    books.remove(books.save(customer, 'customer.deleted'));
    return { id, object: 'customer', deleted: true };
  }),
  endpoint(
    'GET /v1/customers/:id/payment_methods',
    { ...listParams, type: z.literal('card').optional() },
    (books, params, id) => {
      const { id: customer } = books.get('customer', id);
      return listOf(
        `/v1/customers/${id}/payment_methods`,
        books.all('payment_method').filter((method) => method.customer === customer),
        params,
      );
    },
  ),
  endpoint('GET /v1/payment_methods/:id', {}, (books, _, id) => books.get('payment_method', id)),
  endpoint('POST /v1/payment_methods/:id/attach', { customer: z.string() }, (books, { customer }, token) =>
    attachCard(books, books.get('customer', customer, 'customer').id, testTokens[token] ?? ''),
  ),
];
