import type { Import, NewMember, Problem } from '../../model/import.ts';
import { importActor, importedId, ROWS_PER_CHUNK } from '../../model/import.ts';
import type { Services } from '../../platform/services.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { getImport, imports, newPart, parts } from '../../store/import-items.ts';
import { familyRounds } from './family-rounds.ts';
import { importMember } from './import-member.ts';
import type { ImportMessage } from './import-queue.ts';
import { importQueue } from './import-queue.ts';
import { makePlan } from './imported-plans.ts';
import { removeMembers } from './remove-members.ts';
import { finishUndo, undoChunk } from './undo-import.ts';

async function makePlans(context: Context, job: Import): Promise<void> {
  const plans = [];
  for (const named of job.plans) plans.push({ ...named, id: named.id ?? (await makePlan(context, job, named)) });
  await context.store.commit([put(imports, { ...job, plans, status: job.chunkCount > 0 ? 'RUNNING' : 'DONE' })]);
}

async function importRows(context: Context, job: Import, chunk: number, rows: (NewMember | Problem)[]) {
  const outcomes: Problem[] = [];
  const people = rows.map((row, n) => ({
    row,
    id: importedId('mem', context.tenant.id, job.id, chunk * ROWS_PER_CHUNK + n),
    payerId: 'errors' in row ? undefined : row.payerId,
  }));
  for (const round of familyRounds(people)) {
    const work = round.map(async ({ id, row }) => {
      return 'errors' in row
        ? row
        : { line: row.line, warnings: row.warnings, ...(await importMember(context, job, id, row)) };
    });
    // No row is left running behind a message that has failed.
    await Promise.allSettled(work);
    outcomes.push(...(await Promise.all(work)));
  }
  return outcomes;
}

/** The chunk's rows are deleted in the commit that counts them, so they are counted once. */
async function runChunk(context: Context, job: Import, chunk: number): Promise<void> {
  const { store, services } = context;
  const stored = await store.get(parts, { importId: job.id, list: 'rows', chunk });
  if (!stored) return;
  const rows: (NewMember | Problem)[] = JSON.parse(stored.json);
  const outcomes = await importRows(context, job, chunk, rows);
  const problems = outcomes.filter(({ errors, warnings }) => errors.length > 0 || warnings?.length);

  await retryOnConflict(async () => {
    const current = await getImport(store, job.id);
    // This was a slow repeat, and may have made again what an undo had removed.
    if (current.status === 'UNDOING' || current.status === 'UNDONE')
      return void (await removeMembers(context, job, chunk));
    if (current.finished.includes(chunk)) return;
    const summary = { ...current.summary };
    for (const row of rows) summary['errors' in row ? row.action : 'create'] -= 1;
    for (const { action } of outcomes) summary[action] += 1;
    const finished = [...current.finished, chunk];
    const done = finished.length === job.chunkCount;
    const ref = { importId: job.id, list: 'problems', chunk } as const;
    await store.commit([
      put(imports, {
        ...current,
        summary,
        finished,
        rowsDone: current.rowsDone + rows.length,
        status: done ? 'DONE' : 'RUNNING',
      }),
      remove(parts, stored),
      ...(problems.length > 0 ? [put(parts, newPart(ref, problems, services.now()))] : []),
      ...(done ? [tenantEvent(context, 'IMPORT_FINISHED', { importId: job.id, ...summary })] : []),
    ]);
  });
}

/** The message is only a hint: the import's status says what there is to do. */
export async function doImportWork(services: Services, message: ImportMessage): Promise<void> {
  const { tenantId, importId, chunk } = message;
  const context = await openTenant(services, tenantId, importActor(importId));
  const job = await retryOnConflict(async () => {
    const stored = await getImport(context.store, importId);
    if (stored.status !== 'QUEUED') return stored;
    await makePlans(context, stored);
    return getImport(context.store, importId);
  });
  if (job.status !== 'RUNNING' && job.status !== 'UNDOING') return;

  if (chunk === undefined) {
    // All are queued at once, since Lambda stops a chain of messages that each queue the next.
    const left = [...Array(job.chunkCount).keys()].filter((n) => !job.finished.includes(n));
    await services.enqueue(
      importQueue,
      left.map((n) => ({ ...message, chunk: n })),
    );
  } else await (job.status === 'RUNNING' ? runChunk : undoChunk)(context, job, chunk);
  if (job.status === 'UNDOING') await finishUndo(context, importId);
}
