import type { Actor } from '../../model/actor.ts';
import type { StaffRole } from '../../model/people.ts';
import { type Id, sha256, type TenantId } from '../../platform/ids.ts';
import { addLogFields } from '../../platform/log.ts';
import { forbidden, invalidField } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { type Locator, locate } from '../../platform/table/collection.ts';
import { type Identity, unauthenticated } from '../../platform/tokens.ts';
import { apiKeys } from '../../store/api-key-items.ts';
import type { Context } from '../../store/context.ts';
import { signIns, staff } from '../../store/people-items.ts';
import { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';
import { tenantOfApiKey } from './api-keys.ts';

/** What the table says a caller is in one tenant. Staff can be members too, and a visitor is neither. */
export interface Caller {
  /** Null for an API key. */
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

/** Reads the tenant, the person's records and whatever else the route will need in one round trip. */
export async function readCaller(
  services: Services,
  tenantId: TenantId,
  email: string,
  alsoRead: Locator[],
): Promise<CallerContext | null> {
  const store = new Store(services.table, tenantId);
  await store.readAhead([locate(tenants, {}), locate(staff, { email }), locate(signIns, { email }), ...alsoRead]);
  const tenant = await store.get(tenants, {});
  if (!tenant) return null;
  const employee = await store.get(staff, { email });
  const memberId = (await store.get(signIns, { email }))?.members[0]?.id ?? null;

  const actor: Actor = employee ? { type: 'STAFF', id: employee.id, email } : { type: 'MEMBER', id: memberId, email };
  return { services, tenant, store, actor, caller: { email, staffRole: employee?.role ?? null, memberId } };
}

async function readApiKey(
  services: Services,
  tenantId: TenantId,
  token: string,
  alsoRead: Locator[],
): Promise<CallerContext> {
  const store = new Store(services.table, tenantId);
  const hash = sha256(token);
  await store.readAhead([locate(tenants, {}), locate(apiKeys, { hash }), ...alsoRead]);
  const tenant = await store.get(tenants, {});
  const key = await store.get(apiKeys, { hash });
  if (!tenant || !key) throw unauthenticated('The API key is not valid. Ask an owner of the club for a new one.');
  const actor: Actor = { type: 'API_KEY', id: key.id, email: null };
  return { services, tenant, store, actor, caller: { email: null, staffRole: key.role, memberId: null } };
}

/** For the routes outside every tenant, which are for people. */
export async function identifyPerson(services: Services, token: string): Promise<Identity> {
  const keyTenant = tenantOfApiKey(token);
  if (!keyTenant) return services.verifyToken(token);
  await readApiKey(services, keyTenant, token, []);
  throw forbidden('An API key cannot do this. Sign in as a person.');
}

/** `header` is X-Tenant-Id, which counts only when the token names no tenant. */
export async function enterTenant(
  services: Services,
  token: string,
  header: string | undefined,
  alsoRead: Locator[],
): Promise<CallerContext> {
  const named = header?.trim();
  const keyTenant = tenantOfApiKey(token);
  if (keyTenant) {
    const context = await readApiKey(services, keyTenant, token, alsoRead);
    addLogFields({ tenantId: keyTenant });
    if (named && named !== keyTenant) throw forbidden('This API key belongs to another club. Leave out X-Tenant-Id.');
    return context;
  }
  const { email, tenantId: claimed } = await services.verifyToken(token);
  const tenantId = claimed ?? named;
  if (!tenantId) throw invalidField('X-Tenant-Id', 'Name the club in the X-Tenant-Id header.');
  const context =
    email && TENANT_ID.test(tenantId) && (await readCaller(services, tenantId as TenantId, email, alsoRead));
  if (!context) throw noRoleHere();
  addLogFields({ tenantId });
  return context;
}
