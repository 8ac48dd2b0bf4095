import type { Plan } from '../../model/plan.ts';
import type { SeenPrice } from '../../model/stripe-price.ts';
import { priceMismatch, whyNotBillable } from '../../model/stripe-price.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { sameDuration } from '../../platform/calendar.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import type { Context } from '../../store/context.ts';
import { makePrice, readPrice } from '../../stripe/prices.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';

type StripeIds = Pick<Plan, 'stripePriceId' | 'stripeProductId'>;

const idsOf = ({ id, productId }: SeenPrice): StripeIds => ({ stripePriceId: id, stripeProductId: productId });

export async function createPrice(context: Context, plan: Plan, productId: string | null): Promise<StripeIds> {
  const { services, tenant } = context;
  const { duration } = plan;
  const why = whyNotBillable(plan);
  if (why || !duration)
    throw conflict('NOT_BILLABLE_BY_STRIPE', `Stripe cannot bill this plan: ${why}. Let Dues bill it.`);
  return idsOf(
    await orUnavailable(context, makePrice(services, stripeAccountOf(tenant), { ...plan, duration }, productId)),
  );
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
  const { services, tenant } = context;
  const price = await orUnavailable(context, readPrice(services, stripeAccountOf(tenant), stripePriceId));
  if (!price) throw refuse("names no price in the club's Stripe account");
  if (samePrice && price.madeForPlanId === plan.id) return createPrice(context, plan, price.productId);
  const mismatch = priceMismatch(price, plan);
  if (mismatch) throw refuse(`does not match the plan: ${mismatch}`);
  return idsOf(price);
}
