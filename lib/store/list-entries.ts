import type { Member } from '../model/member.ts';
import type { Standing } from '../model/standing.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection, Key } from '../platform/table/collection.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import { sortName } from './account-items.ts';
import type { Listing, Store } from './store.ts';

const LISTS = ['STANDING', 'EXPIRING', 'LAST_SEEN'] as const;
type List = (typeof LISTS)[number];

/**
 * A member's place in one list, since the member's own item has no index to spare. It moves within the index and is
 * not deleted when the member leaves the list, so that a worker needs no right to delete.
 */
export interface ListEntry {
  kind: 'listEntry';
  version: number;
  memberId: Id<'mem'>;
  list: List;
  place: Key | null;
}

const listEntries: Collection<ListEntry, Pick<ListEntry, 'memberId' | 'list'>> = {
  key: ({ memberId, list }) => ({ partition: ['LISTED', memberId], sort: [list] }),
  indexes: ({ place }) => ({ list: place }),
};

function placeIn(list: List, member: Member | null): Key | null {
  if (!member?.filing) return null;
  const { id, status, filing } = member;
  if (list === 'STANDING') return { partition: [list, filing.standing, status], sort: [sortName(member), id] };
  const day = list === 'EXPIRING' ? filing.expiresOn : filing.lastSeenOn;
  return day && { partition: [list], sort: [day, id] };
}

/** In the order of the list of all members. */
export const standingListing = (standing: Standing, statuses: readonly string[]): Listing => ({
  index: 'list',
  partitions: statuses.map((status) => ['STANDING', standing, status]),
});

/** Soonest first. */
export const expiringListing = (by: CalendarDate): Listing => ({
  index: 'list',
  partitions: [['EXPIRING']],
  between: { to: by },
});

/** Those who stopped most recently first. */
export const absentListing = (since: CalendarDate): Listing => ({
  index: 'list',
  partitions: [['LAST_SEEN']],
  between: { to: since },
  descending: true,
});

export async function listEntryWrites(store: Store, before: Member | null, after: Member): Promise<Write[]> {
  const moved = LISTS.filter((list) => JSON.stringify(placeIn(list, before)) !== JSON.stringify(placeIn(list, after)));
  const refs = moved.map((list) => ({ memberId: after.id, list }));
  const stored = before ? await store.getEach(listEntries, refs) : [];
  return refs.map((ref, n) =>
    put(listEntries, { kind: 'listEntry', version: stored[n]?.version ?? 0, ...ref, place: placeIn(ref.list, after) }),
  );
}

export async function listEntryRemovals(store: Store, { id: memberId }: Member): Promise<Write[]> {
  const stored = await store.getEach(
    listEntries,
    LISTS.map((list) => ({ memberId, list })),
  );
  return stored.filter((entry) => entry !== null).map((entry) => remove(listEntries, entry));
}
