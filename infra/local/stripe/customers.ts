import * as z from 'zod';
import { endpoint, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';

export const customerEndpoints = [
  endpoint(
    'POST /v1/customers',
    { name: z.string().max(256).optional(), email: z.string().max(512).optional(), metadata },
    (books, params) =>
      books.save({
        ...books.stamp('cus'),
        object: 'customer',
        name: params.name ?? null,
        email: params.email ?? null,
        metadata: params.metadata,
        invoice_settings: { default_payment_method: null },
      }),
  ),
  endpoint(
    'POST /v1/customers/:id',
    { invoice_settings: z.strictObject({ default_payment_method: z.string() }) },
    (books, { invoice_settings }, id) => {
      const { customer } = books.get('payment_method', invoice_settings.default_payment_method, 'payment_method');
      if (customer !== id) throw badRequest('The payment method is not attached to this customer.', 'payment_method');
      return books.save({ ...books.get('customer', id), invoice_settings }, 'customer.updated');
    },
  ),
  endpoint('GET /v1/customers/:id', {}, (books, _, id) => books.get('customer', id)),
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
];
