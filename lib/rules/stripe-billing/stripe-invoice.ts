import type { Facts } from '../../model/account.ts';
import type { Bill, Grant, Line, Payment } from '../../model/invoice.ts';
import { sumOfLines } from '../../model/invoice.ts';
import type { Plan } from '../../model/plan.ts';
import type { SeenInvoice } from '../../model/stripe-reading.ts';
import { isUnpaid } from '../../model/stripe-reading.ts';
import type { Subscription } from '../../model/subscription.ts';
import { paidThrough } from '../../model/subscription.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, money, negate, subtract, ZERO } from '../../platform/money.ts';
import { lineWording } from '../prices/line-wording.ts';
import { termsAtStripe } from './expected-renewal.ts';

/** Whether the invoice is for time that the membership does not have yet. */
export function reachesPastEnd({ periodEnd }: SeenInvoice, subscription: Subscription): boolean {
  const end = paidThrough(subscription);
  return end === null || periodEnd > end;
}

function grantOf(source: SeenInvoice, { currency }: Subscription, plan: Plan, lines: Line[]): Grant {
  const { listPrice, discount } = source.wholePeriod ?? { listPrice: plan.price, discount: ZERO };
  const terms = termsAtStripe(plan, listPrice, atLeastZero(subtract(listPrice, discount)));
  if (source.cause === 'PURCHASE') return { type: 'FIRST_PERIOD', terms };
  if (source.cause !== 'CHANGE' || isUnpaid(source)) return { type: 'RENEWAL', terms, due: true };

  const credit = money(negate(sumOfLines(lines, 'PRORATION_CREDIT')), currency);
  const charge = money(sumOfLines(lines, 'PRORATION_CHARGE', 'PLAN'), currency);
  const figures = { periods: [], credit, charge };
  return { type: 'PLAN_CHANGE', terms, newCycle: source.wholePeriod !== null, surplus: ZERO, figures };
}

/** Stripe's invoice, or its preview of one. The total is what Stripe collects. */
export function billOf(source: SeenInvoice, subscription: Subscription, plan: Plan, facts: Facts): Bill {
  const { id: subscriptionId, currency } = subscription;
  const { total, taxIncluded, periodStart, periodEnd } = source;
  const wording = lineWording[facts.tenant.locale];
  const lines = source.lines.map((line): Line => ({ ...line, description: line.description ?? plan.name }));
  const add = (kind: Line['kind'], description: string, amount: Minor) => {
    if (amount !== 0) lines.push({ kind, description, amount });
  };
  add('DISCOUNT', wording.discountAtStripe, negate(source.discount));
  add('TAX', wording.taxAtStripe, source.taxAdded);
  add('BALANCE', wording.balanceAtStripe, subtract(total, sumOfLines(lines)));

  const grant = grantOf(source, subscription, plan, lines);
  return {
    subscriptionId,
    currency,
    lines,
    total,
    taxIncluded,

    promo: null,
    periodStart,
    periodEnd,
    grant,
  };
}

export function paymentAtStripe(
  { paidAt: at, paymentIntentId }: SeenInvoice,
  amount: Minor,
  stripeAccount: string,
): Payment {
  if (paymentIntentId) return { method: 'CARD', at, amount, stripeAccount, paymentIntentId };
  return { method: amount > 0 ? 'OFFLINE' : 'NONE', at, amount };
}
