import { schemesOf } from '../../model/debit.ts';
import { linkOf } from '../../model/stripe-link.ts';
import type { Reading } from '../../model/stripe-reading.ts';
import { invoiceIdFor } from '../../model/stripe-reading.ts';
import type { StripeLink, Subscription } from '../../model/subscription.ts';
import { allPlans } from '../../store/plan-items.ts';
import { readInvoices } from '../../stripe/invoices.ts';
import type { Reader, StripeSubscription } from '../../stripe/subscriptions.ts';
import { readSubscription } from '../../stripe/subscriptions.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** A reading that a change can be sent from. */
export interface FreshReading extends Reading {
  seen: StripeSubscription;
}

export const readerFor = ({ context }: OpenAccount, subscription: Subscription): Reader => ({
  account: linkOf(subscription).account,
  currency: subscription.currency,
  timeZone: context.tenant.timeZone,
  schemes: schemesOf(context.tenant),
});

export const readLinked = (open: OpenAccount, subscription: Subscription): Promise<StripeSubscription> =>
  readSubscription(open.context.services, readerFor(open, subscription), linkOf(subscription).id);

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
  seen: StripeSubscription,
): Promise<FreshReading> {
  const { invoicesFrom } = linkOf(subscription);
  const invoices = await readInvoices(open.context.services, readerFor(open, subscription), seen, invoicesFrom);
  await open.include(...invoices.map(({ id }) => invoiceIdFor(subscription.memberId, id)));

  const priceIds = [seen.priceId, seen.nextPriceId, ...invoices.map(({ priceId }) => priceId)];
  const named = priceIds.filter((id) => id !== null);
  return { seen, invoices, plans: await plansFor(open, subscription, named) };
}
