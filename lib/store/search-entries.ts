import type { Member } from '../model/member.ts';
import type { Id } from '../platform/ids.ts';
import { foldForSearch } from '../platform/search-text.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import type { Listing, Store } from './store.ts';

/** One text by whose start a member is found. A search reads a range of these, and so only what matches. */
export interface SearchEntry {
  kind: 'searchEntry';
  version: number;
  status: Member['status'];
  term: string;
  memberId: Id<'mem'>;
}

/** The first letter spreads a large import over partitions. */
const partitionOf = (status: Member['status'], [initial = '']: string) => ['MEMBER_SEARCH', status, initial];

export const searchEntries: Collection<SearchEntry> = {
  key: ({ status, term, memberId }) => ({ partition: partitionOf(status, term), sort: [term, memberId] }),
};

export const searchListing = (statuses: readonly Member['status'][], term: string): Listing => ({
  partitions: statuses.map((status) => partitionOf(status, term)),
  startsWith: [term],
});

/** Cut to what fits in a sort key. */
export const searchTerm = (text: string): string => [...foldForSearch(text)].slice(0, 200).join('');

export function termsOf({ firstName, lastName, email }: Member): string[] {
  const terms = [`${firstName} ${lastName}`, `${lastName} ${firstName}`, email ?? ''].map(searchTerm);
  return [...new Set(terms)].filter((term) => term !== '');
}

const entriesOf = (member: Member): SearchEntry[] =>
  termsOf(member).map((term) => ({
    kind: 'searchEntry',
    version: 0,
    status: member.status,
    term,
    memberId: member.id,
  }));

const without = (entries: SearchEntry[], others: SearchEntry[]) =>
  entries.filter(({ term, status }) => !others.some((other) => other.term === term && other.status === status));

export async function searchEntryWrites(store: Store, before: Member | null, after: Member): Promise<Write[]> {
  const [had, has] = [before ? entriesOf(before) : [], entriesOf(after)];
  const stale = await store.getEach(searchEntries, without(had, has));
  return [
    ...stale.filter((entry) => entry !== null).map((entry) => remove(searchEntries, entry)),
    ...without(has, had).map((entry) => put(searchEntries, entry)),
  ];
}
