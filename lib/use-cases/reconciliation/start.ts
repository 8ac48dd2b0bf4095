import { conflict, invalidField } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { allTenantIds } from '../../store/directory.ts';
import { type Restore, reconcileQueue } from './run.ts';

/** Queues every tenant's comparison with Stripe. With `restore`, it is the catch-up after a restore. */
export async function startReconciliation(services: Services, restore: Restore | null) {
  const to = services.now();
  if (restore && !services.chargingHeld())
    throw conflict('CHARGING_NOT_HELD', 'Hold charging before a catch-up, or members may be charged while it runs.');
  if (restore && !(restore.restoredTo <= restore.billedUntil && restore.billedUntil <= to))
    throw invalidField('restoredTo', 'restoredTo must come before billedUntil, and both must be in the past');
  const tenantIds = await allTenantIds(services.table);
  await services.enqueue(
    reconcileQueue,
    tenantIds.map((tenantId) => ({ tenantId, restore, to })),
  );
  services.log.count('Reconciliations');
  return { tenants: tenantIds.length };
}
