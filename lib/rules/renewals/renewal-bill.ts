import { type Facts, planOf } from '../../model/account.ts';
import type { Bill } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import { withTax } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { NoticedPrice } from '../../model/subscription.ts';
import { isOnlyTried, lastPeriod, paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDuration, sameDuration, wholeYearsBetween } from '../../platform/calendar.ts';
import type { PeriodPrice } from '../prices/period-price.ts';
import { type Base, baseOf, pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, totalUp } from '../prices/total.ts';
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

/** What the notice for this E said of this plan, if one has gone. */
export function promiseFor({ notice, periods }: Subscription, plan: Plan): NoticedPrice | null {
  const promise = notice?.end === periods.at(-1)?.end ? notice?.promise : null;
  return promise?.planId === plan.id ? promise : null;
}

function priceRenewal(subscription: Subscription, renewal: Renewal, facts: Facts) {
  const { plan, payment, promo } = renewal;
  const base = renewalBase(subscription, plan, facts, renewal);
  const { start, anchorDay, memberSince, afterLapse } = renewalStart(subscription, base.duration, renewal, facts);
  const circumstances = {
    firstPeriod: isOnlyTried(subscription),
    autoRenew: subscription.autoRenew,
    years: wholeYearsBetween(memberSince, start),
    promo,
    heldPromo: subscription.promo,
    promised: afterLapse ? undefined : promiseFor(subscription, plan)?.subtotal,
    waived: payment === 'WAIVED',
  };
  const end = base.duration && addDuration(start, base.duration, anchorDay);
  return { ...pricePeriod(plan, base, circumstances, facts.tenant), start, end };
}

/** Prices the next period. Notices, quotes, renewals by hand and the sweep all call this. */
export function renewalBill(member: Member, subscription: Subscription, renewal: Renewal, facts: Facts): Bill {
  const { payment, promo, due } = renewal;
  const { currency } = subscription;
  const { lines, terms, start, end } = priceRenewal(subscription, renewal, facts);
  const settlement = settlementFor(member, currency, payment);
  return {
    ...totalUp(lines, [taxOn(terms.price, terms.tax)], settlement, facts.tenant),
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: end,
    grant: { type: 'RENEWAL', terms, due },
    promo,
  };
}

/** The price of the renewal that falls due on E, before the balance. */
export function priceOnE(subscription: Subscription, facts: Facts): PeriodPrice {
  const paidOn = paidThrough(subscription) ?? facts.today;
  const renewal = { plan: renewalPlan(subscription, facts), paidOn, due: true, payment: 'CARD', promo: null } as const;
  return priceRenewal(subscription, renewal, facts);
}

/** Notes that the member knows what the next period costs as things stand, so that only a rise from that is news. */
export function withPriceTold(subscription: Subscription, facts: Facts): Subscription {
  const { planId, price, tax } = priceOnE(subscription, facts).terms;
  return { ...subscription, toldPrice: { planId, amount: withTax(price, tax) } };
}
