import type { Plan } from '../../model/plan.ts';
import { requireFeature } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import type { Context } from '../../store/context.ts';
import { getPlan } from '../../store/plan-items.ts';
import { editPlan } from './edit-plan.ts';
import { createPrice } from './stripe-price.ts';

/** Has Stripe bill the plan's new members. A plan that already has a price keeps it. */
export async function givePlanStripePrice(context: Context, id: Id<'plan'>): Promise<Plan> {
  requireFeature(context.tenant, 'MEMBERSHIP_PLANS');
  const plan = await getPlan(context.store, id);
  if (plan.stripePriceId) return plan;
  const { stripePriceId } = await createPrice(context, plan, null);
  return editPlan(context, id, (fresh) => ({ stripePriceId: fresh.stripePriceId ?? stripePriceId }));
}
