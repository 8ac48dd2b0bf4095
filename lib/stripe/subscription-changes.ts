import type Stripe from 'stripe';
import { planOf } from '../model/account.ts';
import type { Plan } from '../model/plan.ts';
import { isBilledByStripe, linkOf, wishesOf } from '../model/stripe-link.ts';
import { hasStatus, type Subscription } from '../model/subscription.ts';
import { sameDuration, unixSeconds } from '../platform/calendar.ts';
import { invariant } from '../platform/refusal.ts';
import { onAccount, stripeIdOf } from '../platform/stripe.ts';
import type { OpenAccount } from '../use-cases/accounts/open-account.ts';
import { durationOf, recurringOf } from './prices.ts';
import { hasEnded, itemOf, type Reading, scheduleOf, unpaidIn } from './subscriptions.ts';

/** The key changes with every reading, so a request is sent afresh only after Stripe was seen not to have acted on it. */
export const keyedFor = ({ facts }: OpenAccount, subscription: Subscription) => {
  const key = `${subscription.id}-${subscription.version}-${unixSeconds(facts.now)}`;
  return (step: string) => onAccount(linkOf(subscription).account, `${key}-${step}`);
};

const reused = (discounts: (string | Stripe.Discount)[] = []) =>
  discounts.map((discount) => ({ discount: stripeIdOf(discount) ?? '' }));

export function phasesLeadingTo(plan: Plan, source: Stripe.Subscription, schedule: Stripe.SubscriptionSchedule) {
  invariant(plan.stripePriceId && plan.duration, 'Stripe has a price for the next plan');
  const { price, quantity = 1, current_period_start, current_period_end, discounts, tax_rates } = itemOf(source);
  // A phase loses whatever it does not repeat.
  const kept = {
    discounts: reused(source.discounts),
    default_tax_rates: source.default_tax_rates?.map(({ id }) => id),
  };
  const item = { quantity, discounts: reused(discounts), tax_rates: tax_rates?.map(({ id }) => id) };
  const phases: Stripe.SubscriptionScheduleUpdateParams.Phase[] = [
    {
      ...kept,
      items: [{ ...item, price: price.id }],
      start_date: schedule.current_phase?.start_date ?? current_period_start,
      end_date: current_period_end,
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

/** Sends what the mirror wishes and the reading lacks. Each call sets a state, so none does harm when repeated. */
export async function tellStripe(open: OpenAccount, subscription: Subscription, reading: Reading): Promise<void> {
  const { v1 } = (await open.context.services.stripe()).client;
  const { source } = reading;
  const link = linkOf(subscription);
  const { stop, ends, nextPlanId, cardId } = wishesOf(open.account.member, subscription, open.facts);
  const keyed = keyedFor(open, subscription);

  if (stop) {
    const end = async () => hasEnded(source) || v1.subscriptions.cancel(source.id, {}, keyed('cancel'));
    // Voiding fails while an invoice is being paid. That may clear a debt, but must not hold up any other ending.
    const inDebt = isBilledByStripe(subscription) && hasStatus(subscription, 'DEBT');
    if (!inDebt) await end();
    for (const { id } of unpaidIn(reading, link)) await v1.invoices.voidInvoice(id, {}, keyed(`void-${id}`));
    if (inDebt) await end();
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
    const mark = link.takeOver && { metadata: { duesTakeOver: subscription.id } };
    await v1.subscriptions.update(source.id, { ...change, ...mark }, keyed('ends'));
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
