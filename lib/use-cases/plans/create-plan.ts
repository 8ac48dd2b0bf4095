import type { Plan, PlanFields } from '../../model/plan.ts';
import { requireTypeAllowed } from '../../model/plan.ts';
import { requireFeature } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';
import { asStored, retryOnConflict } from '../../platform/table/writes.ts';
import { foldCase } from '../../platform/text.ts';
import { type Context, newId } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { allPlans, getPlan } from '../../store/plan-items.ts';
import { planWrites } from '../../store/plan-writes.ts';
import { priceForPlan } from './stripe-price.ts';

/** Lists read the whole catalogue, so it has a limit. */
export const MOST_PLANS = 1000;

function addPlan(context: Context, describe: (catalogue: Plan[]) => PlanFields): Promise<Plan> {
  const { store, tenant } = context;
  requireFeature(tenant, 'MEMBERSHIP_PLANS');
  return retryOnConflict(async () => {
    const catalogue = await allPlans(store);
    if (catalogue.length >= MOST_PLANS)
      throw conflict('TOO_MANY_PLANS', `A club can have ${MOST_PLANS} plans. Delete or reuse one.`);
    const now = context.services.now();
    const described: Plan = {
      stripePriceId: null,
      ...describe(catalogue),
      kind: 'plan',
      version: 0,
      id: newId(context, 'plan'),
      stripeProductId: null,
      everHeld: false,
      createdAt: now,
      updatedAt: now,
    };
    requireTypeAllowed(tenant, described.type);
    const plan = { ...described, ...(await priceForPlan(context, null, described)) };
    const created = { planId: plan.id, name: plan.name, price: money(plan.price, plan.currency) };
    await store.commit([...(await planWrites(store, null, plan)), tenantEvent(context, 'PLAN_CREATED', created)]);
    return asStored(plan);
  });
}

export const createPlan = (context: Context, fields: PlanFields): Promise<Plan> => addPlan(context, () => fields);

function nameForCopy(name: string, catalogue: Plan[]): string {
  const taken = new Set(catalogue.map((plan) => foldCase(plan.name)));
  for (let n = 1; ; n++) {
    const suffix = n === 1 ? ' (Copy)' : ` (Copy ${n})`;
    const copy =
      [...name]
        .slice(0, 100 - suffix.length)
        .join('')
        .trimEnd() + suffix;
    if (!taken.has(foldCase(copy))) return copy;
  }
}

/** The copy starts off sale, so that it can be edited before members see it. */
export async function duplicatePlan(
  context: Context,
  id: Id<'plan'>,
  { name, code }: { name?: string | undefined; code?: string | undefined },
): Promise<Plan> {
  const original = await getPlan(context.store, id);
  return addPlan(context, (catalogue) => ({
    ...original,
    name: name ?? nameForCopy(original.name, catalogue),
    code: code ?? null,
    status: 'INACTIVE',
    stripePriceId: null,
    waitersUnlisted: undefined,
  }));
}
