import type { Services } from '../../platform/services.ts';
import { tenantsWithOldAccounts } from '../../store/directory.ts';
import { dueQueue, type Upgrade } from './due-queue.ts';

/** Every sweep starts a pass for each tenant that is behind, so one that was lost or failed is made again. */
export async function startUpgrades({ table, enqueue }: Services): Promise<void> {
  const behind = await tenantsWithOldAccounts(table);
  await enqueue(
    dueQueue,
    behind.map((tenantId): Upgrade => ({ tenantId, upgrade: true })),
  );
}
