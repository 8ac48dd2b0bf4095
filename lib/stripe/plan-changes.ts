import type Stripe from 'stripe';
import type { Plan } from '../model/plan.ts';
import type { SeenInvoice } from '../model/stripe-reading.ts';
import { sameDuration } from '../platform/calendar.ts';
import type { Services } from '../platform/services.ts';
import type { RequestOptions } from '../platform/stripe.ts';
import { onAccount } from '../platform/stripe.ts';
import { seeInvoice, withAllLines } from './invoices.ts';
import { durationOf } from './prices.ts';
import type { Reader, StripeSubscription } from './subscriptions.ts';
import { itemOf } from './subscriptions.ts';

/** The preview and the change are made from the same parameters. */
function changeTo(price: string, target: Plan, source: Stripe.Subscription) {
  const { id, quantity = 1, price: held } = itemOf(source);
  const items = [{ id, price, quantity }];
  if (source.status === 'trialing' && source.trial_end)
    return { items, proration_behavior: 'none' as const, trial_end: source.trial_end };
  const newCycle = !sameDuration(target.duration, durationOf(held));
  return {
    items,
    proration_behavior: 'always_invoice' as const,
    ...(newCycle && { billing_cycle_anchor: { type: 'now' as const } }),
  };
}

export async function previewPlanChange(
  services: Services,
  reader: Reader,
  { source }: StripeSubscription,
  price: string,
  target: Plan,
): Promise<SeenInvoice> {
  const { v1 } = (await services.stripe()).client;
  const params = { subscription: source.id, subscription_details: changeTo(price, target, source) };
  const preview = await v1.invoices.createPreview(params, onAccount(reader.account));
  return seeInvoice(await withAllLines(v1, reader.account, preview), source, reader);
}

/** Stripe prorates and charges in one request, and leaves the plan as it was if the card is declined. */
export async function sendPlanChange(
  services: Services,
  { source }: StripeSubscription,
  price: string,
  target: Plan,
  options: RequestOptions,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  const params = { ...changeTo(price, target, source), payment_behavior: 'error_if_incomplete' as const };
  await v1.subscriptions.update(source.id, params, options);
}
