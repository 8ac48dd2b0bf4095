import type { Account, Facts } from '../../model/account.ts';
import { MEMBER_STATUSES, type Member } from '../../model/member.ts';
import type { Filing, Standing } from '../../model/standing.ts';
import { addDays, type CalendarDate } from '../../platform/calendar.ts';
import type { Page, PageRequest } from '../../platform/table/pages.ts';
import { matchesSearch, parseSearch } from '../../rules/members/search.ts';
import { filingOf } from '../../rules/members/standing.ts';
import type { MemberItem } from '../../store/account-items.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { absentListing, expiringListing, standingListing } from '../../store/list-entries.ts';
import { loadForShowing } from '../../store/load-for-showing.ts';
import type { Listing } from '../../store/store.ts';
import { factsFor } from '../accounts/read-account.ts';
import { everyone, listedIn, type Source, type Statuses, searchSources } from './member-sources.ts';

export interface MemberFilter {
  status?: Member['status'] | undefined;
  search?: string | undefined;
  standing?: Standing | undefined;
  /** These two are in days. */
  expiringWithin?: number | undefined;
  absentFor?: number | undefined;
}

/** An account to show, and not to decide on. */
export interface Shown {
  account: Account;
  facts: Facts;
}

export async function shownAccounts(context: Context, members: MemberItem[]): Promise<Shown[]> {
  const { accounts, ...around } = await loadForShowing(context.store, members);
  const facts = factsFor(context, around);
  return accounts.map((account) => ({ account, facts }));
}

function isFiledUnder(filing: Filing, filter: MemberFilter, today: CalendarDate): boolean {
  const isBy = (day: CalendarDate | null, days: number) => day !== null && day <= addDays(today, days);
  const { standing = filing.standing, expiringWithin, absentFor } = filter;
  return (
    standing === filing.standing &&
    (expiringWithin === undefined || isBy(filing.expiresOn, expiringWithin)) &&
    (absentFor === undefined || isBy(filing.lastSeenOn, -absentFor))
  );
}

function listingFor(filter: MemberFilter, statuses: Statuses, today: CalendarDate): Listing | null {
  if (filter.expiringWithin !== undefined) return expiringListing(addDays(today, filter.expiringWithin));
  if (filter.absentFor !== undefined) return absentListing(addDays(today, -filter.absentFor));
  return filter.standing ? standingListing(filter.standing, statuses) : null;
}

async function sourcesFor(context: Context, filter: MemberFilter, statuses: Statuses): Promise<Source[]> {
  const { store, tenant } = context;
  const search = parseSearch(filter.search ?? '');
  const listing = listingFor(filter, statuses, todayIn(context));
  const indexed = search ? await searchSources(store, statuses, search) : listing ? [listedIn(store, listing)] : [];
  // Accounts of an older format lack entries until they are opened, and are found meanwhile by looking at everyone.
  return indexed.length === 0 || tenant.hasOldAccounts ? [...indexed, everyone(store, statuses)] : indexed;
}

/** A request that has looked at this many members answers with what it has, and a cursor. */
const MOST_LOOKED_AT = 3000;
const LATER_READS = 200;

/** A cursor into any source but the first starts with that source's number, which no other cursor does. */
const cursorInto = (source: number, cursor: string) => `${source || ''}${cursor}`;

async function collect(
  sources: Source[],
  matching: (members: MemberItem[]) => Promise<Shown[]>,
  { limit, cursor: start = '' }: PageRequest,
): Promise<Page<Shown>> {
  const [, number = 0, rest] = /^([1-9])?(.*)$/s.exec(start) ?? [];
  const hits: { shown: Shown; cursor: string }[] = [];
  const pageOf = (nextCursor: string | null) => ({ data: hits.slice(0, limit).map(({ shown }) => shown), nextCursor });
  let cursor = rest || undefined;
  let lookedAt = 0;

  for (const [n, source] of [...sources.entries()].slice(Number(number))) {
    let size = limit + 1;
    do {
      const { data, nextCursor } = await source.read({ limit: size, cursor });
      const fresh = data.filter(({ member }) => !sources.slice(0, n).some((earlier) => earlier.covers(member)));
      const cursors = new Map(fresh.map((one) => [one.member.id, one.cursor]));
      for (const shown of await matching(fresh.map(({ member }) => member)))
        hits.push({ shown, cursor: cursorInto(n, cursors.get(shown.account.member.id) ?? '') });

      if (hits.length > limit) return pageOf(hits[limit - 1]?.cursor ?? null);
      lookedAt += size;
      if (nextCursor && lookedAt >= MOST_LOOKED_AT) return pageOf(cursorInto(n, nextCursor));
      cursor = nextCursor ?? undefined;
      size = Math.max(limit + 1, Math.min(2 * size, LATER_READS));
    } while (cursor);
  }
  return pageOf(null);
}

/** By last name; in a search by the text that matched, and by date for those who are expiring or absent. */
export async function listMembers(context: Context, filter: MemberFilter, request: PageRequest): Promise<Page<Shown>> {
  const statuses: Statuses = filter.status ? [filter.status] : MEMBER_STATUSES;
  const search = parseSearch(filter.search ?? '');
  async function matching(members: MemberItem[]) {
    const named = members.filter((one) => statuses.includes(one.status) && (!search || matchesSearch(one, search)));
    const shown = await shownAccounts(context, named);
    return shown.filter(({ account, facts }) => isFiledUnder(filingOf(account, facts), filter, facts.today));
  }
  return collect(await sourcesFor(context, filter, statuses), matching, request);
}
