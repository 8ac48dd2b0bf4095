import type { Account } from '../../model/account.ts';
import { MEMBER_STATUSES, type Member } from '../../model/member.ts';
import { isId } from '../../platform/ids.ts';
import { joinKey } from '../../platform/table/collection.ts';
import { type Page, type PageRequest, toCursor } from '../../platform/table/pages.ts';
import { accountRecords, type MemberItem, members, statusListing } from '../../store/account-items.ts';
import { type SearchEntry, searchEntries, searchListing, searchTerm, termsOf } from '../../store/search-entries.ts';
import type { Store } from '../../store/store.ts';

type Statuses = readonly Member['status'][];

async function search(store: Store, statuses: Statuses, term: string, request: PageRequest): Promise<Page<MemberItem>> {
  const { limit } = request;
  const hits: { entry: SearchEntry; member: MemberItem }[] = [];
  let { cursor } = request;
  do {
    const page = await store.page<SearchEntry>(searchListing(statuses, term), { limit: limit + 1, cursor });
    const named = await store.getEach(
      members,
      page.data.map(({ memberId }) => ({ id: memberId })),
    );
    for (const [n, entry] of page.data.entries()) {
      const member = named[n];
      // A member who matches in several ways is listed under one of them, and so on one page only.
      if (member && termsOf(member).find((own) => own.startsWith(term)) === entry.term) hits.push({ entry, member });
    }
    cursor = page.nextCursor ?? undefined;
  } while (cursor && hits.length <= limit);

  const last = hits.length > limit ? hits[limit - 1] : undefined;
  return {
    data: hits.slice(0, limit).map(({ member }) => member),
    nextCursor: last ? toCursor(joinKey(searchEntries.key(last.entry).sort)) : null,
  };
}

/** Each member with their latest membership, in one batch. These accounts are for showing, not for deciding on. */
export async function withMemberships(store: Store, listed: MemberItem[]): Promise<Account[]> {
  const ids = listed.flatMap(({ membershipId, inPlay }) =>
    membershipId ? [membershipId] : inPlay.map(({ id }) => id).filter((id) => isId('sub', id)),
  );
  const records = (
    await store.getEach(
      accountRecords,
      ids.map((id) => ({ id })),
    )
  ).filter((record) => record !== null);
  return listed.map((member) => ({
    member,
    records: records.filter((record) => record.kind === 'subscription' && record.memberId === member.id),
    events: [],
  }));
}

export interface MemberFilter {
  status?: Member['status'] | undefined;
  search?: string | undefined;
}

/** By last name, or in a search by the text that matched. */
export async function listMembers(store: Store, filter: MemberFilter, request: PageRequest): Promise<Page<Account>> {
  const statuses: Statuses = filter.status ? [filter.status] : MEMBER_STATUSES;
  const term = searchTerm(filter.search ?? '');
  const page = term
    ? await search(store, statuses, term, request)
    : await store.page<MemberItem>({ ...statusListing('MEMBERS', statuses), descending: false }, request);
  const current = page.data.filter(({ status }) => statuses.includes(status));
  return { ...page, data: await withMemberships(store, current) };
}
