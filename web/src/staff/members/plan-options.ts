import type { Plan } from '../../api/types.ts';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { useFormats } from '../../wording/formats.ts';

/** Each plan with its price, after an option for none. */
export function usePlanOptions(plans: Plan[], none: string) {
  const { money } = useFormats();
  const cycleOf = usePlanCycle();
  const describe = (plan: Plan) => `${plan.name} · ${money(priceOf(plan), plan.currency)} ${cycleOf(plan)}`;
  return [{ value: '', label: none }, ...plans.map((plan) => ({ value: plan.id, label: describe(plan) }))];
}
