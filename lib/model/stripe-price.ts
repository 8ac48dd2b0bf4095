import type { Duration } from '../platform/calendar.ts';
import { sameDuration } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import { stripeCanCharge, toStripeAmount } from '../platform/stripe-amounts.ts';
import { contractFieldsSet } from './contract.ts';
import type { Plan } from './plan.ts';

// How a plan and a Stripe Price correspond.

export interface SeenPrice {
  id: string;
  productId: string | null;
  active: boolean;
  currency: Currency;
  duration: Duration | null;
  /** In Stripe's units. */
  unitAmount: number | null;
  /** Its amount depends on tiers or usage. */
  variable: boolean;
  madeForPlanId: string | null;
}

const inWords = (duration: Duration | null) => (duration ? `every ${duration.value} ${duration.type}` : 'once');

/** Why Stripe cannot bill a plan at all. */
export function whyNotBillable(plan: Plan): string | null {
  const { type, duration, price, currency } = plan;
  const contract = contractFieldsSet(plan);
  if (contract.length > 0) return `only Dues can keep to its ${contract.join(', ')}`;
  if (type !== 'SUBSCRIPTION' || !duration) return 'only a membership plan with a duration renews';
  if (price === 0) return 'it is free';
  return stripeCanCharge(price, currency) ? null : `Stripe cannot charge this amount in ${currency}`;
}

/** How a price's currency or interval differs from a plan's. */
export function termsMismatch({ currency, variable, duration }: SeenPrice, plan: Plan): string | null {
  if (currency !== plan.currency) return `its currency is ${currency}, and the plan's is ${plan.currency}`;
  if (variable) return 'its amount depends on tiers or usage';
  if (sameDuration(duration, plan.duration)) return null;
  return `its interval is ${inWords(duration)}, and the plan's is ${inWords(plan.duration)}`;
}

export function priceMismatch(price: SeenPrice, plan: Plan): string | null {
  const amount = toStripeAmount(plan.price, plan.currency);
  const wrongAmount = `its amount is ${price.unitAmount} in Stripe's units, and the plan's is ${amount}`;
  if (!price.active) return 'it is archived at Stripe';
  return termsMismatch(price, plan) ?? (price.unitAmount === amount ? null : wrongAmount);
}
