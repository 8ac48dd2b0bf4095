import type Stripe from 'stripe';
import type { Plan } from '../model/plan.ts';
import { type Duration, sameDuration } from '../platform/calendar.ts';
import { stripeCanCharge, toStripeAmount } from '../platform/stripe-amounts.ts';

// How a plan and a Stripe Price correspond.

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

const inWords = (duration: Duration | null) => (duration ? `every ${duration.value} ${duration.type}` : 'once');

/** Why Stripe cannot bill a plan at all. */
export function whyNotBillable({ type, duration, price, currency }: Plan): string | null {
  if (type !== 'SUBSCRIPTION' || !duration) return 'only a membership plan with a duration renews';
  if (price === 0) return 'it is free';
  return stripeCanCharge(price, currency) ? null : `Stripe cannot charge this amount in ${currency}`;
}

/** How a price's currency or interval differs from a plan's. */
export function termsMismatch(price: Stripe.Price, plan: Plan): string | null {
  const currency = price.currency.toUpperCase();
  if (currency !== plan.currency) return `its currency is ${currency}, and the plan's is ${plan.currency}`;
  if (price.billing_scheme !== 'per_unit' || price.recurring?.usage_type === 'metered')
    return 'its amount depends on tiers or usage';
  const duration = durationOf(price);
  if (sameDuration(duration, plan.duration)) return null;
  return `its interval is ${inWords(duration)}, and the plan's is ${inWords(plan.duration)}`;
}

export function priceMismatch(price: Stripe.Price, plan: Plan): string | null {
  const amount = toStripeAmount(plan.price, plan.currency);
  const wrongAmount = `its amount is ${price.unit_amount} in Stripe's units, and the plan's is ${amount}`;
  if (!price.active) return 'it is archived at Stripe';
  return termsMismatch(price, plan) ?? (price.unit_amount === amount ? null : wrongAmount);
}
