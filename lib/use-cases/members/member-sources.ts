import type { Member } from '../../model/member.ts';
import type { Id } from '../../platform/ids.ts';
import { joinKey } from '../../platform/table/collection.ts';
import { type Page, type PageRequest, toCursor } from '../../platform/table/pages.ts';
import type { Search } from '../../rules/members/search.ts';
import { type MemberItem, members, sortName, statusListing } from '../../store/account-items.ts';
import type { ListEntry } from '../../store/list-entries.ts';
import { type SearchEntry, searchEntries, searchListing, storedTermsOf } from '../../store/search-entries.ts';
import type { Listing, Store } from '../../store/store.ts';

export type Statuses = readonly Member['status'][];

export interface Candidate {
  member: MemberItem;
  /** Goes on after this one. */
  cursor: string;
}

/** One place to look for members. It gives each at most once, and whoever asks still checks that they match. */
export interface Source {
  read(request: PageRequest): Promise<Page<Candidate>>;
  /** Whether a member who matches is among those it gives, so that a later source can pass them over. */
  covers(member: Member): boolean;
}

const after = (sort: string[]) => toCursor(joinKey(sort));

async function withMembers<Entry extends { memberId: Id<'mem'> }>(store: Store, entries: Entry[]) {
  const named = await store.getEach(
    members,
    entries.map(({ memberId }) => ({ id: memberId })),
  );
  return entries.flatMap((entry, n) => (named[n] ? [{ entry, member: named[n] }] : []));
}

/** By last name. */
export const everyone = (store: Store, statuses: Statuses): Source => ({
  covers: () => true,
  async read(request) {
    const page = await store.page<MemberItem>({ ...statusListing('MEMBERS', statuses), descending: false }, request);
    return { ...page, data: page.data.map((member) => ({ member, cursor: after([sortName(member), member.id]) })) };
  },
});

export const listedIn = (store: Store, listing: Listing): Source => ({
  covers: ({ filing }) => filing !== undefined,
  async read(request) {
    const page = await store.page<ListEntry>(listing, request);
    const data = (await withMembers(store, page.data)).flatMap(({ entry: { place }, member }) =>
      place ? [{ member, cursor: after(place.sort) }] : [],
    );
    return { ...page, data };
  },
});

function startingWith(store: Store, statuses: Statuses, start: string): Source {
  const termOf = (member: Member) => storedTermsOf(member).find((term) => term.startsWith(start));
  return {
    covers: (member) => termOf(member) !== undefined,
    async read(request) {
      const page = await store.page<SearchEntry>(searchListing(statuses, start), request);
      const data = (await withMembers(store, page.data))
        // A member who matches in several ways is listed under one of them, and so on one page only.
        .filter(({ entry, member }) => termOf(member) === entry.term)
        .map(({ entry, member }) => ({ member, cursor: after(searchEntries.key(entry).sort) }));
      return { ...page, data };
    },
  };
}

/** A word that starts more entries than this is common, and no better to look up than another such. */
const COMMON = 50;

async function rarestOf(store: Store, statuses: Statuses, words: string[]): Promise<string[]> {
  const counted = await Promise.all(
    words.map(async (word) => {
      const { data } = await store.page<SearchEntry>(searchListing(statuses, word), { limit: COMMON });
      return { word, entries: data.length };
    }),
  );
  const ranked = counted.toSorted((a, b) => a.entries - b.entries || b.word.length - a.word.length);
  return ranked.slice(0, 1).map(({ word }) => word);
}

/** Whoever matches all of several words matches the rarest, so only that one is looked up. */
export async function searchSources(store: Store, statuses: Statuses, { wholes, words }: Search): Promise<Source[]> {
  const starts = [...wholes, ...(await rarestOf(store, statuses, words))];
  return starts.map((start) => startingWith(store, statuses, start));
}
