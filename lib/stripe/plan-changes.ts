import type Stripe from 'stripe';
import type { Plan } from '../model/plan.ts';
import type { SeenInvoice } from '../model/stripe-reading.ts';
import { sameDuration } from '../platform/calendar.ts';
import type { Services } from '../platform/services.ts';
import { onAccount } from '../platform/stripe.ts';
import { needsCardholder } from './failures.ts';
import { seeInvoice, withAllLines } from './invoices.ts';
import { durationOf } from './prices.ts';
import type { Keyed } from './subscription-changes.ts';
import type { Reader, StripeSubscription } from './subscriptions.ts';
import { itemOf, scheduleOf } from './subscriptions.ts';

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

/**
 * Stripe prorates and charges in one request, and leaves the plan as it was if the card is declined. If the bank wants
 * the cardholder, the change is left waiting for its invoice to be paid, and the answer is that invoice's page.
 */
export async function sendPlanChange(
  services: Services,
  { source, offerId }: StripeSubscription,
  { price, target, present }: { price: string; target: Plan; present: boolean },
  keyed: Keyed,
): Promise<string | null> {
  const { v1 } = (await services.stripe()).client;
  const change = changeTo(price, target, source);
  if (offerId) await v1.invoices.voidInvoice(offerId, {}, keyed('withdraw'));
  try {
    const params = { ...change, payment_behavior: 'error_if_incomplete', off_session: !present } as const;
    await v1.subscriptions.update(source.id, params, keyed('collect'));
  } catch (error) {
    if (!needsCardholder(error)) throw error;
    const params = { ...change, payment_behavior: 'pending_if_incomplete' as const, expand: ['latest_invoice'] };
    const { pending_update, latest_invoice } = await v1.subscriptions.update(source.id, params, keyed('offer'));
    if (pending_update) return (latest_invoice as Stripe.Invoice).hosted_invoice_url ?? null;
  }
  // A change that was waiting would overwrite this one on its day.
  const schedule = scheduleOf(source);
  if (schedule) await v1.subscriptionSchedules.release(schedule.id, {}, keyed('release'));
  return null;
}
