import { type Facts, planOf } from '../../model/account.ts';
import type { Bill } from '../../model/invoice.ts';
import { balanceIn, type Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { lastPeriod, type Subscription } from '../../model/subscription.ts';
import { addDuration, sameDuration, wholeYearsBetween } from '../../platform/calendar.ts';
import { type Base, baseOf, pricePeriod } from '../prices/period-price.ts';
import { totalUp } from '../prices/total.ts';
import { type RenewalTiming, renewalStart } from './renewal-start.ts';

/** The plan that a waiting change leads to, unless it can no longer be had. */
export function scheduledPlan(subscription: Subscription, facts: Facts): Plan | null {
  const plan = subscription.scheduledPlanId && planOf(facts, subscription.scheduledPlanId);
  return plan && plan.status !== 'ARCHIVED' && plan.currency === subscription.currency && plan.type === 'SUBSCRIPTION'
    ? plan
    : null;
}

/** The plan that the next period is on, when the member picks no other. */
export const renewalPlan = (subscription: Subscription, facts: Facts): Plan =>
  scheduledPlan(subscription, facts) ?? planOf(facts, lastPeriod(subscription).planId);

/** A subscription keeps its duration and currency. It keeps its price too if the plan grandfathers, or has moved off them. */
function renewalBase(subscription: Subscription, plan: Plan, facts: Facts, timing: RenewalTiming): Base {
  const { planId, duration, listPrice, assumed } = lastPeriod(subscription);
  if (plan.id !== planId || (assumed && plan.currency === subscription.currency)) return baseOf(plan);
  if (plan.currency !== subscription.currency || !sameDuration(plan.duration, duration))
    return { listPrice, discountPrice: null, duration };
  const grandfathered = plan.grandfatherPricing && renewalStart(subscription, duration, timing, facts).keepsStanding;
  return grandfathered ? { ...baseOf(plan), listPrice } : baseOf(plan);
}

export interface Renewal extends RenewalTiming, Pick<Payer, 'payment' | 'promo'> {
  plan: Plan;
}

/** Prices the next period. Notices, quotes, renewals by hand and the sweep all call this. */
export function renewalBill(member: Member, subscription: Subscription, renewal: Renewal, facts: Facts): Bill {
  const { plan, payment, promo, due } = renewal;
  const { currency } = subscription;
  const base = renewalBase(subscription, plan, facts, renewal);
  const { start, anchorDay, memberSince } = renewalStart(subscription, base.duration, renewal, facts);
  const circumstances = {
    firstPeriod: subscription.paidPeriodCount === 0,
    autoRenew: subscription.autoRenew,
    years: wholeYearsBetween(memberSince, start),
    promo: promo ?? subscription.promo,
    waived: payment === 'WAIVED',
  };
  const { lines, terms } = pricePeriod(plan, base, circumstances, facts.tenant);
  const settlement = { currency, balance: balanceIn(member, currency), payment };
  return {
    ...totalUp(lines, [{ amount: terms.price, tax: terms.tax }], settlement, facts.tenant),
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: base.duration && addDuration(start, base.duration, anchorDay),
    grant: { type: 'RENEWAL', terms, due },
    promo,
  };
}
