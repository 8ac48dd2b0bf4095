import type { Plan } from '../model/plan.ts';
import type { Id } from '../platform/ids.ts';
import type { Table } from '../platform/table/reads.ts';
import type { Context } from './context.ts';
import { plans } from './plan-items.ts';

// Each edit of a plan also writes the tenant, which every request reads. So a plan that this process has read still
// stands while the tenant's version does, apart from `everHeld` and `onlyHeldThrough`, which a purchase sets.

const MOST_REMEMBERED = 500;

type Memory = Map<string, { plan: Plan; tenantVersion: number }>;

const memories = new WeakMap<Table, Memory>();

/** For showing, never for a commit. It reads only the plans that it has not seen since the tenant last changed. */
export async function rememberedPlans(
  { services, tenant, store }: Context,
  ids: Id<'plan'>[],
): Promise<Map<Id<'plan'>, Plan>> {
  const memory: Memory = memories.get(services.table) ?? new Map();
  memories.set(services.table, memory);
  const keyOf = (id: Id<'plan'>) => `${tenant.id} ${id}`;

  const known = new Map<Id<'plan'>, Plan>();
  for (const id of ids) {
    const kept = memory.get(keyOf(id));
    if (kept?.tenantVersion === tenant.version) known.set(id, kept.plan);
  }
  const unseen = ids.filter((id) => !known.has(id)).map((id) => ({ id }));
  for (const plan of await store.getEach(plans, unseen)) {
    if (!plan) continue;
    known.set(plan.id, plan);
    // A read can see one item of a transaction before another. And while a deployment is being upgraded, the older
    // release may still edit a plan without a word to the tenant.
    const lags = tenant.lastPlanEdit?.id === plan.id && plan.version < tenant.lastPlanEdit.version;
    if (lags || tenant.hasOldAccounts) continue;
    if (memory.size >= MOST_REMEMBERED) memory.clear();
    memory.set(keyOf(plan.id), { plan, tenantVersion: tenant.version });
  }
  return known;
}
