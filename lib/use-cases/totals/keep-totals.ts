import { type Entry, sameEntries, withEntries } from '../../model/figures.ts';
import { batchesOf } from '../../platform/batches.ts';
import { invariant } from '../../platform/refusal.ts';
import { joinKey, type Key, locate } from '../../platform/table/collection.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { readContributions } from '../../store/read-contributions.ts';
import type { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';
import { editionCounted, editions, readEditions, sheets, type Tally, tallies } from '../../store/totals-items.ts';

/** A tally as it is to be, and what that moves on the sheets. */
interface Change {
  tally: Tally;
  moves: Entry[];
}

const MOST_ACTIONS = 99;

/** Leaves out what cancels, so that a sheet which stays the same is not written. */
function difference(before: Entry[], after: Entry[]): Entry[] {
  const moves = [...before.map((entry) => ({ ...entry, value: -entry.value })), ...after];
  return [...Map.groupBy(moves, ({ sheet }) => sheet)].flatMap(([sheet, entries]) =>
    Object.entries(withEntries({}, entries)).map(([figure, value]) => ({ sheet, figure, value })),
  );
}

function inTransactions(changes: Change[]): Change[][] {
  const groups: Change[][] = [];
  for (const change of changes) {
    const last = groups.at(-1);
    const together = [...(last ?? []), change];
    const names = new Set(together.flatMap(({ moves }) => moves.map(({ sheet }) => sheet)));
    if (last && together.length + names.size <= MOST_ACTIONS) last.push(change);
    else groups.push([change]);
  }
  return groups;
}

async function commitChanges(store: Store, edition: string, changes: Change[]): Promise<void> {
  const bySheet = [
    ...Map.groupBy(
      changes.flatMap(({ moves }) => moves),
      ({ sheet }) => sheet,
    ),
  ];
  const stored = await store.getEach(
    sheets,
    bySheet.map(([name]) => ({ edition, name })),
  );
  await store.commit([
    ...changes.map(({ tally }) => put(tallies, tally)),
    ...bySheet.map(([name, moves], n) => {
      const { version = 0, figures = {} } = stored[n] ?? {};
      return put(sheets, { kind: 'sheet', version, edition, name, figures: withEntries(figures, moves) });
    }),
  ]);
}

async function changesDue(store: Store, sources: Key[]): Promise<{ edition: string; changes: Change[] }> {
  // The tallies are read first. One newer than the edition or the item would let a stale count overwrite a fresh one.
  const counted = await store.getEach(
    tallies,
    sources.map((source) => ({ source })),
  );
  await store.readAhead([locate(tenants, {}), locate(editions, {})]);
  const edition = editionCounted(await readEditions(store));
  const tenant = await store.get(tenants, {});
  invariant(tenant, 'totals belong to a tenant');
  const contributions = await readContributions(store, sources, tenant.timeZone);

  const changes = sources.flatMap((source, n): Change[] => {
    const [old, entries = []] = [counted[n], contributions[n]];
    const before = old?.edition === edition ? old.entries : [];
    const tally: Tally = { kind: 'tally', version: old?.version ?? 0, edition, source, entries };
    return sameEntries(before, entries) ? [] : [{ tally, moves: difference(before, entries) }];
  });
  return { edition, changes };
}

/**
 * Brings the totals in line with these items as they stand now. Each item's tally moves in the same transaction as the
 * sheets, so a record that arrives twice, late or out of order changes nothing.
 */
export async function recount(store: Store, sources: Key[]): Promise<void> {
  const distinct = new Map(sources.map((key) => [joinKey([...key.partition, ...key.sort]), key]));
  for (const batch of batchesOf(100, [...distinct.values()])) {
    // What was written is checked again: the item may have changed back meanwhile, and another worker seen no change.
    for (let unsure = batch; unsure.length > 0; ) {
      const written = new Set<Key>();
      await retryOnConflict(async () => {
        const { edition, changes } = await changesDue(store, unsure);
        for (const group of inTransactions(changes)) {
          await commitChanges(store, edition, group);
          for (const { tally } of group) written.add(tally.source);
        }
      });
      unsure = [...written];
    }
  }
}
