import { type Line, type LineKind, sumOfLines } from '../../model/invoice.ts';
import type { Plan } from '../../model/plan.ts';
import { appliesTo, type Promo } from '../../model/promo-code.ts';
import type { Terms } from '../../model/subscription.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Duration } from '../../platform/calendar.ts';
import { type Minor, negate, percentOf, smallest } from '../../platform/money.ts';
import { lineWording } from './line-wording.ts';

/** What a period starts from before any discount. */
export interface Base {
  listPrice: Minor;
  discountPrice: Minor | null;
  duration: Duration | null;
}

export const baseOf = ({ price, discountPrice, duration }: Plan): Base => ({
  listPrice: price,
  discountPrice,
  duration,
});

export interface Circumstances {
  firstPeriod: boolean;
  autoRenew: boolean;
  /** Unbroken years of membership on the period's first day. */
  years: number;
  promo: Promo | null;
  /** Staff named the price, so no automatic or loyalty discount applies to it. */
  agreed?: boolean;
  waived?: boolean;
}

export interface PeriodPrice {
  lines: Line[];
  terms: Terms;
}

function automaticPercent(plan: Plan, { firstPeriod, autoRenew }: Circumstances): number {
  const holds = { ALWAYS: true, FIRST_PERIOD: firstPeriod, AUTO_RENEW: autoRenew }[plan.automaticDiscountWhen];
  return holds ? (plan.automaticDiscountPercentage ?? 0) : 0;
}

const loyaltyPercent = ({ loyaltyTiers }: Tenant, years: number): number =>
  loyaltyTiers.filter((tier) => tier.years <= years).toSorted((a, b) => b.years - a.years)[0]?.percent ?? 0;

/** The price of one period, step by step: each reduction is taken from what the steps before it left. */
export function pricePeriod(plan: Plan, base: Base, circumstances: Circumstances, tenant: Tenant): PeriodPrice {
  const wording = lineWording[tenant.locale];
  const { promo, agreed, waived, years } = circumstances;
  const lines: Line[] = [
    { kind: 'PLAN', description: plan.name, amount: smallest(base.listPrice, base.discountPrice ?? base.listPrice) },
  ];
  const reduce = (kind: LineKind, description: string, off: Promo['off']) => {
    const left = sumOfLines(lines);
    const amount = 'percent' in off ? percentOf(left, off.percent) : smallest(off.amount, left);
    if (amount > 0) lines.push({ kind, description, amount: negate(amount) });
  };

  if (!agreed) {
    const automatic = automaticPercent(plan, circumstances);
    reduce('DISCOUNT', wording.discount(automatic), { percent: automatic });
    const loyalty = loyaltyPercent(tenant, years);
    reduce('LOYALTY', wording.loyalty(loyalty), { percent: loyalty });
  }
  if (promo && appliesTo(promo, plan.id)) reduce('PROMO', wording.promo(promo.code), promo.off);
  if (waived) reduce('DISCOUNT', wording.waived, { percent: 100 });

  const credits = { CLASS_PACK: plan.classCredits, DROP_IN: 1, SUBSCRIPTION: null, COURSE: null }[plan.type];
  const tax = { ratePercent: tenant.taxRatePercent, included: plan.taxInclusion };
  return {
    lines,
    terms: {
      planId: plan.id,
      duration: base.duration,
      listPrice: base.listPrice,
      price: sumOfLines(lines),
      tax,
      credits,
    },
  };
}
