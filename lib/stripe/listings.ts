import type Stripe from 'stripe';
import type { LostPayment } from '../model/attempt.ts';
import type { Instant } from '../platform/calendar.ts';
import { fromUnixSeconds, unixSeconds } from '../platform/calendar.ts';
import { isId } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';
import type { Services } from '../platform/services.ts';
import type { RequestOptions } from '../platform/stripe.ts';
import { onAccount, stripeIdOf } from '../platform/stripe.ts';
import { moneyAtStripe } from '../platform/stripe-amounts.ts';
import { priceIdOf, subscriptionIdOf } from './invoices.ts';
import { intentOutcome } from './outcomes.ts';
import { seeDispute, seeRefund } from './refunds.ts';

// Pages of what an account holds, for comparing with the table. Each call waits for the account's turn.

export interface SeenPayment {
  id: string;
  succeeded: boolean;
  /** Such as a debit that is on its way. */
  processing: boolean;
  amount: Money;
  received: Money;
  customerId: string | null;
  /** Set on every payment that Dues itself started. */
  attemptId: string | null;
}

const seePayment = (intent: Stripe.PaymentIntent): SeenPayment => ({
  id: intent.id,
  succeeded: intent.status === 'succeeded',
  processing: intent.status === 'processing',
  amount: moneyAtStripe(intent),
  received: moneyAtStripe({ amount: intent.amount_received, currency: intent.currency }),
  customerId: stripeIdOf(intent.customer),
  attemptId: intent.metadata.duesAttemptId ?? null,
});

/** Does not wait for a turn. */
export async function readPayment(services: Services, account: string, id: string): Promise<SeenPayment> {
  const { v1 } = (await services.stripe()).client;
  return seePayment(await v1.paymentIntents.retrieve(id, {}, onAccount(account)));
}

/** Dues's latest debits on a mandate that the bank refused or took back. Does not wait for a turn. */
export async function readUndoneDebits(
  services: Services,
  account: string,
  { customerId, cardId }: { customerId: string; cardId: string },
): Promise<{ paymentIntentId: string; attemptId: string; returned: boolean }[]> {
  const { v1 } = (await services.stripe()).client;
  const filter = { customer: customerId, limit: 100, expand: ['data.latest_charge'] };
  const { data } = await v1.paymentIntents.list(filter, onAccount(account));
  return data.flatMap(({ id, latest_charge: charge, metadata: { duesAttemptId: attemptId } }) => {
    if (!attemptId || !charge || typeof charge === 'string' || charge.payment_method !== cardId) return [];
    return charge.disputed || charge.status === 'failed'
      ? [{ paymentIntentId: id, attemptId, returned: charge.disputed }]
      : [];
  });
}

export interface Stretch {
  account: string;
  from: Instant;
  to: Instant;
  cursor: string | null;
}

async function readPage<Source extends { id: string }, Seen>(
  services: Services,
  { account, from, to, cursor }: Stretch,
  list: (
    v1: Stripe['v1'],
    filter: Stripe.PaginationParams & { created: Stripe.RangeQueryParam },
    options: RequestOptions,
  ) => Promise<Stripe.ApiList<Source>>,
  see: (source: Source) => Seen[],
): Promise<{ data: Seen[]; nextCursor: string | null }> {
  await services.paceStripe(account);
  const filter = {
    created: { gte: unixSeconds(from), lte: unixSeconds(to) },
    limit: 100,
    starting_after: cursor ?? undefined,
  };
  const { data, has_more } = await list((await services.stripe()).client.v1, filter, onAccount(account));
  return { data: data.flatMap(see), nextCursor: (has_more && data.at(-1)?.id) || null };
}

export const listPayments = (services: Services, stretch: Stretch) =>
  readPage(
    services,
    stretch,
    (v1, filter, options) => v1.paymentIntents.list(filter, options),
    (intent) => [seePayment(intent)],
  );

/** A refund or dispute with the payment that it takes money from. */
export interface Return<Seen> {
  seen: Seen;
  payment: SeenPayment;
  createdAt: Instant;
}

const expand = ['data.payment_intent'];

const withPayment =
  <Source extends Stripe.Refund | Stripe.Dispute, Seen>(see: (source: Source) => Seen) =>
  (source: Source): Return<Seen>[] => {
    const { payment_intent: intent, created } = source;
    if (!intent || typeof intent === 'string') return [];
    return [{ seen: see(source), payment: seePayment(intent), createdAt: fromUnixSeconds(created) }];
  };

export const listRefunds = (services: Services, stretch: Stretch) =>
  readPage(
    services,
    stretch,
    (v1, filter, options) => v1.refunds.list({ ...filter, expand }, options),
    withPayment(seeRefund),
  );

export const listDisputes = (services: Services, stretch: Stretch) =>
  readPage(
    services,
    stretch,
    (v1, filter, options) => v1.disputes.list({ ...filter, expand }, options),
    withPayment(seeDispute),
  );

/** A paid invoice of one of Stripe's own subscriptions. */
export interface CollectedInvoice {
  id: string;
  created: number;
  paid: Money;
  stripeSubscriptionId: string;
  /** The subscription that Dues sold it as, if Dues sold it. */
  soldAs: string | null;
  customerId: string | null;
  priceId: string | null;
}

function seeCollected(invoice: Stripe.Invoice): CollectedInvoice[] {
  const { id, created, amount_paid, currency, parent, customer } = invoice;
  const stripeSubscriptionId = subscriptionIdOf(invoice);
  if (!stripeSubscriptionId) return [];
  const soldAs = parent?.subscription_details?.metadata?.duesSubscriptionId ?? null;
  const paid = moneyAtStripe({ amount: amount_paid, currency });
  return [
    { id, created, paid, stripeSubscriptionId, soldAs, customerId: stripeIdOf(customer), priceId: priceIdOf(invoice) },
  ];
}

export const listCollectedInvoices = (services: Services, stretch: Stretch) =>
  readPage(
    services,
    stretch,
    (v1, filter, options) => v1.invoices.list({ ...filter, status: 'paid' }, options),
    seeCollected,
  );

function lostPayment(stripeAccount: string, intent: Stripe.PaymentIntent): LostPayment | null {
  const { amount, currency, metadata } = intent;
  const { duesAttemptId: attemptId = '', duesInvoiceId: invoiceId = '' } = metadata;
  const outcome = intentOutcome(intent);
  if (outcome.type !== 'PAID' && outcome.type !== 'ACCEPTED') return null;
  if (!outcome.savedCard || !isId('pay', attemptId) || !isId('inv', invoiceId)) return null;
  const params = { amount, currency, metadata, customer: stripeIdOf(intent.customer) ?? undefined };
  const request = { method: 'CARD', params, card: outcome.savedCard } as const;
  return { attemptId, invoiceId, amount: moneyAtStripe(intent), purpose: metadata, stripeAccount, request, outcome };
}

/** What Dues has collected from one customer, or has on its way, oldest first, each with what it was for if that can be told. */
export async function paymentsOfCustomer(services: Services, account: string, customer: string, from: Instant) {
  await services.paceStripe(account);
  const { v1 } = (await services.stripe()).client;
  const filter = {
    customer,
    created: { gte: unixSeconds(from) },
    expand: ['data.payment_method', 'data.latest_charge'],
    limit: 100,
  };
  const intents = await Array.fromAsync(v1.paymentIntents.list(filter, onAccount(account)));
  return intents
    .map((intent) => ({ seen: seePayment(intent), lost: lostPayment(account, intent) }))
    .filter(({ seen }) => (seen.succeeded || seen.processing) && seen.attemptId)
    .toReversed();
}
