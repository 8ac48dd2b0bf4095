import { invalidField } from '../refusal.ts';
import type { Item } from './collection.ts';
import { tableLayout } from './layout.ts';
import { type Range, readRange, type Table } from './reads.ts';

export interface PageRequest {
  limit: number;
  cursor?: string | undefined;
}

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

// A cursor holds a sort key and never a partition, so a forged one cannot reach outside the list that was asked for.
export const toCursor = (position: string): string => Buffer.from(`>${position}`).toString('base64url');

function fromCursor(cursor: string): string {
  const text = Buffer.from(cursor, 'base64url').toString();
  if (!/^>./s.test(text) || Buffer.byteLength(text) > 1024 || toCursor(text.slice(1)) !== cursor) {
    throw invalidField('cursor', 'cursor must be the nextCursor of an earlier page');
  }
  return text.slice(1);
}

const compareKeys = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** One page from several partitions that share a sort order, merged. Sort keys must be unique across them. */
export async function readPage(table: Table, ranges: Range[], { limit, cursor }: PageRequest): Promise<Page<Item>> {
  const after = cursor === undefined ? undefined : fromCursor(cursor);
  const direction = ranges[0]?.descending ? -1 : 1;
  const index = ranges[0]?.index;
  const position = (item: Item) => String(item[(index ? tableLayout.indexes[index] : tableLayout.keys).sort]);

  const firstItems = async (range: Range) => {
    const side = range.descending ? 'to' : 'from';
    const bound = range[side];
    const start = after && (!bound || compareKeys(after, bound) * direction > 0) ? after : bound;
    const items: Item[] = [];
    for await (const page of readRange(table, { ...range, [side]: start, pageSize: limit + 2 })) {
      items.push(...page.filter((item) => position(item) !== after));
      if (items.length > limit) break;
    }
    return items;
  };

  const merged = (await Promise.all(ranges.map(firstItems))).flat();
  merged.sort((a, b) => compareKeys(position(a), position(b)) * direction);
  const last = merged.length > limit ? merged[limit - 1] : undefined;
  return { data: merged.slice(0, limit), nextCursor: last ? toCursor(position(last)) : null };
}

/** One page of a short list that is already in memory. */
export function pageOfList<T extends { id: string }>(list: T[], { limit, cursor }: PageRequest): Page<T> {
  const after = cursor === undefined ? undefined : fromCursor(cursor);
  const start = list.findIndex(({ id }) => id === after) + 1;
  if (after !== undefined && start === 0)
    throw invalidField('cursor', 'cursor no longer fits this list. Start again from the first page.');
  const data = list.slice(start, start + limit);
  const last = start + limit < list.length ? data.at(-1) : undefined;
  return { data, nextCursor: last ? toCursor(last.id) : null };
}
