import { bankOf, mandateOf, schemes, setMandateStatus } from './banks.ts';
import { Books, type World } from './books.ts';
import { openDispute } from './disputes.ts';
import { badRequest } from './errors.ts';
import type { Charge, PaymentIntent, PaymentMethod, Scheme } from './objects.ts';

const DAY = 86_400;
const CLEARS_AFTER = 5 * DAY;

const onTheirWay = ({ journal }: World) => journal.shelf<string>('stripe-debits');

/** The Checkout page that each payment began on. */
export const pagesOf = (books: Books) => books.hidden<string>('debit-pages');

/** A SEPA payer tells only their bank, so Stripe learns of it from the next debit. */
const revoked = (books: Books) => books.hidden<true>('revoked-mandates');

export function revokeMandate(books: Books, { id, type }: PaymentMethod): void {
  if (type === 'sepa_debit') revoked(books).set(id, true);
  else setMandateStatus(books, id, 'inactive');
}

export function checkDebit(scheme: Scheme, { amount, currency }: Pick<PaymentIntent, 'amount' | 'currency'>): void {
  if (currency !== schemes[scheme].currency)
    throw badRequest(`${scheme} takes only ${schemes[scheme].currency}.`, 'currency');
  if (amount > schemes[scheme].limit)
    throw badRequest(`This is more than ${scheme} allows.`, 'amount', 'amount_too_large');
}

/** Stripe accepts every debit that has a mandate. The bank answers days later. */
export function startDebit(books: Books, intent: PaymentIntent, payment_method: string): PaymentIntent {
  const mandate = mandateOf(books, payment_method);
  if (mandate?.status === 'inactive')
    throw badRequest(
      'The mandate for this payment method is no longer active.',
      undefined,
      'payment_intent_mandate_invalid',
    );
  const { amount, currency, customer, metadata } = intent;
  const unrefunded = { amount_refunded: 0, disputed: false, refunded: false };
  const charge = books.save(
    {
      ...books.stamp('py'),
      object: 'charge',
      amount,
      currency,
      customer,
      metadata,
      ...unrefunded,
      payment_intent: intent.id,
      payment_method,
      payment_method_details: { [books.get('payment_method', payment_method).type]: { mandate: mandate?.id ?? null } },
      status: 'pending',
    },
    'charge.pending',
  );
  onTheirWay(books.world).set(charge.id, charge.id);
  return books.save(
    {
      ...intent,
      status: 'processing',
      payment_method,
      latest_charge: charge.id,
      last_payment_error: null,
      next_action: null,
    },
    'payment_intent.processing',
  );
}

export function failIntent(
  books: Books,
  intent: PaymentIntent,
  code: NonNullable<PaymentIntent['last_payment_error']>['code'],
): void {
  const last_payment_error = {
    type: 'invalid_request_error' as const,
    code,
    message: 'The bank did not pay this debit.',
  };
  books.save(
    { ...intent, status: 'requires_payment_method', payment_method: null, last_payment_error, next_action: null },
    'payment_intent.payment_failed',
  );
  const page = pagesOf(books).get(intent.id);
  if (page) books.save(books.get('checkout.session', page), 'checkout.session.async_payment_failed');
}

function finishDebit(books: Books, charge: Charge): void {
  onTheirWay(books.world).delete(charge.id);
  const intent = books.get('payment_intent', charge.payment_intent);
  const bank = bankOf(books, charge.payment_method);
  const failure = revoked(books).get(String(charge.payment_method)) ? 'debit_not_authorized' : bank?.fails;
  if (failure) {
    books.save({ ...charge, status: 'failed' }, 'charge.failed');
    failIntent(books, intent, failure);
    if (failure !== 'insufficient_funds' && failure !== 'refer_to_customer')
      setMandateStatus(books, charge.payment_method, 'inactive');
    return;
  }
  const paid = books.save({ ...charge, status: 'succeeded' }, 'charge.succeeded');
  books.save({ ...intent, status: 'succeeded', amount_received: intent.amount }, 'payment_intent.succeeded');
  const page = pagesOf(books).get(intent.id);
  if (page)
    books.save(
      { ...books.get('checkout.session', page), payment_status: 'paid' },
      'checkout.session.async_payment_succeeded',
    );
  setMandateStatus(books, charge.payment_method, 'active');
  if (bank?.disputed) openDispute(books, paid, paid.amount);
}

/** The banks answer for every debit that has had its days. */
export function finishDebits(world: World, afterSeconds = CLEARS_AFTER): void {
  for (const id of onTheirWay(world).values()) {
    const { books, object: charge } = Books.holding(world, 'charge', id);
    if (books.now - charge.created >= afterSeconds) finishDebit(books, charge);
  }
}
