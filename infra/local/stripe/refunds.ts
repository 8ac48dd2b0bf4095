import * as z from 'zod';
import { bankOf, schemes } from './banks.ts';
import { Books, type World } from './books.ts';
import { behaviourOf } from './cards.ts';
import { endpoint, integer, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import type { Charge, Refund } from './objects.ts';

const doomedRefunds = ({ journal }: World) => journal.shelf<string>('stripe-doomed-refunds');

const withRefunded = (charge: Charge, amount_refunded: number): Charge => ({
  ...charge,
  amount_refunded,
  refunded: amount_refunded === charge.amount,
});

export function refundCharge(
  books: Books,
  charge: Charge,
  asked: number | undefined,
  metadata: Record<string, string> = {},
): Refund {
  const left = charge.amount - charge.amount_refunded;
  const amount = asked ?? left;
  const contested = books.all('dispute').some((dispute) => dispute.charge === charge.id && dispute.status !== 'won');
  if (charge.status !== 'succeeded')
    throw badRequest('This payment has no successful charge to refund.', 'payment_intent');
  if (contested)
    throw badRequest(`Charge ${charge.id} has been charged back; cannot issue a refund.`, undefined, 'charge_disputed');
  if (left === 0)
    throw badRequest(`Charge ${charge.id} has already been refunded.`, undefined, 'charge_already_refunded');
  if (amount < 1 || amount > left)
    throw badRequest(`Refund amount must be from 1 to the unrefunded ${left}.`, 'amount');

  const bank = bankOf(books, charge.payment_method);
  if (bank && books.now - charge.created > schemes[bank.scheme].refundDays * 86_400)
    throw badRequest(`This ${bank.scheme} payment is too old to refund.`, undefined, 'charge_not_refundable');
  if (bank && schemes[bank.scheme].wholeRefunds && amount !== charge.amount)
    throw badRequest(`A ${bank.scheme} payment can be refunded only in full.`, 'amount');

  const { id, created } = books.stamp('re');
  const { currency, payment_intent } = charge;
  const refund = books.save(
    {
      id,
      created,
      object: 'refund',
      amount,
      charge: charge.id,
      currency,
      metadata,
      payment_intent,
      status: 'succeeded',
    },
    'refund.created',
  );
  books.save(withRefunded(charge, charge.amount_refunded + amount), 'charge.refunded');
  if (!bank && behaviourOf(books, charge.payment_method).refundsFail) doomedRefunds(books.world).set(id, id);
  return refund;
}

/** The bank sends back the refunds that were made to a card that cannot take them. */
export function failDoomedRefunds(world: World): void {
  for (const id of doomedRefunds(world).values()) {
    doomedRefunds(world).delete(id);
    const { books, object: refund } = Books.holding(world, 'refund', id);
    const charge = books.get('charge', refund.charge);
    books.save(withRefunded(charge, charge.amount_refunded - refund.amount));
    books.save(
      { ...refund, status: 'failed', failure_reason: 'expired_or_canceled_card' },
      'refund.updated',
      'refund.failed',
    );
  }
}

export const refundEndpoints = [
  endpoint(
    'POST /v1/refunds',
    { payment_intent: z.string(), amount: integer.optional(), metadata },
    (books, params) => {
      const { latest_charge } = books.get('payment_intent', params.payment_intent, 'payment_intent');
      return refundCharge(books, books.get('charge', latest_charge, 'payment_intent'), params.amount, params.metadata);
    },
  ),
  endpoint('GET /v1/refunds', { ...listParams, payment_intent: z.string().optional() }, (books, params) => {
    books.requireInMode('payment_intent', params.payment_intent);
    return listOf(
      '/v1/refunds',
      books.all('refund').filter((refund) => !params.payment_intent || refund.payment_intent === params.payment_intent),
      params,
    );
  }),
];
