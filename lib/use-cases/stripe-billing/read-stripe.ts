import type Stripe from 'stripe';
import { linkOf, type StripeLink } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import { onAccount } from '../../platform/stripe.ts';
import { invoiceIdFor, priceIdOf } from '../../rules/stripe-billing/stripe-invoice.ts';
import { allPlans } from '../../store/plan-items.ts';
import { itemOf, nextPriceId, type Reading } from '../../stripe/subscriptions.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

const expand = ['schedule', 'default_payment_method', 'customer.invoice_settings.default_payment_method'];

export async function readSubscription({ context }: OpenAccount, account: string, id: string) {
  const { v1 } = (await context.services.stripe()).client;
  return v1.subscriptions.retrieve(id, { expand }, onAccount(account));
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

/** A price that no plan has is left out, and the membership then keeps its plan. */
async function plansFor(open: OpenAccount, subscription: Subscription, priceIds: string[]) {
  const plans: StripeLink['plans'] = { ...linkOf(subscription).plans };
  const unknown = priceIds.filter((id) => !plans[id]);
  const catalogue = unknown.length > 0 ? await allPlans(open.context.store) : [];
  for (const priceId of unknown) {
    const plan = catalogue.find((one) => one.stripePriceId === priceId && one.currency === subscription.currency);
    if (plan) plans[priceId] = plan.id;
  }
  for (const planId of new Set(priceIds.flatMap((id) => plans[id] ?? []))) await open.includePlan(planId);
  return plans;
}

/**
 * Reads the invoices after the subscription, so that they include any that its period rests on. It loads the records
 * and plans that the mirror needs, so the decision must go on from `open.account`.
 */
export async function completeReading(
  open: OpenAccount,
  subscription: Subscription,
  source: Stripe.Subscription,
): Promise<Reading> {
  const { v1 } = (await open.context.services.stripe()).client;
  const { account, invoicesFrom } = linkOf(subscription);
  const filter = { subscription: source.id, created: { gte: invoicesFrom }, limit: 100, expand: ['data.payments'] };
  const invoices: Stripe.Invoice[] = [];
  for await (const invoice of v1.invoices.list(filter, onAccount(account)))
    invoices.unshift(await withAllLines(v1, account, invoice));
  await open.include(...invoices.map(({ id }) => invoiceIdFor(subscription.memberId, id)));
  const priceIds = [itemOf(source).price.id, nextPriceId(source), ...invoices.map(priceIdOf)];
  const named = priceIds.filter((id) => id !== null);
  return { source, invoices, plans: await plansFor(open, subscription, named) };
}
