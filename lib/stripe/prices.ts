import type Stripe from 'stripe';
import type { Plan } from '../model/plan.ts';
import type { SeenPrice } from '../model/stripe-price.ts';
import type { Duration } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import { sha256 } from '../platform/ids.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing, stripeIdOf } from '../platform/stripe.ts';
import { toStripeAmount } from '../platform/stripe-amounts.ts';

export function durationOf({ recurring }: Stripe.Price): Duration | null {
  const units: Record<string, Duration> = {
    day: { type: 'DAYS', value: 1 },
    week: { type: 'DAYS', value: 7 },
    month: { type: 'MONTHS', value: 1 },
    year: { type: 'MONTHS', value: 12 },
  };
  const unit = recurring && units[recurring.interval];
  return unit ? { type: unit.type, value: unit.value * recurring.interval_count } : null;
}

export function recurringOf({ type, value }: Duration) {
  if (type === 'MONTHS')
    return value % 12 === 0
      ? { interval: 'year' as const, interval_count: value / 12 }
      : { interval: 'month' as const, interval_count: value };
  return value % 7 === 0
    ? { interval: 'week' as const, interval_count: value / 7 }
    : { interval: 'day' as const, interval_count: value };
}

export function seePrice(price: Stripe.Price): SeenPrice {
  return {
    id: price.id,
    productId: stripeIdOf(price.product),
    active: price.active,
    currency: price.currency.toUpperCase() as Currency,
    duration: durationOf(price),
    unitAmount: price.unit_amount,
    variable: price.billing_scheme !== 'per_unit' || price.recurring?.usage_type === 'metered',
    madeForPlanId: price.metadata?.duesPlanId ?? null,
  };
}

/** Null when the account has no such price. */
export async function readPrice(services: Services, account: string, id: string): Promise<SeenPrice | null> {
  const { v1 } = (await services.stripe()).client;
  const price = await orMissing(v1.prices.retrieve(id, {}, onAccount(account)));
  return price && seePrice(price);
}

/** Makes a Price for the plan as it stands, and a Product unless one is given. */
export async function makePrice(
  services: Services,
  account: string,
  plan: Plan & { duration: Duration },
  productId: string | null,
): Promise<SeenPrice> {
  const { v1 } = (await services.stripe()).client;
  const metadata = { duesPlanId: plan.id };
  // A spare Product or Price does no harm, but a failure replayed under one key would block the plan for a day.
  const keyed = (params: object) =>
    onAccount(account, `plan-${sha256(JSON.stringify([params, plan.version, services.now().slice(0, 16)]))}`);
  const described = { name: plan.name, metadata };
  const params = {
    product: productId ?? (await v1.products.create(described, keyed(described))).id,
    metadata,
    recurring: recurringOf(plan.duration),
    currency: plan.currency.toLowerCase(),
    unit_amount: toStripeAmount(plan.price, plan.currency),
  };
  return seePrice(await v1.prices.create(params, keyed(params)));
}
