import type { EndpointEventType } from '../../model/event.ts';
import type { Id } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { put, remove, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { ALL_ENDPOINTS, type Endpoint, endpoints } from '../../store/endpoint-items.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { tenants } from '../../store/tenant-items.ts';

/**
 * A tenant's endpoints, and the writes that change one. Each change also writes the tenant, whose version keeps
 * `hasEndpoints` and the count true when two changes race.
 */
export async function openEndpoints(context: Context) {
  const tenant = found(await context.store.get(tenants, {}), 'tenant');
  const all = await context.store.all<Endpoint>(ALL_ENDPOINTS);

  function writes(type: EndpointEventType, endpoint: Endpoint): Write[] {
    const { id, url, events, disabledReason } = endpoint;
    const isDeleted = type === 'WEBHOOK_ENDPOINT_DELETED';
    const remaining = [...all.filter((one) => one.id !== id), ...(isDeleted ? [] : [endpoint])];
    const hasEndpoints = remaining.some((one) => !one.disabledReason) || undefined;
    return [
      (isDeleted ? remove : put)(endpoints, endpoint),
      put(tenants, { ...tenant, hasEndpoints }),
      // Admins read the audit log, and the rest of a URL may be a secret.
      tenantEvent(context, type, { endpointId: id, host: new URL(url).host, events, disabledReason }),
    ];
  }
  return { all, writes, find: (id: Id<'hook'>) => all.find((one) => one.id === id) };
}
