import type Stripe from 'stripe';
import type { Line } from '../model/invoice.ts';
import type { SeenInvoice } from '../model/stripe-reading.ts';
import { fromUnixSeconds } from '../platform/calendar.ts';
import type { Services } from '../platform/services.ts';
import type { RequestOptions } from '../platform/stripe.ts';
import { onAccount, orMissing, stripeIdOf } from '../platform/stripe.ts';
import { fromStripeAmount } from '../platform/stripe-amounts.ts';
import type { Reader, StripeSubscription } from './subscriptions.ts';
import { dayOf, offerIdOf } from './subscriptions.ts';

// Stripe Billing's invoices.

const isProration = ({ parent }: Stripe.InvoiceLineItem) =>
  Boolean((parent?.subscription_item_details ?? parent?.invoice_item_details)?.proration);

/** The line that buys a whole period. The invoice's own dates are not the service period. */
const periodLine = ({ lines }: Stripe.Invoice) =>
  lines.data.find((line) => line.parent?.subscription_item_details && !isProration(line));

const mainLine = (invoice: Stripe.Invoice) =>
  periodLine(invoice) ?? invoice.lines.data.findLast((line) => isProration(line) && line.amount >= 0);

export const priceIdOf = (invoice: Stripe.Invoice): string | null =>
  stripeIdOf(mainLine(invoice)?.pricing?.price_details?.price);

const totalOf = (parts: { amount: number }[] | null) => (parts ?? []).reduce((all, { amount }) => all + amount, 0);

function lineKind(line: Stripe.InvoiceLineItem): Line['kind'] {
  if (!isProration(line)) return line.amount < 0 ? 'DISCOUNT' : 'PLAN';
  return line.amount < 0 ? 'PRORATION_CREDIT' : 'PRORATION_CHARGE';
}

/** An invoice comes with only its first few lines, and the one that buys the period may be last. */
export async function withAllLines(
  v1: Stripe['v1'],
  account: string,
  invoice: Stripe.Invoice,
): Promise<Stripe.Invoice> {
  if (!invoice.lines.has_more) return invoice;
  const data = await Array.fromAsync(v1.invoices.listLineItems(invoice.id, { limit: 100 }, onAccount(account)));
  return { ...invoice, lines: { ...invoice.lines, data, has_more: false } };
}

const statuses: Record<string, SeenInvoice['status']> = {
  open: 'OPEN',
  uncollectible: 'WRITTEN_OFF',
  paid: 'PAID',
  void: 'VOID',
};

const causes: Record<string, SeenInvoice['cause']> = {
  subscription_create: 'PURCHASE',
  subscription_cycle: 'RENEWAL',
  subscription_update: 'CHANGE',
};

/** Stripe's balance is what the customer owes, so credit is negative. */
const creditGained = ({ starting_balance: before, total, amount_due }: Stripe.Invoice) =>
  Math.min(0, before) - Math.min(0, before + total - amount_due);

/** An invoice with all its lines, or a preview of one. */
export function seeInvoice(source: Stripe.Invoice, subscription: Stripe.Subscription, reader: Reader): SeenInvoice {
  const inMinor = (amount: number) => fromStripeAmount(amount, reader.currency);
  const taxes = (behavior: string) =>
    inMinor(totalOf(source.total_taxes?.filter(({ tax_behavior }) => tax_behavior === behavior) ?? null));
  // Nothing is owed on a change that takes effect only if it is paid.
  const isOffer = source.status === 'open' && source.id === offerIdOf(subscription);
  const whole = periodLine(source);
  const period = mainLine(source)?.period ?? { start: source.period_start, end: source.period_end };
  const payment = source.payments?.data.find(({ status }) => status === 'paid')?.payment;
  return {
    id: source.id,
    number: source.number ?? null,
    created: source.created,
    status: (!isOffer && statuses[source.status ?? '']) || 'DRAFT',
    unfinalized: source.status === 'draft' && Boolean(source.last_finalization_error),
    cause: causes[source.billing_reason ?? ''] ?? 'OTHER',
    forTrial: source.total === 0 && (whole?.period.start ?? source.created) < (subscription.trial_end ?? 0),
    priceId: priceIdOf(source),
    periodStart: dayOf(period.start, reader),
    periodEnd: dayOf(period.end, reader),
    previousStart: dayOf(source.period_start, reader),
    wholePeriod: whole
      ? { listPrice: inMinor(whole.amount), discount: inMinor(totalOf(whole.discount_amounts ?? null)) }
      : null,
    lines: source.lines.data.map((line) => ({
      kind: lineKind(line),
      description: line.description,
      amount: inMinor(line.amount),
    })),
    discount: inMinor(totalOf(source.total_discount_amounts)),
    taxAdded: taxes('exclusive'),
    taxIncluded: taxes('inclusive'),
    total: inMinor(source.amount_due),
    creditGained: inMinor(creditGained(source)),
    tries: source.attempt_count,
    nextTryOn: source.next_payment_attempt ? dayOf(source.next_payment_attempt, reader) : null,
    paidAt: fromUnixSeconds(source.status_transitions.paid_at ?? source.created),
    paymentIntentId: stripeIdOf(payment?.payment_intent),
    pageUrl: source.hosted_invoice_url ?? null,
  };
}

/** A subscription's invoices from the second `from` on, oldest first. */
export async function readInvoices(
  services: Services,
  reader: Reader,
  { source }: StripeSubscription,
  from: number,
): Promise<SeenInvoice[]> {
  const { v1 } = (await services.stripe()).client;
  const filter = { subscription: source.id, created: { gte: from }, limit: 100, expand: ['data.payments'] };
  const invoices: SeenInvoice[] = [];
  for await (const invoice of v1.invoices.list(filter, onAccount(reader.account)))
    invoices.unshift(seeInvoice(await withAllLines(v1, reader.account, invoice), source, reader));
  return invoices;
}

export async function readLatestInvoice(
  services: Services,
  reader: Reader,
  { source, latestInvoiceId }: StripeSubscription,
): Promise<SeenInvoice | null> {
  if (!latestInvoiceId) return null;
  const { invoices } = (await services.stripe()).client.v1;
  return seeInvoice(await invoices.retrieve(latestInvoiceId, {}, onAccount(reader.account)), source, reader);
}

/** The second in which a subscription's oldest open invoice was made. */
export async function oldestOpenSince(services: Services, account: string, subscription: string) {
  const { invoices } = (await services.stripe()).client.v1;
  const open = await Array.fromAsync(invoices.list({ subscription, status: 'open', limit: 100 }, onAccount(account)));
  return open.at(-1)?.created;
}

export const subscriptionIdOf = ({ parent }: Stripe.Invoice) => stripeIdOf(parent?.subscription_details?.subscription);

export async function subscriptionOfInvoice(services: Services, account: string, id: string): Promise<string | null> {
  const { v1 } = (await services.stripe()).client;
  const invoice = await orMissing(v1.invoices.retrieve(id, {}, onAccount(account)));
  return invoice && subscriptionIdOf(invoice);
}

export async function invoiceOfPayment(services: Services, account: string, payment_intent: string) {
  const { v1 } = (await services.stripe()).client;
  const filter = { payment: { type: 'payment_intent' as const, payment_intent }, limit: 1 };
  return stripeIdOf((await v1.invoicePayments.list(filter, onAccount(account))).data[0]?.invoice);
}

/** Paying also ends Stripe's retries. */
export async function payStripeInvoice(
  services: Services,
  id: string,
  { offline, present }: { offline: boolean; present: boolean },
  options: RequestOptions,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  await v1.invoices.pay(id, offline ? { paid_out_of_band: true } : { off_session: !present }, options);
}
