import type { Import, NewMember, Problem } from '../../model/import.ts';
import { importedId, ROWS_PER_CHUNK } from '../../model/import.ts';
import { batchesOf } from '../../platform/batches.ts';
import type { Id } from '../../platform/ids.ts';
import { asStored, put, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, newId } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { imports, newPart, parts } from '../../store/import-items.ts';
import { importQueue } from './import-queue.ts';
import type { Prepared } from './prepare.ts';
import type { PreparedRow } from './row.ts';

/** A chunk is one item, which holds 400 KB. This is for what varies in size, and leaves room for the rest. */
const MOST_CHUNK_BYTES = 200_000;

const sizeOf = (rows: PreparedRow[]) =>
  Buffer.byteLength(
    JSON.stringify(rows.map(({ profile, details, errors, warnings }) => [profile, details, errors, warnings])),
  );

/** A payer and then their dependants are in one chunk, so that chunks can run, and be undone, in any order. */
function inChunks(rows: PreparedRow[]): PreparedRow[][] {
  const stored = rows.filter(({ action, warnings }) => action !== 'skip' || warnings.length > 0);
  const families = Map.groupBy(stored, (row) => (row.action === 'create' && row.payer) || row);
  const chunks: PreparedRow[][] = [];
  let bytes = 0;
  for (const family of families.values()) {
    const [last, size] = [chunks.at(-1), sizeOf(family)];
    family.sort((a, b) => Number(a.payer !== null) - Number(b.payer !== null));
    const fits = last && last.length + family.length <= ROWS_PER_CHUNK && bytes + size <= MOST_CHUNK_BYTES;
    if (fits) last.push(...family);
    else chunks.push(family);
    bytes = (fits ? bytes : 0) + size;
  }
  return chunks;
}

function toStore({ rows, plans }: Prepared, idAt: (position: number) => Id<'mem'>): (NewMember | Problem)[][] {
  const emails = new Map<string | null, number>();
  return inChunks(rows).map((chunk, number) =>
    chunk.map((row): NewMember | Problem => {
      const { line, action, errors, profile, plan, payer, twins, stripeCustomerId, stripeSubscriptionId } = row;
      const { details, warnings } = row;
      if (action !== 'create') return { line, action, errors, warnings };
      const relatives = emails.get(profile.email) ?? 0;
      if (profile.email) emails.set(profile.email, relatives + 1);
      const membership = row.membership && plan && { ...row.membership, plan: plans.indexOf(plan) };
      const payerId = typeof payer === 'string' ? payer : payer && idAt(number * ROWS_PER_CHUNK + chunk.indexOf(payer));
      return {
        line,
        profile,
        details,
        warnings,
        membership,
        twins,
        relatives,
        stripeCustomerId,
        stripeSubscriptionId,
        payerId: payerId ?? undefined,
      };
    }),
  );
}

/** The import is stored after its rows, so one that can be seen is whole. Rows left by a crash expire. */
export async function startImport(context: Context, prepared: Prepared, fileName: string | null): Promise<Import> {
  const { store, services, tenant } = context;
  const { summary, plans, reading, warnings, outlook, rows } = prepared;
  const [id, now] = [newId(context, 'imp'), services.now()];
  const chunks = toStore(prepared, (position) => importedId('mem', tenant.id, id, position));
  for (const round of batchesOf(10, [...chunks.entries()])) {
    await Promise.all(
      round.map(([chunk, entries]) =>
        store.commit([put(parts, newPart({ importId: id, list: 'rows', chunk }, entries, now))]),
      ),
    );
  }
  const job: Import = {
    kind: 'import',
    version: 0,
    id,
    status: 'QUEUED',
    fileName,
    summary,
    warnings,
    outlook,
    plans,
    createdAt: now,
    unusedColumns: reading.unusedColumns.slice(0, 100),
    chunkCount: chunks.length,
    finished: [],
    rowsDone: rows.length - chunks.flat().length,
    keptCount: 0,
    keptPlanIds: [],
  };
  await retryOnConflict(() =>
    store.commit([put(imports, job), tenantEvent(context, 'IMPORT_STARTED', { importId: id, fileName, ...summary })]),
  );
  await services.enqueue(importQueue, [{ tenantId: tenant.id, importId: id }]);
  return asStored(job);
}
