import type { Actor } from '../../model/actor.ts';
import {
  defaultSettings,
  FEATURES,
  type Feature,
  type Settings,
  stripeAccountTaken,
  type Tenant,
} from '../../model/tenant.ts';
import type { TenantId } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { OWN_ACCOUNT } from '../../platform/stripe.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { claimStripeAccount, originWrites, tenantOfStripeAccount } from '../../store/directory.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { newStaff, staff } from '../../store/people-items.ts';
import { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';

export interface NewTenant extends Partial<Settings> {
  id: TenantId;
  name: string;
  ownerEmail: string;
  features?: Feature[];
  stripeAccountId?: string | null;
}

/** Left out, the account is the deployment's own while that is free, so that a single club needs no Connect set-up. */
async function freeStripeAccount({ table }: Services, wanted: string | null | undefined): Promise<string | null> {
  if (wanted === null) return null;
  const account = wanted ?? OWN_ACCOUNT;
  if (!(await tenantOfStripeAccount(table, account))) return account;
  if (wanted === undefined) return null;
  throw stripeAccountTaken();
}

export function createTenant(services: Services, actor: Actor, { ownerEmail, ...fields }: NewTenant): Promise<Tenant> {
  const store = new Store(services.table, fields.id);
  return retryOnConflict(async () => {
    if (await store.get(tenants, {}))
      throw conflict('TENANT_EXISTS', 'A tenant with this id already exists. Choose another id.');
    const stripeAccountId = await freeStripeAccount(services, fields.stripeAccountId);
    const tenant: Tenant = {
      kind: 'tenant',
      version: 0,
      ...defaultSettings,
      features: [...FEATURES],
      logoHash: null,
      ...fields,
      stripeAccountId,
      createdAt: services.now(),
    };
    const context = { services, tenant, store, actor };
    await store.commit([
      put(tenants, tenant),
      put(staff, newStaff(context, ownerEmail, 'OWNER')),
      ...(stripeAccountId ? [await claimStripeAccount(services.table, stripeAccountId, tenant.id)] : []),
      ...(await originWrites(services.table, [], tenant.allowedOrigins)),
      tenantEvent(context, 'TENANT_CREATED', { name: tenant.name, ownerEmail, stripeAccountId }),
    ]);
    return tenant;
  });
}
