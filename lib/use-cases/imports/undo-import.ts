import type { Import } from '../../model/import.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { getImport, imports, newPart, parts } from '../../store/import-items.ts';
import { importQueue } from './import-queue.ts';
import { removePlans } from './imported-plans.ts';
import { removeMembers } from './remove-members.ts';

/** An import of up to this many chunks is undone before the call answers. */
const CHUNKS_AT_ONCE = 2;

export async function undoChunk(context: Context, job: Import, chunk: number): Promise<void> {
  const { store, services } = context;
  if (job.finished.includes(chunk)) return;
  const kept = await removeMembers(context, job, chunk);
  await retryOnConflict(async () => {
    const current = await getImport(store, job.id);
    if (current.finished.includes(chunk)) return;
    const list = newPart(
      { importId: job.id, list: 'kept', chunk },
      kept.map(({ member }) => member),
      services.now(),
    );
    await store.commit([
      put(imports, {
        ...current,
        finished: [...current.finished, chunk],
        keptCount: current.keptCount + kept.length,
        keptPlanIds: [...new Set([...current.keptPlanIds, ...kept.flatMap(({ planIds }) => planIds)])],
      }),
      ...(kept.length > 0 ? [put(parts, list)] : []),
    ]);
  });
}

/** The plans go last, once it is known who stays. */
export function finishUndo(context: Context, id: Id<'imp'>): Promise<void> {
  return retryOnConflict(async () => {
    const job = await getImport(context.store, id);
    if (job.status !== 'UNDOING' || job.finished.length < job.chunkCount) return;
    const keptPlanIds = await removePlans(context, job);
    await context.store.commit([put(imports, { ...job, status: 'UNDONE', keptPlanIds })]);
  });
}

/** Asking again picks up an undo that was cut short, and otherwise changes nothing. */
export async function undoImport(context: Context, id: Id<'imp'>): Promise<Import> {
  const { store, services, tenant } = context;
  await retryOnConflict(async () => {
    const { status, ...job } = await getImport(store, id);
    if (status === 'QUEUED' || status === 'RUNNING')
      throw conflict('IMPORT_RUNNING', 'This import is still running. Undo it once it is done.');
    if (status !== 'DONE') return;
    await store.commit([
      put(imports, { ...job, status: 'UNDOING', finished: [] }),
      tenantEvent(context, 'IMPORT_UNDONE', { importId: id }),
    ]);
  });
  const job = await getImport(store, id);
  if (job.chunkCount > CHUNKS_AT_ONCE) await services.enqueue(importQueue, [{ tenantId: tenant.id, importId: id }]);
  else for (let chunk = 0; chunk < job.chunkCount; chunk++) await undoChunk(context, job, chunk);
  await finishUndo(context, id);
  return getImport(store, id);
}
