import { useEffect, useEffectEvent } from 'react';
import useSWR, { mutate, type SWRConfiguration } from 'swr';
import useSWRInfinite from 'swr/infinite';

export interface Query<Data> {
  data: Data | undefined;
  error: unknown;
  reload(): Promise<unknown>;
}

/** Names what is read and everything that it depends on. Null reads nothing. */
type Key = readonly unknown[] | null;

export function useQuery<Data>(key: Key, read: () => Promise<Data>, options?: SWRConfiguration<Data>): Query<Data> {
  const { data, error, mutate } = useSWR(key, read, options);
  return { data, error, reload: () => mutate() };
}

export interface PagedQuery<Item> extends Query<Item[]> {
  /** Null after the last page. */
  more: (() => Promise<unknown>) | null;
}

interface Page<Item> {
  data: Item[];
  pagination: { nextCursor: string | null };
}

/** SWR's `mutate` passes over paged lists. */
const pagedLists = new Set<() => Promise<unknown>>();

/** A list that the API pages by cursor. */
export function usePages<Item>(key: Key, read: (cursor: string | undefined) => Promise<Page<Item>>): PagedQuery<Item> {
  const { data, error, mutate, size, setSize } = useSWRInfinite(
    (_index, before: Page<Item> | null) =>
      key && before?.pagination.nextCursor !== null ? { key, cursor: before?.pagination.nextCursor } : null,
    ({ cursor }) => read(cursor ?? undefined),
    { revalidateOnMount: true, revalidateAll: true },
  );
  const reload = useEffectEvent(() => mutate());
  useEffect(() => {
    const listener = () => reload();
    pagedLists.add(listener);
    return () => void pagedLists.delete(listener);
  }, []);
  return {
    data: data?.flatMap((page) => page.data),
    error,
    reload: () => mutate(),
    more: data?.at(-1)?.pagination.nextCursor ? () => setSize(size + 1) : null,
  };
}

export async function everyPage<Item>(read: (cursor: string | undefined) => Promise<Page<Item>>): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    items.push(...page.data);
    cursor = page.pagination.nextCursor ?? undefined;
  } while (cursor);
  return items;
}

/** Reads everything on screen again. Await it after a change. */
export async function refresh(): Promise<void> {
  await Promise.allSettled([mutate(() => true), ...[...pagedLists].map((reload) => reload())]);
}
