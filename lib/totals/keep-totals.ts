import { batchesOf } from '../platform/batches.ts';
import type { TenantId } from '../platform/ids.ts';
import type { Queue } from '../platform/queues.ts';
import { type Collection, type Document, joinKey, type Key } from '../platform/table/collection.ts';
import type { Store } from '../platform/table/store.ts';
import { put, retryOnConflict } from '../platform/table/writes.ts';
import { contributionOf, type Entry } from './contribution.ts';

export interface TotalsMessage {
  tenantId: TenantId;
  key: Key;
}

export const totalsQueue: Queue<TotalsMessage> = { name: 'totals', groupOf: ({ tenantId }) => tenantId };

interface Sheet {
  kind: 'sheet';
  version: number;
  name: string;
  figures: Record<string, number>;
}

const sheets: Collection<Sheet, { name: string }> = { key: ({ name }) => ({ partition: ['TOTALS'], sort: [name] }) };

/** What an item has been counted as so far. */
interface Tally {
  kind: 'tally';
  version: number;
  source: Key;
  entries: Entry[];
}

const tallies: Collection<Tally, { source: Key }> = {
  key: ({ source }) => ({ partition: ['TALLY', ...source.partition], sort: source.sort }),
};

const anyItem: Collection<Document, Key> = { key: (key) => key };

export async function readFigures(store: Store, name: string): Promise<Record<string, number>> {
  return (await store.get(sheets, { name }))?.figures ?? {};
}

async function recountBatch(store: Store, sources: Key[]): Promise<void> {
  // The tallies are read first. One that is newer than its item's state would let a stale count overwrite a fresh one.
  const counted = await store.getEach(
    tallies,
    sources.map((source) => ({ source })),
  );
  const items = await store.getEach(anyItem, sources);
  const changed = sources.flatMap((source, n) => {
    const before: Tally = counted[n] ?? { kind: 'tally', version: 0, source, entries: [] };
    const item = items[n];
    const entries = item ? contributionOf(item) : [];
    return sameEntries(entries, before.entries) ? [] : [{ before, after: { ...before, entries } }];
  });
  const moves = changed.flatMap(({ before, after }) => [
    ...before.entries.map((e) => ({ ...e, value: -e.value })),
    ...after.entries,
  ]);
  const names = [...new Set(moves.map(({ sheet }) => sheet))];
  const stored = await store.getEach(
    sheets,
    names.map((name) => ({ name })),
  );
  const updated = names.map((name, n): Sheet => {
    const figures = { ...stored[n]?.figures };
    for (const { figure, value } of moves.filter(({ sheet }) => sheet === name))
      figures[figure] = (figures[figure] ?? 0) + value;
    return { kind: 'sheet', version: stored[n]?.version ?? 0, name, figures };
  });
  await store.commit([
    ...changed.map(({ after }) => put(tallies, after)),
    ...updated.map((sheet) => put(sheets, sheet)),
  ]);
}

export function sameEntries(a: Entry[], b: Entry[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ sheet, figure, value }, n) => sheet === b[n]?.sheet && figure === b[n].figure && value === b[n].value)
  );
}

/**
 * Brings the totals in line with these items as they stand now. Each item's tally moves in the same transaction as the
 * totals, so a record that arrives twice, late or out of order changes nothing.
 */
export async function recount(store: Store, sources: Key[]): Promise<void> {
  const distinct = new Map(sources.map((key) => [joinKey([...key.partition, ...key.sort]), key]));
  for (const batch of batchesOf(25, [...distinct.values()])) await retryOnConflict(() => recountBatch(store, batch));
}
