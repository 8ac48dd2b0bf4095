import type Stripe from 'stripe';
import type { Plan } from '../model/plan.ts';
import type { SeenInvoice } from '../model/stripe-reading.ts';
import { sameDuration } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import { invariant } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import type { RequestOptions } from '../platform/stripe.ts';
import { stripeIdOf } from '../platform/stripe.ts';
import { durationOf, recurringOf } from './prices.ts';
import type { StripeSubscription } from './subscriptions.ts';
import { itemOf, scheduleOf } from './subscriptions.ts';

const reused = (discounts: (string | Stripe.Discount)[] = []) =>
  discounts.map((discount) => ({ discount: stripeIdOf(discount) ?? '' }));

/** A phase loses whatever it does not repeat. Only what differs from Stripe's defaults is sent. */
function settingsOf(source: Stripe.Subscription, cardId: string | undefined) {
  const { description, days_until_due, billing_thresholds: thresholds } = source;
  return {
    discounts: reused(source.discounts),
    default_tax_rates: source.default_tax_rates?.map(({ id }) => id),
    default_payment_method: cardId ?? stripeIdOf(source.default_payment_method) ?? undefined,
    application_fee_percent: source.application_fee_percent ?? undefined,
    ...(description && { description }),
    ...(source.automatic_tax?.enabled && { automatic_tax: { enabled: true } }),
    ...(thresholds?.amount_gte && { billing_thresholds: { amount_gte: thresholds.amount_gte } }),
    ...(source.collection_method === 'send_invoice' && {
      collection_method: 'send_invoice' as const,
      invoice_settings: { days_until_due: days_until_due ?? undefined },
    }),
  };
}

export function phasesLeadingTo(
  plan: Plan,
  source: Stripe.Subscription,
  schedule: Stripe.SubscriptionSchedule,
  cardId?: string,
) {
  invariant(plan.stripePriceId && plan.duration, 'Stripe has a price for the next plan');
  const { price, quantity = 1, current_period_start, current_period_end, discounts, tax_rates } = itemOf(source);
  const kept = settingsOf(source, cardId);
  const item = { quantity, discounts: reused(discounts), tax_rates: tax_rates?.map(({ id }) => id) };
  const phases: Stripe.SubscriptionScheduleUpdateParams.Phase[] = [
    {
      ...kept,
      items: [{ ...item, price: price.id }],
      start_date: schedule.current_phase?.start_date ?? current_period_start,
      end_date: current_period_end,
      ...(source.status === 'trialing' && source.trial_end && { trial_end: source.trial_end }),
    },
    {
      ...kept,
      items: [{ ...item, price: plan.stripePriceId }],
      duration: recurringOf(plan.duration),
      proration_behavior: 'none',
      billing_cycle_anchor: sameDuration(plan.duration, durationOf(price)) ? 'automatic' : 'phase_start',
    },
  ];
  return phases;
}

/** Request options with an idempotency key, for each step of one change. */
export type Keyed = (step: string) => RequestOptions;

/** Voiding fails while an invoice is being paid. With `voidFirst`, that keeps the subscription from ending. */
export async function stopSubscription(
  services: Services,
  seen: StripeSubscription,
  { unpaid, voidFirst }: { unpaid: SeenInvoice[]; voidFirst: boolean },
  keyed: Keyed,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  const end = async () => seen.status === 'ENDED' || v1.subscriptions.cancel(seen.id, {}, keyed('cancel'));
  if (!voidFirst) await end();
  for (const { id } of unpaid) await v1.invoices.voidInvoice(id, {}, keyed(`void-${id}`));
  if (voidFirst) await end();
}

export async function withdrawOffer(services: Services, invoiceId: string, keyed: Keyed): Promise<void> {
  await (await services.stripe()).client.v1.invoices.voidInvoice(invoiceId, {}, keyed('withdraw'));
}

/** What is left out stays as it is. */
export interface SubscriptionUpdate {
  ends?: boolean;
  /** Marks the ending as a take-over. */
  takenOverAs?: Id<'sub'>;
  /** Null withdraws the change that is waiting. */
  nextPlan?: Plan | null;
  cardId?: string;
  /** An unpaid invoice to try the new card on. Stripe collects an invoice only once, whoever asks. */
  retryInvoiceId?: string;
}

/** Each call sets a state, so none does harm when repeated. */
export async function updateSubscription(
  services: Services,
  { source }: StripeSubscription,
  { ends, takenOverAs, nextPlan, cardId, retryInvoiceId }: SubscriptionUpdate,
  keyed: Keyed,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  let schedule = scheduleOf(source);
  // A subscription on a schedule takes its ending from the schedule alone.
  if (schedule && (ends !== undefined || nextPlan === null)) {
    await v1.subscriptionSchedules.release(schedule.id, {}, keyed('release'));
    schedule = null;
  }
  if (ends !== undefined) {
    const change = ends || source.cancel_at_period_end ? { cancel_at_period_end: ends } : { cancel_at: '' as const };
    const mark = takenOverAs && { metadata: { duesTakeOver: takenOverAs } };
    await v1.subscriptions.update(source.id, { ...change, ...mark }, keyed('ends'));
  }
  if (nextPlan) {
    schedule ??= await v1.subscriptionSchedules.create({ from_subscription: source.id }, keyed('schedule'));
    const phases = phasesLeadingTo(nextPlan, source, schedule, cardId);
    const params = {
      phases,
      end_behavior: 'release',
      proration_behavior: 'none',
      metadata: { duesChange: nextPlan.id },
    } as const;
    await v1.subscriptionSchedules.update(schedule.id, params, keyed('phases'));
  }
  if (cardId) {
    await v1.subscriptions.update(source.id, { default_payment_method: cardId }, keyed('card'));
    if (retryInvoiceId) await v1.invoices.pay(retryInvoiceId, { payment_method: cardId }, keyed('pay'));
  }
}
