import type Stripe from 'stripe';
import { type Facts, planOf, recordOf, recordsOf } from '../../model/account.ts';
import type { Quote } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { linkOf } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import { sameDuration } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { onAccount } from '../../platform/stripe.ts';
import { onlyDuesCan } from '../../rules/stripe-billing/refusals.ts';
import { billOf } from '../../rules/stripe-billing/stripe-invoice.ts';
import { durationOf } from '../../stripe/prices.ts';
import { itemOf, type Reading } from '../../stripe/subscriptions.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { Receipt } from '../payments/paying-call.ts';
import { collectAtStripe } from './collect.ts';
import { readSubscription, withAllLines } from './read-stripe.ts';

export function requirePriceFor({ planId }: Subscription, { stripePriceId }: Plan, facts: Facts): string {
  if (stripePriceId && stripePriceId !== planOf(facts, planId).stripePriceId) return stripePriceId;
  throw onlyDuesCan('move it to a plan that has no Stripe price of its own');
}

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

export async function previewChange(open: OpenAccount, subscription: Subscription, target: Plan): Promise<Quote> {
  const { account, id } = linkOf(subscription);
  const { v1 } = (await open.context.services.stripe()).client;
  const source = await orUnavailable(open, readSubscription(open, account, id));
  const subscription_details = changeTo(requirePriceFor(subscription, target, open.facts), target, source);
  const preview = v1.invoices.createPreview({ subscription: id, subscription_details }, onAccount(account));
  const whole = preview.then((invoice) => withAllLines(v1, account, invoice));
  return billOf(await orUnavailable(open, whole), subscription, target, open.facts);
}

/** Stripe prorates and charges in one request, and leaves the plan as it was if the card is declined. */
export async function changeAtStripe(
  open: OpenAccount,
  id: Id<'sub'>,
  target: Plan,
  { source }: Reading,
): Promise<Receipt> {
  const price = requirePriceFor(recordOf(open.account, id), target, open.facts);
  const params = { ...changeTo(price, target, source), payment_behavior: 'error_if_incomplete' as const };
  const { invoiceCount } = open.account.member;
  await collectAtStripe(open, id, {
    plans: { [price]: target.id },
    send: (v1, options) => v1.subscriptions.update(source.id, params, options),
    isDone: () => recordOf(open.account, id).planId === target.id,
  });
  const invoice = recordsOf(open.account, 'invoice').find(
    ({ number, subscriptionId }) => number > invoiceCount && subscriptionId === id,
  );
  return { open, subscriptionId: id, invoiceId: invoice?.id ?? null, checkoutUrl: null };
}
