import type { Services } from '../../platform/services.ts';
import type { Identity } from '../../platform/tokens.ts';
import { tenantsOfPerson } from '../../store/directory.ts';
import { type CallerContext, readCaller } from './caller.ts';

/** Where a person has a role. The index only hints, so each tenant is asked. A token bound to a tenant sees that one. */
export async function ownTenants(services: Services, { email, tenantId }: Identity): Promise<CallerContext[]> {
  if (!email) return [];
  const hinted = (await tenantsOfPerson(services.table, email)).filter((id) => tenantId === null || id === tenantId);
  const contexts = await Promise.all(hinted.map((id) => readCaller(services, id, email, [])));
  return contexts.flatMap((context) => (context?.caller.staffRole || context?.caller.memberId ? [context] : []));
}
