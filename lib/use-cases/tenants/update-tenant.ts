import type { Actor } from '../../model/actor.ts';
import { changesBetween } from '../../model/changes.ts';
import { editedTenant, type Settings, stripeAccountTaken, type Tenant } from '../../model/tenant.ts';
import type { TenantId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import {
  claimStripeAccount,
  originWrites,
  releaseStripeAccount,
  tenantOfStripeAccount,
} from '../../store/directory.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';

export type TenantChanges = Partial<Settings & Pick<Tenant, 'stripeAccountId' | 'features'>>;

/** The operator has no role in a tenant, and names it in the path. */
export async function tenantForOperator(services: Services, actor: Actor, id: TenantId): Promise<Context> {
  const store = new Store(services.table, id);
  return { services, actor, store, tenant: found(await store.get(tenants, {}), 'tenant') };
}

async function moveStripeClaim({ table }: Services, before: Tenant, after: Tenant): Promise<Write[]> {
  const [from, to] = [before.stripeAccountId, after.stripeAccountId];
  if (from === to) return [];
  // A claim of this tenant's own is a rival's same change, which the commit will run into.
  const holder = to && (await tenantOfStripeAccount(table, to));
  if (holder && holder !== after.id) throw stripeAccountTaken();
  return [...(from ? [releaseStripeAccount(from, after.id)] : []), ...(to ? [claimStripeAccount(to, after.id)] : [])];
}

export function updateTenant(context: Context, wanted: TenantChanges): Promise<Tenant> {
  const { services, store } = context;
  return retryOnConflict(async () => {
    const before = found(await store.get(tenants, {}), 'tenant');
    const changes = changesBetween<Tenant>(before, wanted);
    if (Object.keys(changes).length === 0) return before;

    const after = editedTenant(before, wanted, services.now());
    await store.commit([
      put(tenants, after),
      ...(await moveStripeClaim(services, before, after)),
      ...(await originWrites(services.table, before.allowedOrigins, after.allowedOrigins)),
      tenantEvent(context, 'TENANT_UPDATED', { changes }),
    ]);
    return after;
  });
}
