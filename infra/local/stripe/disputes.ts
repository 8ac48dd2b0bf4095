import * as z from 'zod';
import { bankOf, setMandateStatus } from './banks.ts';
import type { Books } from './books.ts';
import { endpoint, listOf, listParams } from './endpoint.ts';
import { badRequest } from './errors.ts';
import type { Charge, Dispute } from './objects.ts';

/** An account that has been told to lack funds returns a debit for that reason. */
const reasonForReturn = (books: Books, { payment_method }: Charge) =>
  bankOf(books, payment_method)?.fails === 'insufficient_funds' ? 'insufficient_funds' : 'debit_not_authorized';

export function openDispute(books: Books, charge: Charge, amount: number): Dispute {
  if (charge.status !== 'succeeded' || amount > charge.amount)
    throw badRequest('A dispute is for at most the amount of a successful charge.', 'amount');
  const isDebit = bankOf(books, charge.payment_method) !== undefined;
  if (isDebit && amount !== charge.amount) throw badRequest('A bank returns all of a debit.', 'amount');
  books.save({ ...charge, disputed: true });
  const { currency, payment_intent } = charge;
  const opened = books.save(
    {
      ...books.stamp('du'),
      object: 'dispute',
      amount,
      charge: charge.id,
      currency,
      payment_intent,
      reason: isDebit ? reasonForReturn(books, charge) : 'fraudulent',
      status: isDebit ? 'lost' : 'needs_response',
      balance_transactions: [{ amount: -amount }],
    },
    'charge.dispute.created',
  );
  if (!isDebit) return opened;
  if (opened.reason !== 'insufficient_funds') setMandateStatus(books, charge.payment_method, 'inactive');
  return books.save(opened, 'charge.dispute.closed');
}

/** Stripe calls the last two `prevented`. One is `resolved` by giving the money back, and one `blocked` with none moved. */
export const DISPUTE_OUTCOMES = ['won', 'lost', 'resolved', 'blocked'] as const;
export type DisputeOutcome = (typeof DISPUTE_OUTCOMES)[number];

/** Opens a dispute unless the charge has one, and closes it if an outcome is given. */
export function dispute(books: Books, charge: Charge, amount = charge.amount, outcome?: DisputeOutcome): Dispute {
  const isDebit = bankOf(books, charge.payment_method) !== undefined;
  if (isDebit && outcome && outcome !== 'lost')
    throw badRequest('A returned debit is lost, and has no appeal.', 'outcome');
  const opened = books.all('dispute').find((other) => other.charge === charge.id) ?? openDispute(books, charge, amount);
  if (!outcome || isDebit) return opened;
  const taken = { amount: -opened.amount };
  const moved = { won: [taken, { amount: opened.amount }], lost: [taken], resolved: [taken], blocked: [] };
  const status = outcome === 'won' || outcome === 'lost' ? outcome : 'prevented';
  return books.save({ ...opened, status, balance_transactions: moved[outcome] }, 'charge.dispute.closed');
}

export const disputeEndpoints = [
  endpoint('GET /v1/disputes', { ...listParams, payment_intent: z.string().optional() }, (books, params) =>
    listOf(
      '/v1/disputes',
      books.all('dispute').filter((other) => !params.payment_intent || other.payment_intent === params.payment_intent),
      params,
    ),
  ),
];
