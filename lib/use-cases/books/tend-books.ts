import { SYSTEM } from '../../model/actor.ts';
import type { Services } from '../../platform/services.ts';
import { openTenant } from '../../store/context.ts';
import type { ReconcileMessage } from '../reconciliation/run.ts';
import { continueBacklog } from './backlog.ts';
import { leapOverLostNumbers } from './resume-series.ts';

/** The reconciliation is the one thing that visits every club, so what no change would start is started before it. */
export async function tendBooks(services: Services, { tenantId, restore, position }: ReconcileMessage): Promise<void> {
  if (position) return;
  const context = await openTenant(services, tenantId, SYSTEM);
  if (restore) await leapOverLostNumbers(context, restore.restoredTo, services.now());
  await continueBacklog(context);
}
