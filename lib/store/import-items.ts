import type { Import, KeptMember, NewMember, Problem } from '../model/import.ts';
import { DAY, type Instant, later } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import { isId } from '../platform/ids.ts';
import { found } from '../platform/refusal.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Store } from './store.ts';

export const imports: Collection<Import, { id: Id<'imp'> }> = {
  key: ({ id }) => ({ partition: ['IMPORT', id], sort: ['job'] }),
  indexes: ({ createdAt, id }) => ({ list: { partition: ['IMPORTS'], sort: [createdAt, id] } }),
};

export const getImport = async (store: Store, id: Id<'imp'>): Promise<Import> =>
  found(isId('imp', id) ? await store.get(imports, { id }) : null, 'import');

interface Contents {
  rows: NewMember | Problem;
  problems: Problem;
  kept: KeptMember;
}

/** One chunk's share of a list that is too long for one item. It is JSON text, which is far quicker to store. */
export interface Part {
  kind: 'importPart';
  version: number;
  importId: Id<'imp'>;
  list: keyof Contents;
  chunk: number;
  json: string;
  createdAt: Instant;
}

export const parts: Collection<Part, Pick<Part, 'importId' | 'list' | 'chunk'>> = {
  key: ({ importId, list, chunk }) => ({
    partition: ['IMPORT', importId],
    sort: [list, String(chunk).padStart(3, '0')],
  }),
  expiresAt: ({ createdAt }) => later(createdAt, 30 * DAY),
};

export function newPart<List extends keyof Contents>(
  ref: { importId: Id<'imp'>; list: List; chunk: number },
  entries: Contents[List][],
  now: Instant,
): Part {
  return { kind: 'importPart', version: 0, ...ref, json: JSON.stringify(entries), createdAt: now };
}

export async function readList<List extends keyof Contents>(store: Store, id: Id<'imp'>, list: List) {
  const stored = await store.all<Part>({ partitions: [['IMPORT', id]], startsWith: [list, ''] });
  return stored.flatMap(({ json }): Contents[List][] => JSON.parse(json));
}
