import type { Import, NamedPlan } from '../../model/import.ts';
import { importedId } from '../../model/import.ts';
import type { Plan } from '../../model/plan.ts';
import type { Id } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { Refusal } from '../../platform/refusal.ts';
import { retryOnConflict, WriteConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { allPlans, planClaims } from '../../store/plan-items.ts';
import { planWrites } from '../../store/plan-writes.ts';
import { importedPlanFields } from './plans.ts';

/** Makes the plan unless its name has been taken meanwhile, whether by an admin or by an earlier delivery. */
export function makePlan(context: Context, job: Import, named: NamedPlan): Promise<Id<'plan'>> {
  const { store, tenant, services } = context;
  return retryOnConflict(async () => {
    const claim = await store.get(planClaims, { field: 'name', text: named.name });
    if (claim) return claim.planId;
    const now = services.now();
    const plan: Plan = {
      ...importedPlanFields(named),
      kind: 'plan',
      version: 0,
      id: importedId('plan', tenant.id, job.id, job.plans.indexOf(named)),
      stripePriceId: null,
      stripeProductId: null,
      createdAt: now,
      updatedAt: now,
      everHeld: true,
      onlyHeldThrough: job.id,
    };
    const created = { planId: plan.id, name: plan.name, price: money(plan.price, plan.currency) };
    const writes = await planWrites(store, null, plan).catch((error: unknown) => {
      const justTaken = error instanceof Refusal && error.code === 'PLAN_NAME_TAKEN';
      throw justTaken ? new WriteConflict('The name was taken after it was looked for') : error;
    });
    await store.commit([...writes, tenantEvent(context, 'PLAN_CREATED', created)]);
    return plan.id;
  });
}

/** False when the plan must stay: someone else has held it, or it is the last on sale. */
function removePlan(context: Context, job: Import, id: Id<'plan'>, going: Id<'plan'>[]): Promise<boolean> {
  const { store } = context;
  return retryOnConflict(async () => {
    const catalogue = await allPlans(store);
    const plan = catalogue.find((one) => one.id === id);
    if (!plan) return true;
    if (!going.includes(id) || plan.onlyHeldThrough !== job.id) return false;
    // A club that had no plans goes back to having none.
    const emptying = catalogue.every((one) => going.includes(one.id) && one.onlyHeldThrough === job.id);
    const othersOnSale = catalogue.some((one) => one !== plan && one.status === 'ACTIVE');
    if (plan.status === 'ACTIVE' && !othersOnSale && !emptying) return false;
    await store.commit([
      ...(await planWrites(store, emptying ? { ...plan, status: 'INACTIVE' } : plan, null)),
      tenantEvent(context, 'PLAN_DELETED', { planId: id, name: plan.name }),
    ]);
    return true;
  });
}

/** Answers with the imported plans that are left. */
export async function removePlans(context: Context, job: Import): Promise<Id<'plan'>[]> {
  const made = job.plans.flatMap(({ id }, n) => (id === importedId('plan', context.tenant.id, job.id, n) ? [id] : []));
  const going = made.filter((id) => !job.keptPlanIds.includes(id));
  const left: Id<'plan'>[] = [];
  for (const id of made) if (!(await removePlan(context, job, id, going))) left.push(id);
  return left;
}
