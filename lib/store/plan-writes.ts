import type { Plan } from '../model/plan.ts';
import { conflict, found, Refusal } from '../platform/refusal.ts';
import { asStored, put, remove, type Write } from '../platform/table/writes.ts';
import { foldCase } from '../platform/text.ts';
import { allPlans, planClaims, plans, saleGuards } from './plan-items.ts';
import type { Store } from './store.ts';
import { tenants } from './tenant-items.ts';

async function claimWrites(store: Store, field: 'name' | 'code', before: Plan | null, after: Plan | null) {
  const [from, to] = [before?.[field], after?.[field]];
  if (from && to && foldCase(from) === foldCase(to)) return [];
  const writes: Write[] = [];
  if (after && to) {
    const claim = await store.get(planClaims, { field, text: to });
    // A claim of the plan's own means that a rival has just made this edit, and the commit will conflict.
    if (claim && claim.planId !== after.id)
      throw conflict(`PLAN_${field.toUpperCase()}_TAKEN`, `A plan with this ${field} already exists`);
    writes.push(put(planClaims, { kind: 'planClaim', version: 0, field, text: to, planId: after.id }));
  }
  const old = from ? await store.get(planClaims, { field, text: from }) : null;
  return old ? [...writes, remove(planClaims, old)] : writes;
}

async function leaveSale(store: Store, plan: Plan): Promise<Write> {
  // The guard is read before the plans, so whatever goes off sale after they are counted fails this commit.
  const guard = (await store.get(saleGuards, {})) ?? { kind: 'saleGuard', version: 0 };
  if ((await allPlans(store)).some(({ id, status }) => id !== plan.id && status === 'ACTIVE'))
    return put(saleGuards, guard);
  throw new Refusal('invalid', 'LAST_ACTIVE_PLAN', 'At least one active plan must exist');
}

/** Tells each door check that remembers plans to read them again. A plan that is new, or can be deleted, has no holder. */
async function noteEdit(store: Store, plan: Plan): Promise<Write> {
  const tenant = found(await store.get(tenants, {}), 'tenant');
  return put(tenants, { ...tenant, lastPlanEdit: { id: plan.id, version: asStored(plan).version } });
}

/** What creates, changes or deletes a plan, with all that keeps the catalogue's rules true when requests race. */
export async function planWrites(store: Store, before: Plan | null, after: Plan | null): Promise<Write[]> {
  return [
    ...(after ? [put(plans, after)] : []),
    ...(before && after ? [await noteEdit(store, after)] : []),
    ...(before && !after ? [remove(plans, before)] : []),
    ...(await claimWrites(store, 'name', before, after)),
    ...(await claimWrites(store, 'code', before, after)),
    ...(before?.status === 'ACTIVE' && after?.status !== 'ACTIVE' ? [await leaveSale(store, before)] : []),
  ];
}
