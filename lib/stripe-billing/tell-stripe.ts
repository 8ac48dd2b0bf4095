import type Stripe from 'stripe';
import { planOf } from '../accounts/account.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { Plan } from '../plans/plan.ts';
import { sameDuration, unixSeconds } from '../platform/calendar.ts';
import { invariant } from '../platform/refusal.ts';
import { onAccount, stripeIdOf } from '../platform/stripe.ts';
import type { Subscription } from '../subscriptions/subscription.ts';
import { linkOf, wishesOf } from './link.ts';
import { durationOf, recurringOf } from './prices.ts';
import { hasEnded, isUnpaid, itemOf, type Reading, scheduleOf } from './reading.ts';

/** The key changes with every reading, so a request is sent afresh only after Stripe was seen not to have acted on it. */
export const keyedFor = ({ facts }: OpenAccount, subscription: Subscription) => {
  const key = `${subscription.id}-${subscription.version}-${unixSeconds(facts.now)}`;
  return (step: string) => onAccount(linkOf(subscription).account, `${key}-${step}`);
};

function phasesLeadingTo(plan: Plan, source: Stripe.Subscription, schedule: Stripe.SubscriptionSchedule) {
  invariant(plan.stripePriceId && plan.duration, 'Stripe has a price for the next plan');
  const { price, quantity = 1, current_period_start, current_period_end } = itemOf(source);
  // A phase loses whatever it does not repeat.
  const kept = {
    discounts: source.discounts.map((discount) => ({ discount: stripeIdOf(discount) ?? '' })),
    default_tax_rates: source.default_tax_rates?.map(({ id }) => id),
  };
  const phases: Stripe.SubscriptionScheduleUpdateParams.Phase[] = [
    {
      ...kept,
      items: [{ price: price.id, quantity }],
      start_date: schedule.current_phase?.start_date ?? current_period_start,
      end_date: current_period_end,
    },
    {
      ...kept,
      items: [{ price: plan.stripePriceId, quantity }],
      duration: recurringOf(plan.duration),
      proration_behavior: 'none',
      billing_cycle_anchor: sameDuration(plan.duration, durationOf(price)) ? 'automatic' : 'phase_start',
    },
  ];
  return phases;
}

/** Sends what the mirror wishes and the reading lacks. Each call sets a state, so none does harm when repeated. */
export async function tellStripe(open: OpenAccount, subscription: Subscription, reading: Reading): Promise<void> {
  const { v1 } = (await open.context.services.stripe()).client;
  const { source, invoices } = reading;
  const link = linkOf(subscription);
  const { stop, ends, nextPlanId, cardId } = wishesOf(open.account.member, subscription, open.facts);
  const keyed = keyedFor(open, subscription);

  if (stop) {
    // Voiding fails if the invoice has just been paid, and the next reading then decides again.
    for (const { id } of invoices.filter(isUnpaid)) await v1.invoices.voidInvoice(id, {}, keyed(`void-${id}`));
    if (!hasEnded(source)) await v1.subscriptions.cancel(source.id, {}, keyed('cancel'));
    return;
  }
  let schedule = scheduleOf(source);
  // A subscription on a schedule takes its ending from the schedule alone.
  if (schedule && (ends !== link.ends || (link.nextPlanId && !nextPlanId))) {
    await v1.subscriptionSchedules.release(schedule.id, {}, keyed('release'));
    schedule = null;
  }
  if (ends !== link.ends) {
    const change = ends || source.cancel_at_period_end ? { cancel_at_period_end: ends } : { cancel_at: '' as const };
    await v1.subscriptions.update(source.id, change, keyed('ends'));
  }
  if (nextPlanId && nextPlanId !== link.nextPlanId) {
    schedule ??= await v1.subscriptionSchedules.create({ from_subscription: source.id }, keyed('schedule'));
    const phases = phasesLeadingTo(planOf(open.facts, nextPlanId), source, schedule);
    const params = { phases, end_behavior: 'release', proration_behavior: 'none' } as const;
    await v1.subscriptionSchedules.update(schedule.id, params, keyed('phases'));
  }
  if (cardId && cardId !== link.cardId) {
    await v1.subscriptions.update(source.id, { default_payment_method: cardId }, keyed('card'));
    // A new card is tried at once. Stripe collects an invoice only once, whoever asks.
    if (link.unpaid) await v1.invoices.pay(link.unpaid.id, { payment_method: cardId }, keyed('pay'));
  }
}
