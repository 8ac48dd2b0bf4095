import type Stripe from 'stripe';
import type { Plan } from '../../model/plan.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { sameDuration } from '../../platform/calendar.ts';
import { sha256 } from '../../platform/ids.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { onAccount, orMissing, stripeIdOf } from '../../platform/stripe.ts';
import { toStripeAmount } from '../../platform/stripe-amounts.ts';
import type { Context } from '../../store/context.ts';
import { priceMismatch, recurringOf, whyNotBillable } from '../../stripe/prices.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';

type StripeIds = Pick<Plan, 'stripePriceId' | 'stripeProductId'>;

const idsOf = ({ id, product }: Stripe.Price): StripeIds => ({
  stripePriceId: id,
  stripeProductId: stripeIdOf(product),
});

/** Makes a Price for the plan as it stands, and a Product unless one is given. */
export async function createPrice(context: Context, plan: Plan, productId: string | null): Promise<StripeIds> {
  const why = whyNotBillable(plan);
  if (why || !plan.duration)
    throw conflict('NOT_BILLABLE_BY_STRIPE', `Stripe cannot bill this plan: ${why}. Let Dues bill it.`);
  const account = stripeAccountOf(context.tenant);
  const { v1 } = (await context.services.stripe()).client;
  const metadata = { duesPlanId: plan.id };
  // A spare Product or Price does no harm, but a failure replayed under one key would block the plan for a day.
  const keyed = (params: object) =>
    onAccount(account, `plan-${sha256(JSON.stringify([params, plan.version, context.services.now().slice(0, 16)]))}`);

  const described = { name: plan.name, metadata };
  const product = productId ?? (await orUnavailable({ context }, v1.products.create(described, keyed(described)))).id;
  const params = {
    product,
    metadata,
    recurring: recurringOf(plan.duration),
    currency: plan.currency.toLowerCase(),
    unit_amount: toStripeAmount(plan.price, plan.currency),
  };
  return idsOf(await orUnavailable({ context }, v1.prices.create(params, keyed(params))));
}

const sameTerms = (a: Plan, b: Plan) =>
  a.type === b.type && a.price === b.price && a.currency === b.currency && sameDuration(a.duration, b.duration);

/** The Stripe ids to save with a plan. A price that an admin named is checked, and one that Dues made follows the plan. */
export async function priceForPlan(context: Context, before: Plan | null, plan: Plan): Promise<StripeIds> {
  const { stripePriceId, stripeProductId } = plan;
  if (!stripePriceId) return { stripePriceId: null, stripeProductId: null };
  const samePrice = before?.stripePriceId === stripePriceId;
  if (samePrice && sameTerms(before, plan)) return { stripePriceId, stripeProductId };

  const refuse = (problem: string) => invalidField('stripePriceId', `stripePriceId ${problem}`);
  const why = whyNotBillable(plan);
  if (why) throw refuse(`cannot be set on this plan: ${why}`);
  const options = onAccount(stripeAccountOf(context.tenant));
  const { v1 } = (await context.services.stripe()).client;
  const price = await orUnavailable({ context }, orMissing(v1.prices.retrieve(stripePriceId, {}, options)));
  if (!price) throw refuse("names no price in the club's Stripe account");
  if (samePrice && price.metadata.duesPlanId === plan.id) return createPrice(context, plan, stripeIdOf(price.product));
  const mismatch = priceMismatch(price, plan);
  if (mismatch) throw refuse(`does not match the plan: ${mismatch}`);
  return idsOf(price);
}
