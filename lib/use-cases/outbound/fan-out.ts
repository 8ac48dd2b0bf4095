import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { ALL_ENDPOINTS, dispatches, type Endpoint } from '../../store/endpoint-items.ts';
import { Store } from '../../store/store.ts';
import { newDispatch, wants } from './dispatch.ts';
import type { NoticeMessage } from './outbound-queue.ts';

/** Stores a dispatch for each endpoint that wants one of a tenant's events. The stream then queues its first try. */
export async function fanOut(services: Services, messages: [NoticeMessage, ...NoticeMessage[]]): Promise<void> {
  const { tenantId } = messages[0];
  const store = new Store(services.table, tenantId);
  const all = await store.all<Endpoint>(ALL_ENDPOINTS);
  const wanted = messages.flatMap(({ notice }) =>
    all.filter((one) => wants(one, notice)).map(({ id }) => newDispatch(tenantId, id, notice, services.now())),
  );
  await retryOnConflict(async () => {
    const stored = await store.getEach(dispatches, wanted);
    const missing = new Map(wanted.filter((_, n) => !stored[n]).map((one) => [one.id, one]));
    await Promise.all([...missing.values()].map((one) => store.commit([put(dispatches, one)])));
  });
}
