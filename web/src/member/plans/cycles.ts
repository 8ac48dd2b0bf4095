import type { Schemas } from '../../api/types.ts';

/** As it is listed for visitors, or for members. */
export type ListedPlan = Schemas['PublicPlan'] | Schemas['Plan'];

export type Cycle = 'MONTHLY' | 'YEARLY';

export function cycleOf({ type, durationType, durationValue }: ListedPlan): Cycle | null {
  if (type !== 'SUBSCRIPTION') return null;
  const duration = `${durationValue} ${durationType}`;
  if (duration === '1 MONTHS') return 'MONTHLY';
  return duration === '12 MONTHS' || duration === '365 DAYS' ? 'YEARLY' : null;
}

/** The same family's plan on the other cycle. */
export function twinOf(plan: ListedPlan, plans: ListedPlan[]): ListedPlan | undefined {
  if (!plan.family || !cycleOf(plan)) return undefined;
  return plans.find(
    (other) =>
      other.family === plan.family &&
      other.currency === plan.currency &&
      ![null, cycleOf(plan)].includes(cycleOf(other)),
  );
}

/** Where plans come in pairs, one without a twin stays in view on both sides of the switch. */
export function plansFor(cycle: Cycle, plans: ListedPlan[]): ListedPlan[] {
  const paired = plans.some((plan) => twinOf(plan, plans));
  return plans.filter((plan) => (cycleOf(plan) ?? cycle) === cycle || (paired && !twinOf(plan, plans)));
}
