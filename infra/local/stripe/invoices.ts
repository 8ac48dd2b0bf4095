import * as z from 'zod';
import { type Invoice, listed } from './billing-objects.ts';
import type { Books } from './books.ts';
import { newPaymentMethod } from './cards.ts';
import { endpoint, flag, listOf, listParams } from './endpoint.ts';
import { badRequest } from './errors.ts';
import { cardFor, chargeOrRefuse, markPaid, markVoid, subscriptionIdOf } from './invoicing.ts';
import { afterChange, liveSubscription, priceChange } from './subscriptions.ts';

function openInvoice(books: Books, id: string): Invoice {
  const invoice = books.get('invoice', id);
  if (invoice.status !== 'open')
    throw badRequest(`Only an open invoice can be paid or voided. This one is ${invoice.status}.`);
  return invoice;
}

/** What happens when a card is entered on an invoice's hosted page. The card is not saved. */
export function payOnPage(books: Books, id: string, number: string): void {
  const invoice = openInvoice(books, id);
  markPaid(books, invoice, chargeOrRefuse(books, invoice, newPaymentMethod(books, number).id, true));
}

const invoiceFilters = {
  ...listParams,
  subscription: z.string().optional(),
  status: z.enum(['open', 'paid']).optional(),
};

export const invoiceEndpoints = [
  endpoint('GET /v1/invoices/:id', {}, (books, _, id) => books.get('invoice', id)),
  endpoint('GET /v1/invoices', invoiceFilters, (books, params) => {
    const own = books
      .all('invoice')
      .filter((invoice) => !params.subscription || subscriptionIdOf(invoice) === params.subscription)
      .filter(({ status }) => !params.status || status === params.status);
    // Stripe leaves the payments out unless they are asked for.
    const payments =
      (params as { expand?: string[] }).expand?.includes('data.payments') && books.all('invoice_payment');
    const withPayments = (invoice: Invoice) =>
      payments ? { ...invoice, payments: listed(payments.filter((one) => one.invoice === invoice.id)) } : invoice;
    return listOf('/v1/invoices', own.map(withPayments), params);
  }),
  endpoint(
    'POST /v1/invoices/create_preview',
    { subscription: z.string(), subscription_details: priceChange },
    (books, params) => {
      const subscription = liveSubscription(books, params.subscription, 'subscription');
      const { invoice } = afterChange(books, subscription, params.subscription_details);
      if (!invoice) throw badRequest('The simulator previews only a change that is invoiced at once.');
      return { ...invoice, id: `upcoming_${invoice.id}`, status: 'draft', hosted_invoice_url: null };
    },
  ),
  endpoint(
    'POST /v1/invoices/:id/pay',
    { paid_out_of_band: flag.optional(), payment_method: z.string().optional(), off_session: flag.optional() },
    (books, { paid_out_of_band, payment_method }, id) => {
      const invoice = openInvoice(books, id);
      if (payment_method && books.get('payment_method', payment_method, 'payment_method').customer !== invoice.customer)
        throw badRequest('The payment method is not attached to this customer.', 'payment_method');
      const card = payment_method ?? cardFor(books, books.get('subscription', subscriptionIdOf(invoice)));
      return markPaid(books, invoice, paid_out_of_band ? null : chargeOrRefuse(books, invoice, card));
    },
  ),
  endpoint('POST /v1/invoices/:id/void', {}, (books, _, id) => markVoid(books, openInvoice(books, id))),
  endpoint(
    'GET /v1/invoice_payments',
    { ...listParams, payment: z.strictObject({ type: z.literal('payment_intent'), payment_intent: z.string() }) },
    (books, params) =>
      listOf(
        '/v1/invoice_payments',
        books.all('invoice_payment').filter(({ payment }) => payment.payment_intent === params.payment.payment_intent),
        params,
      ),
  ),
];
