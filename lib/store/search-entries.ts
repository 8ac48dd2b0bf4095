import type { Member } from '../model/member.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import { firstTermsOf, termsOf } from '../rules/members/search.ts';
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

/** The terms that a stored member has entries for. */
export function storedTermsOf(member: Member): string[] {
  if (member.erasure) return [];
  return member.filing ? termsOf(member) : firstTermsOf(member);
}

const entriesOf = (member: Member): SearchEntry[] =>
  storedTermsOf(member).map((term) => ({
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
