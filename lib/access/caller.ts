import type { Actor } from '../events/event.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import { forbidden, invalidField } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { type Locator, locate } from '../platform/table/collection.ts';
import { Store } from '../platform/table/store.ts';
import type { Identity } from '../platform/tokens.ts';
import type { Context } from '../tenants/context.ts';
import { tenants } from '../tenants/tenant-items.ts';
import { type StaffRole, signIns, staff } from './people.ts';

/** What the table says a caller is in one tenant. Staff can be members too, and a visitor is neither. */
export interface Caller {
  email: string | null;
  staffRole: StaffRole | null;
  memberId: Id<'mem'> | null;
}

export interface CallerContext extends Context {
  caller: Caller;
}

export const TENANT_ID = /^[a-z0-9][a-z0-9_-]{0,62}$/;

export const noRoleHere = () =>
  forbidden('You have no role in this club. Verify your email, then sign up or ask to be invited.');

export function operatorActor(services: Services, { email }: Identity): Actor {
  if (email && services.operatorEmails().includes(email)) return { type: 'OPERATOR', id: null, email };
  throw forbidden('Only the operator of this deployment may do this.');
}

/** Reads the tenant, the caller's records and whatever else the route will need in one round trip. */
export async function enterTenant(
  services: Services,
  { email, tenantId: claimed }: Identity,
  header: string | undefined,
  alsoRead: Locator[],
): Promise<CallerContext> {
  const tenantId = claimed ?? header?.trim();
  if (!tenantId) throw invalidField('X-Tenant-Id', 'Name the club in the X-Tenant-Id header.');
  if (!email || !TENANT_ID.test(tenantId)) throw noRoleHere();

  const store = new Store(services.table, tenantId as TenantId);
  await store.readAhead([locate(tenants, {}), locate(staff, { email }), locate(signIns, { email }), ...alsoRead]);
  const tenant = await store.get(tenants, {});
  if (!tenant) throw noRoleHere();
  const employee = await store.get(staff, { email });
  const memberId = (await store.get(signIns, { email }))?.members[0]?.id ?? null;

  const actor: Actor = employee ? { type: 'STAFF', id: employee.id, email } : { type: 'MEMBER', id: memberId, email };
  return { services, tenant, store, actor, caller: { email, staffRole: employee?.role ?? null, memberId } };
}
