import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { useFormats } from '../../wording/formats.ts';

/** Each plan with its price, after an option for none. Only admins sell a plan that needs approval. */
export function usePlanOptions(plans: Plan[], none: string) {
  const { money } = useFormats();
  const { isAdmin } = useSession();
  const offered = plans.filter(({ requiresApproval }) => isAdmin || !requiresApproval);
  const cycleOf = usePlanCycle();
  const describe = (plan: Plan) => `${plan.name} · ${money(priceOf(plan), plan.currency)} ${cycleOf(plan)}`;
  return [{ value: '', label: none }, ...offered.map((plan) => ({ value: plan.id, label: describe(plan) }))];
}
