import { tenantEvent } from '../events/event-items.ts';
import { money } from '../platform/money.ts';
import { put, retryOnConflict } from '../platform/table/writes.ts';
import { type Context, newId } from '../tenants/context.ts';
import { requireFeature } from '../tenants/tenant.ts';
import type { Plan, PlanFields } from './plan.ts';
import { plans } from './plan-items.ts';

export async function createPlan(context: Context, fields: PlanFields): Promise<Plan> {
  requireFeature(context.tenant, 'MEMBERSHIP_PLANS');
  const now = context.services.now();
  const plan: Plan = {
    kind: 'plan',
    version: 0,
    id: newId(context, 'plan'),
    ...fields,
    stripePriceId: null,
    stripeProductId: null,
    everHeld: false,
    createdAt: now,
    updatedAt: now,
  };
  const created = { planId: plan.id, name: plan.name, price: money(plan.price, plan.currency) };
  await retryOnConflict(() => context.store.commit([put(plans, plan), tenantEvent(context, 'PLAN_CREATED', created)]));
  return plan;
}
