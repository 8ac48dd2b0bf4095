import type { Actor } from '../../model/actor.ts';
import { changesBetween } from '../../model/changes.ts';
import { editedTenant, type Settings, type Tenant } from '../../model/tenant.ts';
import type { TenantId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { originWrites } from '../../store/directory.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';
import { enterBacklog } from '../books/backlog.ts';

export type TenantChanges = Partial<Settings & Pick<Tenant, 'stripeAccountId' | 'features'>>;

/** The operator has no role in a tenant, and names it in the path. */
export async function tenantForOperator(services: Services, actor: Actor, id: TenantId): Promise<Context> {
  const store = new Store(services.table, id);
  return { services, actor, store, tenant: found(await store.get(tenants, {}), 'tenant') };
}

const ON_DOCUMENTS: (keyof Settings)[] = ['name', 'address', 'taxId', 'replyToEmail', 'locale'];

/** What else an edit entails: the tenant as it is to be stored, and what to commit with it. */
type Entailed = (before: Tenant, edited: Tenant) => Promise<[Tenant, Write[]]>;

export function updateTenant(
  context: Context,
  wanted: TenantChanges,
  entailed: Entailed = async (_, edited) => [edited, []],
): Promise<Tenant> {
  const { services, store } = context;
  return retryOnConflict(async () => {
    const before = found(await store.get(tenants, {}), 'tenant');
    const changes = changesBetween<Tenant>(before, wanted);
    if (Object.keys(changes).length === 0) return before;

    // Invoices from before the books must be frozen while the club is still as they name it.
    if (ON_DOCUMENTS.some((field) => field in changes)) await enterBacklog(context);
    const [after, writes] = await entailed(before, editedTenant(before, wanted, services.now()));
    await store.commit([
      put(tenants, after),
      ...writes,
      ...(await originWrites(services.table, before.allowedOrigins, after.allowedOrigins)),
      tenantEvent(context, 'TENANT_UPDATED', { changes }),
    ]);
    return after;
  });
}
