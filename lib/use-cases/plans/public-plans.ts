import { isOnShow, type Plan } from '../../model/plan.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { TenantId } from '../../platform/ids.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { allPlans } from '../../store/plan-items.ts';
import { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';
import { TENANT_ID } from '../access/caller.ts';
import { inShopOrder } from './list-plans.ts';

/** A club that takes no sign-ups cannot be told from one that does not exist. */
export async function readPublicPlans({ table }: Services, id: string): Promise<{ tenant: Tenant; plans: Plan[] }> {
  const store = TENANT_ID.test(id) ? new Store(table, id as TenantId) : null;
  const tenant = await store?.get(tenants, {});
  if (!store || !tenant?.selfSignup)
    throw new Refusal('missing', 'NOT_FOUND', 'No club takes sign-ups at this address. Check the link.');
  return { tenant, plans: (await allPlans(store)).filter(isOnShow).toSorted(inShopOrder) };
}
