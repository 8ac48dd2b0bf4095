import type { CheckIn } from '../../model/check-in.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { memberListing, statusListing } from '../../store/account-items.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { type Named, withNames } from '../accounts/list-records.ts';

interface CheckInFilter {
  memberId: Id<'mem'> | null;
  date: CalendarDate | undefined;
}

async function readPage(context: Context, { memberId, date }: CheckInFilter, request: PageRequest) {
  const { store } = context;
  if (!memberId) return store.page<CheckIn>(statusListing('CHECK_INS', [date ?? todayIn(context)]), request);
  const own = memberListing(memberId, 'vis');
  if (!date) return store.page<CheckIn>(own, request);
  const ofDay = (await store.all<CheckIn>(own)).filter(({ day }) => day === date);
  return pageOfList(ofDay, request);
}

/** One day's or one member's, newest first, without those that were undone. */
export async function listCheckIns(
  context: Context,
  filter: CheckInFilter,
  request: PageRequest,
): Promise<Page<Named<CheckIn>>> {
  const page = await readPage(context, filter, request);
  const standing = page.data.filter(({ undoneAt }) => !undoneAt);
  return { ...page, data: await withNames(context, standing) };
}
