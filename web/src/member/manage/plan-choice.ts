import { useQuery } from '../../api/queries.ts';
import type { Plan, Subscription } from '../../api/types.ts';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { useFormats } from '../../wording/formats.ts';
import { readPlansOnSale } from '../holdings.ts';

/** The plans that a membership could move to. */
export function useOtherPlans(membership: Subscription) {
  const onSale = useQuery(['plans-on-sale'], readPlansOnSale);
  const data = onSale.data?.filter(
    ({ id, type, currency, requiresApproval }) =>
      type === 'SUBSCRIPTION' &&
      !requiresApproval &&
      currency === membership.currency &&
      id !== membership.membershipPlanId,
  );
  return { ...onSale, data };
}

export function usePlanOption() {
  const { money } = useFormats();
  const cycleOf = usePlanCycle();
  return (plan: Plan) => ({
    value: plan.id,
    label: `${plan.name} · ${money(priceOf(plan), plan.currency)} ${cycleOf(plan)}`,
  });
}
