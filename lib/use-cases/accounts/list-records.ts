import type { Account, AccountRecord } from '../../model/account.ts';
import { fullName } from '../../model/member.ts';
import { type Id, memberIdOf } from '../../platform/ids.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { memberListing, members, statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';

export interface RecordFilter<T> {
  /** Null for the whole tenant. */
  memberId: Id<'mem'> | null;
  prefix: string;
  list: string;
  statuses: readonly string[];
  statusOf(record: T): string;
}

export interface Named<T> {
  record: T;
  memberId: Id<'mem'> | null;
  memberName: string | null;
}

/** One member's records or the whole tenant's, newest first, each with its member's name. */
export async function listRecords<T extends AccountRecord & { createdAt: string }>(
  context: Context,
  filter: RecordFilter<T>,
  request: PageRequest,
): Promise<Page<Named<T>>> {
  const { store } = context;
  const matches = (record: T) => filter.statuses.includes(filter.statusOf(record));
  const newestFirst = (a: T, b: T) => Date.parse(b.createdAt) - Date.parse(a.createdAt);
  const page = filter.memberId
    ? pageOfList(
        (await store.all<T>(memberListing(filter.memberId, filter.prefix))).filter(matches).toSorted(newestFirst),
        request,
      )
    : await store.page<T>(statusListing(filter.list, filter.statuses), request);
  return { ...page, data: await withNames(context, page.data.filter(matches)) };
}

export async function withNames<T extends AccountRecord>({ store }: Context, records: T[]): Promise<Named<T>[]> {
  const owners = await store.getEach(
    members,
    records.map(({ id }) => ({ id: memberIdOf(id) ?? 'mem_' })),
  );
  return records.map((record, n) => ({
    record,
    memberId: owners[n]?.id ?? null,
    memberName: owners[n] ? fullName(owners[n]) : null,
  }));
}

export const namedIn = <T>({ member }: Account, record: T): Named<T> => ({
  record,
  memberId: member.id,
  memberName: fullName(member),
});
