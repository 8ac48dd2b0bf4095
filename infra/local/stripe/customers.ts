import * as z from 'zod';
import { schemesOn } from './accounts.ts';
import { bankTokens, giveMandate, mandateOf, newBankAccount, SCHEMES } from './banks.ts';
import { endSubscription } from './billing-cycle.ts';
import type { Books } from './books.ts';
import { attachCard, newPaymentMethod, testTokens } from './cards.ts';
import { endpoint, flag, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import type { Customer } from './objects.ts';

/** Empty text clears a field. */
const clearable = (max: number) =>
  z
    .string()
    .max(max)
    .transform((text) => text || null);
const cleared = z.literal('').transform(() => null);
const part = clearable(5000).default(null);

export const address = z.strictObject({
  line1: part,
  line2: part,
  city: part,
  state: part,
  postal_code: part,
  country: part,
});

const details = {
  name: clearable(256).exactOptional(),
  email: clearable(512).exactOptional(),
  phone: clearable(20).exactOptional(),
  description: clearable(5000).exactOptional(),
  address: cleared.or(address).exactOptional(),
  metadata,
};

export const newCustomer = (books: Books, fields: Partial<Customer>): Customer =>
  books.save({
    ...books.stamp('cus'),
    object: 'customer',
    name: null,
    email: null,
    phone: null,
    description: null,
    address: null,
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
  endpoint('POST /v1/customers', { ...details, source: z.string().optional() }, (books, params) => {
    const { source, ...fields } = params;
    const customer = newCustomer(books, fields);
    return source ? addSource(books, customer, testTokens[source] ?? '') : customer;
  }),
  endpoint(
    'POST /v1/customers/:id',
    {
      ...details,
      shipping: cleared.optional(),
      invoice_settings: z.strictObject({ default_payment_method: z.string() }).exactOptional(),
    },
    (books, params, id) => {
      const before = books.get('customer', id);
      const card = params.invoice_settings?.default_payment_method;
      if (card && books.get('payment_method', card, 'payment_method').customer !== id)
        throw badRequest('The payment method is not attached to this customer.', 'payment_method');
      const { name, email, phone, description, address, invoice_settings } = { ...before, ...params };
      const tags = Object.entries({ ...before.metadata, ...params.metadata }).filter(([, value]) => value !== '');
      const fields = { name, email, phone, description, address, metadata: Object.fromEntries(tags) };
      return books.save({ ...before, ...fields, invoice_settings }, 'customer.updated');
    },
  ),
  endpoint('GET /v1/customers', { ...listParams, email: z.string() }, (books, params) =>
    listOf(
      '/v1/customers',
      books.all('customer').filter(({ email }) => email === params.email),
      params,
    ),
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
        books
          .all('payment_method')
          .filter((method) => method.customer === customer && method.type === (params.type ?? method.type)),
        params,
      );
    },
  ),
  endpoint('GET /v1/payment_methods/:id', {}, (books, _, id) => books.get('payment_method', id)),
  endpoint('POST /v1/payment_methods/:id/detach', {}, (books, _, id) => {
    const method = books.get('payment_method', id);
    if (!method.customer) throw badRequest('The payment method is not attached to a customer.');
    const owner = books.get('customer', String(method.customer));
    if (owner.invoice_settings.default_payment_method === id)
      books.save({ ...owner, invoice_settings: { default_payment_method: null } }, 'customer.updated');
    else if (owner.default_source === id) books.save({ ...owner, default_source: null }, 'customer.updated');
    return books.save({ ...method, customer: null }, 'payment_method.detached');
  }),
  endpoint('POST /v1/payment_methods/:id/attach', { customer: z.string() }, (books, { customer }, token) =>
    attachCard(books, books.get('customer', customer, 'customer').id, testTokens[token] ?? ''),
  ),
  endpoint(
    'POST /v1/setup_intents',
    {
      customer: z.string(),
      payment_method: z.string(),
      confirm: flag.pipe(z.literal(true)),
      allowed_payment_method_types: z.array(z.enum(SCHEMES)),
      mandate_data: z.strictObject({ customer_acceptance: z.strictObject({ type: z.literal('offline') }) }),
    },
    (books, params) => {
      const { id: customer } = books.get('customer', params.customer, 'customer');
      const offered = schemesOn(books).filter((name) => params.allowed_payment_method_types.includes(name));
      const { id } = giveMandate(
        books,
        newBankAccount(books, bankTokens[params.payment_method] ?? '', offered),
        customer,
      );
      return books.save({
        ...books.stamp('seti'),
        object: 'setup_intent',
        customer,
        payment_method: id,
        mandate: mandateOf(books, id)?.id ?? null,
        status: 'succeeded',
      });
    },
  ),
  endpoint('GET /v1/mandates/:id', {}, (books, _, id) => books.get('mandate', id)),
];
