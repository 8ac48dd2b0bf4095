import { randomBytes } from 'node:crypto';
import { type Id, sha256, type TenantId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import type { ApiKey } from '../../store/api-key-items.ts';
import { apiKeys } from '../../store/api-key-items.ts';
import { type Context, newId } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';

/** A key is `dues_<tenant>_<secret>`, so it leads to its item without a read. Null for any other token. */
export const tenantOfApiKey = (token: string): TenantId | null =>
  (/^dues_([a-z0-9_-]{1,63})_[0-9a-f]{64}$/.exec(token)?.[1] as TenantId | undefined) ?? null;

export const listApiKeys = ({ store }: Context): Promise<ApiKey[]> => store.all<ApiKey>({ partitions: [['API_KEYS']] });

export function createApiKey(context: Context, { name, role }: Pick<ApiKey, 'name' | 'role'>) {
  return retryOnConflict(async () => {
    const key = `dues_${context.tenant.id}_${randomBytes(32).toString('hex')}`;
    const id = newId(context, 'key');
    const stored: ApiKey = {
      kind: 'apiKey',
      version: 0,
      id,
      name,
      role,
      hash: sha256(key),
      last4: key.slice(-4),
      createdAt: context.services.now(),
    };
    await context.store.commit([put(apiKeys, stored), tenantEvent(context, 'API_KEY_CREATED', { id, name, role })]);
    return { stored, key };
  });
}

export function deleteApiKey(context: Context, id: Id<'key'>): Promise<void> {
  return retryOnConflict(async () => {
    const stored = found(
      (await listApiKeys(context)).find((one) => one.id === id),
      'API key',
    );
    const { name, role } = stored;
    await context.store.commit([remove(apiKeys, stored), tenantEvent(context, 'API_KEY_DELETED', { id, name, role })]);
  });
}
