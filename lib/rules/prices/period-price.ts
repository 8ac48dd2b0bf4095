import { contractOf, fixedDatesOf } from '../../model/contract.ts';
import { type Line, type LineKind, sumOfLines } from '../../model/invoice.ts';
import type { Terms } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import { appliesTo, lastingOf, type Promo } from '../../model/promo-code.ts';
import type { Tenant } from '../../model/tenant.ts';
import { type Minor, negate, percentOf, smallest, subtract, ZERO } from '../../platform/money.ts';
import type { Layout } from '../contracts/period-layout.ts';
import { priceLaidOut } from '../contracts/period-layout.ts';
import { lineWording } from './line-wording.ts';

/** What a period starts from before any discount. */
export interface Base extends Pick<Terms, 'listPrice' | 'duration' | 'contract' | 'fixedDates'> {
  discountPrice: Minor | null;
}

export const baseOf = (plan: Plan): Base => ({
  listPrice: plan.price,
  discountPrice: plan.discountPrice,
  duration: plan.duration,
  contract: contractOf(plan),
  fixedDates: fixedDatesOf(plan),
});

export interface Circumstances {
  /** Left out, one whole period is priced. */
  layout?: Layout;
  firstPeriod: boolean;
  autoRenew: boolean;
  /** Unbroken years of membership on the period's first day. */
  years: number;
  familyPercent: number;
  promo: Promo | null;
  /** A code that the subscription already holds. A new one takes its place for this period. */
  heldPromo?: Promo | null;
  /** Staff named the price, so no automatic, loyalty or family discount applies to it. */
  agreedPrice?: Minor | undefined;
  /** What a notice promised, before any promo code. */
  promised?: Minor | undefined;
  waived?: boolean;
}

export interface PeriodPrice {
  lines: Line[];
  /** Before any promo code. */
  subtotal: Minor;
  terms: Terms;
}

function automaticPercent(plan: Plan, { firstPeriod, autoRenew }: Circumstances): number {
  const holds = { ALWAYS: true, FIRST_PERIOD: firstPeriod, AUTO_RENEW: autoRenew }[plan.automaticDiscountWhen];
  return holds ? (plan.automaticDiscountPercentage ?? 0) : 0;
}

const loyaltyPercent = ({ loyaltyTiers }: Tenant, years: number): number =>
  loyaltyTiers.filter((tier) => tier.years <= years).toSorted((a, b) => b.years - a.years)[0]?.percent ?? 0;

export const isWhole = (layout: Layout | undefined) =>
  !layout || (layout.runs.length < 2 && layout.runs.every(({ days, wholeDays }) => days === wholeDays));

/** Step by step: each reduction is taken from what the steps before it left. */
function priceLines(plan: Plan, base: Base, circumstances: Circumstances, tenant: Tenant) {
  const wording = lineWording[tenant.locale];
  const { promo, agreedPrice, promised, waived, years, familyPercent } = circumstances;
  const whole = smallest(base.listPrice, base.discountPrice ?? base.listPrice);
  const amount = agreedPrice ?? (circumstances.layout ? priceLaidOut(circumstances.layout, whole) : whole);
  const lines: Line[] = [{ kind: 'PLAN', description: plan.name, amount }];
  const reduce = (kind: LineKind, description: string, off: Promo['off']) => {
    const left = sumOfLines(lines);
    const amount = 'percent' in off ? percentOf(left, off.percent) : smallest(off.amount, left);
    if (amount > 0) lines.push({ kind, description, amount: negate(amount) });
  };

  if (agreedPrice === undefined) {
    const automatic = automaticPercent(plan, circumstances);
    reduce('DISCOUNT', wording.discount(automatic), { percent: automatic });
    const loyalty = loyaltyPercent(tenant, years);
    reduce('LOYALTY', wording.loyalty(loyalty), { percent: loyalty });
    reduce('FAMILY', wording.family(familyPercent), { percent: familyPercent });
  }
  const rise = promised === undefined ? ZERO : subtract(sumOfLines(lines), promised);
  reduce('DISCOUNT', wording.asNoticed, { amount: rise });
  const subtotal = sumOfLines(lines);
  if (promo && appliesTo(promo, plan.id)) reduce('PROMO', wording.promo(promo.code), promo.off);
  if (waived) reduce('DISCOUNT', wording.waived, { percent: 100 });
  return { lines, subtotal, riseHeld: rise > 0 };
}

export function pricePeriod(plan: Plan, base: Base, circumstances: Circumstances, tenant: Tenant): PeriodPrice {
  const { autoRenew, years, familyPercent, promo, heldPromo, promised } = circumstances;
  const { lines, subtotal, riseHeld } = priceLines(
    plan,
    base,
    { ...circumstances, promo: promo ?? heldPromo ?? null },
    tenant,
  );
  const recurring = {
    firstPeriod: false,
    autoRenew,
    years,
    familyPercent,
    promo: lastingOf(promo, heldPromo),
    promised: riseHeld && isWhole(circumstances.layout) ? promised : undefined,
  };
  const credits = { CLASS_PACK: plan.classCredits, DROP_IN: 1, SUBSCRIPTION: null, COURSE: null }[plan.type];
  return {
    lines,
    subtotal,
    terms: {
      planId: plan.id,
      duration: base.duration,
      listPrice: base.listPrice,
      price: sumOfLines(lines),
      recurringPrice: sumOfLines(priceLines(plan, base, recurring, tenant).lines),
      tax: { ratePercent: tenant.taxRatePercent, included: plan.taxInclusion },
      credits,
      contract: base.contract,
      fixedDates: base.fixedDates,
    },
  };
}
