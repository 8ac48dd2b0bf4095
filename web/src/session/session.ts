import { createContext, use } from 'react';
import { api, call } from '../api/client.ts';
import { hasStatus } from '../api/error.ts';
import { everyPage } from '../api/queries.ts';
import type { Member, Role, Schemas, Tenant } from '../api/types.ts';
import { suggestLanguage } from '../wording/language.ts';
import { chooseTenant, chosenTenant } from './chosen-tenant.ts';

export interface Session {
  tenant: Tenant;
  /** Null for a visitor who has not signed up. */
  role: Role | null;
  member: Member | null;
  isStaff: boolean;
  /** An owner or an admin. */
  isAdmin: boolean;
  /** An admin or the front desk. */
  worksDesk: boolean;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This page needs a club.');
  return session;
}

export const readOwnTenants = (): Promise<Schemas['OwnTenant'][]> =>
  everyPage((cursor) => call(api.GET('/me/tenants', { params: { query: { cursor, limit: 100 } } })));

function nullIfRefused(error: unknown): null {
  if (hasStatus(error, 403, 404)) return null;
  throw error;
}

/** Null when the person has to pick a club. */
export async function readSession(): Promise<Session | null> {
  if (!chosenTenant()) {
    const [only, ...others] = await readOwnTenants();
    if (!only || others.length > 0) return null;
    chooseTenant(only.id);
  }
  const [tenant, me] = await Promise.all([
    call(api.GET('/tenant')).catch(nullIfRefused),
    call(api.GET('/me')).catch(nullIfRefused),
  ]);
  if (!tenant) return null;
  suggestLanguage(tenant.locale);
  const role = me?.role ?? null;
  const isAdmin = role === 'OWNER' || role === 'ADMIN';
  const worksDesk = isAdmin || role === 'DESK';
  return { tenant, role, member: me?.member ?? null, isAdmin, worksDesk, isStaff: worksDesk || role === 'COACH' };
}
