import type { Actor } from '../model/actor.ts';
import type { Tenant } from '../model/tenant.ts';
import { type CalendarDate, dateAt } from '../platform/calendar.ts';
import { type Id, makeId, type TenantId } from '../platform/ids.ts';
import { addLogFields } from '../platform/log.ts';
import type { Services } from '../platform/services.ts';
import { type Locator, locate } from '../platform/table/collection.ts';
import { Store } from './store.ts';
import { tenants } from './tenant-items.ts';

/** What every use case is given: one tenant, the store bound to it, and who is acting. */
export interface Context {
  services: Services;
  tenant: Tenant;
  store: Store;
  actor: Actor;
}

/** The context for work that no caller is waiting on. `alsoRead` is fetched in the same round trip as the tenant. */
export async function openTenant(
  services: Services,
  tenantId: TenantId,
  actor: Actor,
  alsoRead: Locator[] = [],
): Promise<Context> {
  addLogFields({ tenantId });
  const store = new Store(services.table, tenantId);
  await store.readAhead([locate(tenants, {}), ...alsoRead]);
  const tenant = await store.get(tenants, {});
  if (!tenant) throw new Error(`There is no tenant ${tenantId}`);
  return { services, tenant, store, actor };
}

/** As much of a context as it takes to name and date something new. */
export interface Stamping {
  services: Pick<Services, 'now' | 'randomToken'>;
  tenant: Pick<Tenant, 'id' | 'hasEndpoints'>;
  actor: Actor;
}

export const newId = <Prefix extends string>({ services, tenant }: Stamping, prefix: Prefix): Id<Prefix> =>
  makeId(prefix, tenant.id, services.randomToken());

export const todayIn = ({ services, tenant }: Context): CalendarDate => dateAt(services.now(), tenant.timeZone);
