import { editPlan } from '../plans/edit-plan.ts';
import type { Plan } from '../plans/plan.ts';
import { getPlan } from '../plans/plan-items.ts';
import type { Id } from '../platform/ids.ts';
import type { Context } from '../tenants/context.ts';
import { requireFeature } from '../tenants/tenant.ts';
import { createPrice } from './plan-price.ts';

/** Has Stripe bill the plan's new members. A plan that already has a price keeps it. */
export async function givePlanStripePrice(context: Context, id: Id<'plan'>): Promise<Plan> {
  requireFeature(context.tenant, 'MEMBERSHIP_PLANS');
  const plan = await getPlan(context.store, id);
  if (plan.stripePriceId) return plan;
  const { stripePriceId } = await createPrice(context, plan, null);
  return editPlan(context, id, (fresh) => ({ stripePriceId: fresh.stripePriceId ?? stripePriceId }));
}
