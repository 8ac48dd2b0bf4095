import * as z from 'zod';
import { requireCharges, schemesOn } from './accounts.ts';
import { SCHEMES, schemeOf } from './banks.ts';
import type { Books } from './books.ts';
import { behaviourOf } from './cards.ts';
import { checkDebit, startDebit } from './debits.ts';
import { openDispute } from './disputes.ts';
import { currencyCode, endpoint, flag, integer, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest, SimulatorError } from './errors.ts';
import type { PaymentIntent } from './objects.ts';

/** In Stripe's own units. */
const minimums: Record<string, number> = {
  usd: 50,
  eur: 50,
  cad: 50,
  aud: 50,
  nzd: 50,
  chf: 50,
  sgd: 50,
  brl: 50,
  inr: 50,
  gbp: 30,
  jpy: 50,
  dkk: 250,
  sek: 300,
  nok: 300,
  pln: 200,
  aed: 200,
  ron: 200,
  myr: 200,
  hkd: 400,
  mxn: 1000,
  thb: 1000,
  czk: 1500,
  huf: 17_500,
  // These are settled in dollars, so their minimum is what 0.50 USD buys. The rates are made up.
  try: 2000,
  idr: 800_000,
  cop: 200_000,
};
const steps: Record<string, number> = { isk: 100, bhd: 10, jod: 10, kwd: 10, omr: 10, tnd: 10 };

export const LARGEST_AMOUNT = 999_999_999_999;

export const minimumCharge = (currency: string): number => minimums[currency] ?? 1;

export function checkAmount(amount: number, currency: string): void {
  if (amount < minimumCharge(currency))
    throw badRequest('Amount is below the minimum for this currency.', 'amount', 'amount_too_small');
  if (amount > LARGEST_AMOUNT)
    throw badRequest('Amount must be no more than twelve digits.', 'amount', 'amount_too_large');
  if (amount % (steps[currency] ?? 1) !== 0)
    throw badRequest(`Amounts in ${currency} must be a multiple of ${steps[currency]}.`, 'amount');
}

export function newIntent(
  books: Books,
  fields: Pick<PaymentIntent, 'amount' | 'currency' | 'customer' | 'description' | 'metadata'>,
): PaymentIntent {
  const untried = { amount_received: 0, last_payment_error: null, latest_charge: null, payment_method: null };
  return { ...books.stamp('pi'), object: 'payment_intent', ...fields, ...untried, status: 'requires_payment_method' };
}

/** Tries a card, and answers with the intent as it then stands. */
export function confirmIntent(
  books: Books,
  intent: PaymentIntent,
  paymentMethod: string,
  { cardholderPresent }: { cardholderPresent: boolean },
): PaymentIntent {
  const card = behaviourOf(books, paymentMethod);
  const decline = card.needsCardholder && cardholderPresent ? undefined : card.decline;
  const { amount, currency, customer, metadata } = intent;
  const charge = books.save(
    {
      ...books.stamp('ch'),
      object: 'charge',
      amount,
      currency,
      customer,
      metadata,
      amount_refunded: 0,
      disputed: false,
      refunded: false,
      payment_intent: intent.id,
      payment_method: paymentMethod,
      status: decline ? 'failed' : 'succeeded',
    },
    decline ? 'charge.failed' : 'charge.succeeded',
  );
  const tried = { ...intent, latest_charge: charge.id };
  if (decline)
    return books.save(
      { ...tried, last_payment_error: { type: 'card_error', ...decline } },
      'payment_intent.payment_failed',
    );

  const paid = books.save(
    { ...tried, status: 'succeeded', amount_received: amount, payment_method: paymentMethod, last_payment_error: null },
    'payment_intent.succeeded',
  );
  if (card.disputed) openDispute(books, charge, amount);
  return paid;
}

export const allowedMethods = z.array(z.enum(['card', ...SCHEMES])).optional();

export const paymentEndpoints = [
  endpoint(
    'POST /v1/payment_intents',
    {
      amount: integer,
      currency: currencyCode,
      customer: z.string(),
      payment_method: z.string(),
      confirm: flag.pipe(z.literal(true)),
      off_session: flag.default(false),
      error_on_requires_action: flag.default(false),
      return_url: z.url().optional(),
      allowed_payment_method_types: allowedMethods,
      description: z.string().max(1000).optional(),
      metadata,
    },
    (books, { amount, currency, customer, payment_method, description = null, metadata, ...how }) => {
      requireCharges(books);
      checkAmount(amount, currency);
      // Stripe's docs say that an intent with dynamic payment methods "may" need one, whatever method is confirmed.
      if (!how.off_session && !how.return_url)
        throw badRequest('A return_url is needed, since some payment methods redirect.', 'return_url');
      books.get('customer', customer, 'customer');
      const method = books.get('payment_method', payment_method, 'payment_method');
      if (method.customer !== customer) {
        throw badRequest('The payment method is not attached to this customer.', 'payment_method');
      }
      const untried = newIntent(books, { amount, currency, customer, description, metadata });
      const scheme = schemeOf(method);
      const allowed = how.allowed_payment_method_types?.includes(scheme ?? 'card') ?? true;
      if (!allowed || (scheme && !schemesOn(books).includes(scheme)))
        throw badRequest(`This payment does not take ${method.type}.`, 'allowed_payment_method_types');
      if (scheme) {
        checkDebit(scheme, untried);
        return startDebit(books, untried, payment_method);
      }
      // A cardholder who is present can be sent to their bank, which no request to this API does by itself.
      if (!how.off_session && !how.error_on_requires_action && behaviourOf(books, payment_method).needsCardholder)
        return books.save({ ...untried, payment_method, status: 'requires_action' });
      const intent = confirmIntent(books, untried, payment_method, { cardholderPresent: false });
      const failure = intent.last_payment_error;
      if (failure)
        throw new SimulatorError(402, failure.message ?? '', {
          ...failure,
          type: 'card_error',
          charge: intent.latest_charge,
          payment_intent: intent,
        });
      return intent;
    },
  ),
  endpoint('GET /v1/payment_intents/:id', {}, (books, _, id) => books.get('payment_intent', id)),
  endpoint('GET /v1/payment_intents', { ...listParams, customer: z.string().optional() }, (books, params) => {
    books.requireInMode('customer', params.customer);
    return listOf(
      '/v1/payment_intents',
      books.all('payment_intent').filter(({ customer }) => !params.customer || customer === params.customer),
      params,
    );
  }),
];
