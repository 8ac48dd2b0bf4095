import { type Count, type Figures, type Flow, openFlow, openRate } from '../../model/figures.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
import { type Minor, minor } from '../../platform/money.ts';
import { type Held, mrrOf } from './mrr.ts';
import { monthOf, monthsIn, type Range } from './range.ts';
import { trendsOf } from './trends.ts';

/** The sheets that a summary is made from. */
export interface Totals {
  memberships: Figures;
  recurring: Figures;
  growth: Figures;
  /** At least every day of the months that the range touches. */
  days: { day: string; figures: Figures }[];
}

export interface Takings {
  revenue: Minor;
  refunds: Minor;
}

export interface CurrencySummary extends Takings {
  currency: Currency;
  mrr: Minor;
  byPlan: (Takings & { planId: Id<'plan'>; mrr: Minor })[];
  byMonth: (Takings & { month: string })[];
}

type Moved = Flow & { month: string; amount: number };

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const rate = (part: number, whole: number) => (whole > 0 ? part / whole : null);

function takings(moved: Moved[]): Takings {
  const of = (wanted: Flow['type']) => minor(total(moved.map(({ type, amount }) => (type === wanted ? amount : 0))));
  return { revenue: of('revenue'), refunds: of('refunds') };
}

function inCurrency(currency: Currency, held: Held[], moved: Moved[], range: Range): CurrencySummary {
  const ofPlan = Map.groupBy(moved, ({ planId }) => planId);
  const ofMonth = Map.groupBy(moved, ({ month }) => month);
  const byPlan = [...new Set([...held.map(({ planId }) => planId), ...ofPlan.keys()])].map((planId) => ({
    planId,
    mrr: mrrOf(held.filter((one) => one.planId === planId)),
    ...takings(ofPlan.get(planId) ?? []),
  }));
  return {
    currency,
    mrr: mrrOf(held),
    ...takings(moved),
    byPlan: byPlan.toSorted((a, b) => b.revenue - a.revenue || b.mrr - a.mrr || a.planId.localeCompare(b.planId)),
    byMonth: monthsIn(range).map((month) => ({ month, ...takings(ofMonth.get(month) ?? []) })),
  };
}

function byCurrency(recurring: Figures, days: Totals['days'], range: Range): CurrencySummary[] {
  const held = Object.entries(recurring).map(([figure, prices]) => ({ ...openRate(figure), prices }));
  const moved = days.flatMap(({ day, figures }) =>
    Object.entries(figures).flatMap(([figure, amount]) => {
      const flow = openFlow(figure);
      return flow ? [{ ...flow, month: monthOf(day), amount }] : [];
    }),
  );
  return [...new Set([...held, ...moved].map(({ currency }) => currency))].toSorted().map((currency) => {
    const own = (one: { currency: Currency }) => one.currency === currency;
    return inCurrency(currency, held.filter(own), moved.filter(own), range);
  });
}

/** Memberships held as a day began: the growth of the months before it, and of its own month so far. */
function heldBefore(first: string, { growth, days }: Totals): number {
  const month = monthOf(first);
  const earlier = days.filter(({ day }) => monthOf(day) === month && day < first);
  return total([
    ...Object.entries(growth).map(([past, change]) => (past < month ? change : 0)),
    ...earlier.map(({ figures }) => (figures.begun ?? 0) - (figures.ended ?? 0)),
  ]);
}

export function summarise(totals: Totals, range: Range) {
  const days = totals.days.filter(({ day }) => day >= range.from && day <= range.to);
  const counted = (figure: Count) => total(days.map(({ figures }) => figures[figure] ?? 0));
  const counts = {
    membershipsAtStart: heldBefore(range.from, totals),
    membershipsBegun: counted('begun'),
    membershipsEnded: counted('ended'),
    trialsDecided: counted('trialsDecided'),
    trialsConverted: counted('trialsConverted'),
    signUps: counted('signUps'),
    signUpsConverted: counted('signUpsConverted'),
    paymentsMade: counted('paymentsMade'),
    paymentsDeclined: counted('paymentsDeclined'),
  };
  const { TRIAL = 0, ACTIVE = 0, PAST_DUE = 0, DEBT = 0, PAUSED = 0, SEATED = 0 } = totals.memberships;
  return {
    ...range,
    currencies: byCurrency(totals.recurring, days, range),
    activeMembers: TRIAL + ACTIVE + PAST_DUE,
    activePeople: TRIAL + ACTIVE + PAST_DUE + SEATED,
    membersByStatus: { TRIAL, ACTIVE, PAST_DUE, DEBT, PAUSED },
    churnRate: rate(counts.membershipsEnded, counts.membershipsAtStart + counts.membershipsBegun),
    trialConversionRate: rate(counts.trialsConverted, counts.trialsDecided),
    signupConversionRate: rate(counts.signUpsConverted, counts.signUps),
    paymentSuccessRate: rate(counts.paymentsMade, counts.paymentsMade + counts.paymentsDeclined),
    counts,
    ...trendsOf(days, range, counts.membershipsAtStart),
  };
}
