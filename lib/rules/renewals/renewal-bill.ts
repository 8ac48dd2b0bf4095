import { type Facts, planOf } from '../../model/account.ts';
import type { Bill } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import { withTax } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { NoticedPrice } from '../../model/subscription.ts';
import { isOnlyTried, lastPeriod, paidThrough, type Subscription } from '../../model/subscription.ts';
import { beforeTaxRise } from '../../model/tenant.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { sameDuration, wholeYearsBetween } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { type Minor, ZERO } from '../../platform/money.ts';
import { isBound, isCommitted, isLeaving } from '../contracts/binding.ts';
import { joiningFee } from '../contracts/joining-fee.ts';
import type { Layout } from '../contracts/period-layout.ts';
import { layOut, realigning } from '../contracts/period-layout.ts';
import { familyPercent } from '../prices/family-discount.ts';
import type { PeriodPrice } from '../prices/period-price.ts';
import { type Base, baseOf, isWhole, pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, totalUp } from '../prices/total.ts';
import { type RenewalTiming, renewalStart } from './renewal-start.ts';

/** The plan that a waiting change leads to, unless it can no longer be had. */
export function awaitedPlan(subscription: Subscription, facts: Facts): Plan | null {
  const plan = subscription.scheduledPlanId && planOf(facts, subscription.scheduledPlanId);
  return plan && plan.status !== 'ARCHIVED' && plan.currency === subscription.currency && plan.type === 'SUBSCRIPTION'
    ? plan
    : null;
}

/** The same, if the change is for the very next period. Someone who is serving out their notice stays on their plan. */
export function scheduledPlan(subscription: Subscription, facts: Facts): Plan | null {
  const deferred = subscription.scheduledAfterCommitment && isCommitted(subscription, facts);
  return deferred || (isLeaving(subscription) && isBound(subscription, facts))
    ? null
    : awaitedPlan(subscription, facts);
}

/** The plan that the next period is on, when the member picks no other. */
export const renewalPlan = (subscription: Subscription, facts: Facts): Plan =>
  scheduledPlan(subscription, facts) ?? planOf(facts, lastPeriod(subscription).planId);

/**
 * A subscription keeps its duration and currency, and until a lapse its contract and dates. It keeps its price too if the
 * plan grandfathers, or has moved off them.
 */
function renewalBase(subscription: Subscription, plan: Plan, facts: Facts, timing: RenewalTiming): Base {
  const { planId, duration, listPrice, assumed, contract, fixedDates } = lastPeriod(subscription);
  if (plan.id !== planId || (assumed && plan.currency === subscription.currency)) return baseOf(plan);
  const { keepsStanding } = renewalStart(subscription, duration, timing, facts);
  const kept = {
    contract,
    fixedDates: isOnlyTried(subscription) || !keepsStanding ? fixedDates : realigning(fixedDates),
  };
  if (plan.currency !== subscription.currency || !sameDuration(plan.duration, duration))
    return { listPrice, discountPrice: null, duration, ...kept };
  if (!keepsStanding) return baseOf(plan);
  return { ...baseOf(plan), ...kept, ...(plan.grandfatherPricing && { listPrice }) };
}

export interface Renewal extends RenewalTiming, Pick<Payer, 'payment' | 'promo' | 'waiveJoiningFee'> {
  plan: Plan;
}

/** What a notice for this E said of this plan, if one has gone. */
function promiseFor({ notice, periods }: Subscription, plan: Plan): NoticedPrice | null {
  if (!notice || notice.end !== periods.at(-1)?.end) return null;
  return [notice.promise, ...(notice.earlier ?? [])].find((promise) => promise?.planId === plan.id) ?? null;
}

function priceRenewal(subscription: Subscription, renewal: Renewal, facts: Facts) {
  const { plan, payment, promo } = renewal;
  const base = renewalBase(subscription, plan, facts, renewal);
  const { start, anchorDay, memberSince, afterLapse, keepsStanding } = renewalStart(
    subscription,
    base.duration,
    renewal,
    facts,
  );
  const layout = layOut(base, start, anchorDay);
  const circumstances = {
    layout,
    firstPeriod: isOnlyTried(subscription),
    autoRenew: subscription.autoRenew,
    years: wholeYearsBetween(memberSince, start),
    familyPercent: familyPercent(subscription, base, facts),
    promo,
    heldPromo: subscription.promo,
    promised: afterLapse ? undefined : promiseFor(subscription, plan)?.subtotal,
    waived: payment === 'WAIVED',
  };
  const startsContract = isOnlyTried(subscription) || !keepsStanding || plan.id !== lastPeriod(subscription).planId;
  // A period that is billed late costs what it would have on time: nobody could be told of a later rise.
  const tenant = renewal.due ? beforeTaxRise(facts.tenant, subscription.createdAt, start) : facts.tenant;
  return { ...pricePeriod(plan, base, circumstances, tenant), ...layout, start, startsContract, keepsStanding, tenant };
}

/** Prices the next period. Notices, quotes, renewals by hand and the sweep all call this. */
export function renewalBill(member: Member, subscription: Subscription, renewal: Renewal, facts: Facts): Bill {
  const { payment, promo, due } = renewal;
  const { currency } = subscription;
  const { lines, terms, start, end, startsContract, keepsStanding, tenant } = priceRenewal(
    subscription,
    renewal,
    facts,
  );
  const settled = (keepsStanding && subscription.feeSettled) || ZERO;
  const joining = joiningFee(startsContract ? terms : { ...terms, contract: null }, settled, renewal, tenant);
  const settlement = settlementFor(member, currency, payment);
  return {
    ...totalUp([...lines, ...joining.lines], [taxOn(terms.price, terms.tax), ...joining.taxed], settlement, tenant),
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: end,
    grant: { type: 'RENEWAL', terms, due, ...(startsContract && { startsContract }) },
    fee: joining.fee,
    promo,
  };
}

/** The price of the renewal that falls due on E, before the balance. */
export function priceOnE(subscription: Subscription, facts: Facts): PeriodPrice & Layout & { start: CalendarDate } {
  const paidOn = paidThrough(subscription) ?? facts.today;
  const renewal = { plan: renewalPlan(subscription, facts), paidOn, due: true, payment: 'CARD', promo: null } as const;
  return priceRenewal(subscription, renewal, facts);
}

/** The same with tax, and for a whole period, so that a part-period hides no rise and a rollover feigns none. */
export function goingPrice(subscription: Subscription, facts: Facts): { planId: Id<'plan'>; amount: Minor } {
  const priced = priceOnE(subscription, facts);
  const { planId, price, recurringPrice, tax } = priced.terms;
  return { planId, amount: withTax(isWhole(priced) ? price : recurringPrice, tax) };
}

/** Notes that the member knows what the next period costs as things stand, so that only a rise from that is news. */
export function withPriceTold(subscription: Subscription, facts: Facts): Subscription {
  return { ...subscription, toldPrice: goingPrice(subscription, facts) };
}
