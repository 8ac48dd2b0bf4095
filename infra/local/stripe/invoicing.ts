import { type Invoice, type InvoiceLine, listed, type Subscription, type SubscriptionItem } from './billing-objects.ts';
import { type Books, newId } from './books.ts';
import { balances } from './customer-balance.ts';
import { SimulatorError } from './errors.ts';
import type { PaymentIntent } from './objects.ts';
import { confirmIntent, minimumCharge, newIntent } from './payments.ts';

export const itemOf = ({ items }: Subscription) => items.data[0] as SubscriptionItem;

export const subscriptionIdOf = ({ parent }: Invoice) => String(parent?.subscription_details?.subscription);

export function cardFor(books: Books, own: Subscription): string | null {
  const { invoice_settings, default_source } = books.get('customer', own.customer);
  const method =
    own.default_payment_method ?? own.default_source ?? invoice_settings.default_payment_method ?? default_source;
  return method && String(method);
}

export function lineFor(
  subscription: Subscription,
  fields: Pick<InvoiceLine, 'amount' | 'description' | 'period'>,
  proration = false,
): InvoiceLine {
  const { id: subscription_item, price } = itemOf(subscription);
  const details = { invoice_item: null, proration, proration_details: null, subscription: subscription.id };
  return {
    ...fields,
    id: newId('il'),
    object: 'line_item',
    discount_amounts: [],
    parent: {
      type: 'subscription_item_details',
      subscription_item_details: { ...details, subscription_item },
      invoice_item_details: null,
    },
    pricing: {
      type: 'price_details',
      price_details: { price: price.id, product: String(price.product) },
      unit_amount_decimal: null,
    },
  };
}

/** An invoice that is not stored yet. Credit, and an amount too small to charge, wait on the customer's balance. */
export function draftInvoice(
  books: Books,
  { id, customer, currency, metadata }: Subscription,
  billing_reason: Invoice['billing_reason'],
  lines: InvoiceLine[],
): Invoice {
  const stamp = books.stamp('in');
  const total = lines.reduce((sum, { amount }) => sum + amount, 0);
  const starting_balance = balances(books).get(String(customer)) ?? 0;
  const owed = total + starting_balance;
  return {
    ...stamp,
    object: 'invoice',
    // Stripe counts on from a prefix of the customer's. Dues relies only on the number being Stripe's own.
    number: `${stamp.id.slice(-8).toUpperCase()}-0001`,
    status: 'open',
    billing_reason,
    customer,
    currency,
    total,
    starting_balance,
    amount_due: owed < minimumCharge(currency) ? 0 : owed,
    amount_paid: 0,
    attempt_count: 0,
    next_payment_attempt: null,
    period_start: books.now,
    period_end: books.now,
    lines: listed(lines),
    total_discount_amounts: [],
    total_taxes: [],
    hosted_invoice_url: `${books.world.pagesUrl()}/_local/invoice/${stamp.id}`,
    parent: {
      type: 'subscription_details',
      quote_details: null,
      subscription_details: { metadata, subscription: id },
    },
    status_transitions: { finalized_at: books.now, paid_at: null, voided_at: null, marked_uncollectible_at: null },
  };
}

export function finalize(books: Books, invoice: Invoice): Invoice {
  balances(books).set(String(invoice.customer), invoice.total + invoice.starting_balance - invoice.amount_due);
  return books.save(invoice, 'invoice.finalized');
}

/** Tries a card for what is due, and answers with the payment as it then stands. */
export function chargeFor(books: Books, invoice: Invoice, card: string, cardholderPresent = false): PaymentIntent {
  const { amount_due: amount, currency, customer } = invoice;
  const intent = newIntent(books, { amount, currency, customer, description: 'Subscription', metadata: {} });
  return confirmIntent(books, intent, card, { cardholderPresent });
}

/** Charges what is due, if anything is, or fails as the API does on a decline. */
export function chargeOrRefuse(books: Books, invoice: Invoice, card: string | null, cardholderPresent = false) {
  if (invoice.amount_due === 0) return null;
  const intent = card ? chargeFor(books, invoice, card, cardholderPresent) : null;
  if (intent?.status === 'succeeded') return intent;
  const { message = 'The customer has no payment method.', ...failure } = intent?.last_payment_error ?? {};
  if (intent?.last_payment_error?.code === 'authentication_required') {
    const code = `${invoice.billing_reason === 'subscription_update' ? 'subscription' : 'invoice'}_payment_intent_requires_action`;
    throw new SimulatorError(402, message, { type: 'card_error', code });
  }
  throw new SimulatorError(402, message, { ...failure, type: 'card_error' });
}

/** What each invoice of a pending update will make of its subscription, once it is paid. */
export const pendingUpdates = (books: Books) => books.hidden<Subscription>('pending-updates');

function closePendingUpdate(books: Books, invoice: Invoice): void {
  const after = pendingUpdates(books).get(invoice.id);
  if (!after) return;
  pendingUpdates(books).delete(invoice.id);
  const { items, billing_cycle_anchor } = after;
  const applied = invoice.status === 'paid' && { items, billing_cycle_anchor };
  books.save(
    { ...books.get('subscription', after.id), ...applied, pending_update: null },
    'customer.subscription.updated',
  );
}

/** A subscription is active again once its invoice is paid or void. */
function reopen(books: Books, invoice: Invoice): void {
  closePendingUpdate(books, invoice);
  const subscription = books.get('subscription', subscriptionIdOf(invoice));
  if (subscription.latest_invoice === invoice.id && ['past_due', 'unpaid'].includes(subscription.status))
    books.save({ ...subscription, status: 'active' }, 'customer.subscription.updated');
}

/** With no intent, there was nothing to pay, or it was paid outside Stripe. */
export function markPaid(books: Books, invoice: Invoice, intent: PaymentIntent | null): Invoice {
  if (intent) {
    books.save({
      ...books.stamp('inpay'),
      object: 'invoice_payment',
      invoice: invoice.id,
      status: 'paid',
      amount_paid: intent.amount,
      payment: { type: 'payment_intent', payment_intent: intent.id },
    });
  }
  const outOfBand = !intent && invoice.amount_due > 0;
  const paid = books.save(
    {
      ...invoice,
      status: 'paid',
      amount_paid: invoice.amount_due,
      next_payment_attempt: null,
      status_transitions: { ...invoice.status_transitions, paid_at: books.now },
    },
    'invoice.paid',
    ...(outOfBand ? [] : ['invoice.payment_succeeded' as const]),
  );
  reopen(books, paid);
  return paid;
}

export function markVoid(books: Books, invoice: Invoice): Invoice {
  const customer = String(invoice.customer);
  balances(books).set(customer, (balances(books).get(customer) ?? 0) + invoice.amount_due - invoice.total);
  const status_transitions = { ...invoice.status_transitions, voided_at: books.now };
  const voided = books.save(
    { ...invoice, status: 'void', next_payment_attempt: null, status_transitions },
    'invoice.voided',
  );
  reopen(books, voided);
  return voided;
}
