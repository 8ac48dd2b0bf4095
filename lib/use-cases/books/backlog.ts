import { MEMBER_STATUSES, type Member } from '../../model/member.ts';
import { Refusal } from '../../platform/refusal.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { statusListing } from '../../store/account-items.ts';
import { backlogs } from '../../store/book-items.ts';
import type { Context } from '../../store/context.ts';
import { keepBooksOf } from './keep-books.ts';

// A club from before the books has invoices and refunds that no stream record will ever bring.

const MEMBERS_A_STEP = 20;
const STEPS_IN_A_REQUEST = 5;

/** Enters the next few members, and says whether that was all. The stream brings the worker each further step. */
export async function continueBacklog(context: Context): Promise<boolean> {
  const { store, tenant } = context;
  if (!tenant.predatesBooks) return true;
  return retryOnConflict(async () => {
    const { version = 0, cursor = null, done = false } = (await store.get(backlogs, {})) ?? {};
    if (done) return true;
    const { data, nextCursor } = await store.page<Member>(statusListing('MEMBERS', MEMBER_STATUSES), {
      limit: MEMBERS_A_STEP,
      cursor: cursor ?? undefined,
    });
    await keepBooksOf(context, data);
    await store.commit([put(backlogs, { kind: 'backlog', version, cursor: nextCursor, done: !nextCursor })]);
    return !nextCursor;
  });
}

/** As much of the backlog as a request has time for, and whether that was all. */
export async function enterBacklog(context: Context): Promise<boolean> {
  for (let step = 0; step < STEPS_IN_A_REQUEST; step++) if (await continueBacklog(context)) return true;
  return false;
}

/** Books that lack part of the past must not be read as if they were whole. */
export async function requireWholeBooks(context: Context): Promise<void> {
  if (await enterBacklog(context)) return;
  throw new Refusal(
    'unavailable',
    'BOOKS_OPENING',
    'Earlier invoices and refunds are still being entered in the books. Try again in a minute.',
    { retryAfterSeconds: 60 },
  );
}
