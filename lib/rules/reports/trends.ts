import { type Figures, joinFigure, visitFigure } from '../../model/figures.ts';
import type { Id } from '../../platform/ids.ts';
import { monthOf, monthsIn, type Range } from './range.ts';

type Days = { day: string; figures: Figures }[];

const sumOf = (days: Days, figure: string): number =>
  days.reduce((sum, { figures }) => sum + (figures[figure] ?? 0), 0);

/** For each hour from midnight. */
export const visitsOn = (days: Figures[]): number[] =>
  Array.from({ length: 24 }, (_, hour) => days.reduce((sum, figures) => sum + (figures[visitFigure(hour)] ?? 0), 0));

/** How memberships and visits went over the days of a range, given how many memberships were held as it began. */
export function trendsOf(days: Days, range: Range, heldAtStart: number) {
  const ofMonth = Map.groupBy(days, ({ day }) => monthOf(day));
  let held = heldAtStart;
  const membershipsByMonth = monthsIn(range).map((month) => {
    const own = ofMonth.get(month) ?? [];
    const [begun, ended] = [sumOf(own, 'begun'), sumOf(own, 'ended')];
    const atRisk = held + begun;
    held = atRisk - ended;
    return { month, begun, ended, held, churnRate: atRisk > 0 ? ended / atRisk : null };
  });
  const planIds = new Set(
    days.flatMap(({ figures }) => Object.keys(figures).flatMap((figure) => /^joined (.+)/.exec(figure)?.[1] ?? [])),
  ) as Set<Id<'plan'>>;
  return {
    membershipsByMonth,
    joinsByPlan: [...planIds]
      .map((planId) => ({ planId, joins: sumOf(days, joinFigure(planId)) }))
      .toSorted((a, b) => b.joins - a.joins || a.planId.localeCompare(b.planId)),
    visitsByHour: visitsOn(days.map(({ figures }) => figures)),
  };
}
