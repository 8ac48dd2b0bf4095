import type { AccountRecord } from '../../model/account.ts';
import { MEMBER_STATUSES, type Member } from '../../model/member.ts';
import { batchesOf } from '../../platform/batches.ts';
import type { Id } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import type { Key } from '../../platform/table/collection.ts';
import { put, remove, retryOnConflict, WriteConflict } from '../../platform/table/writes.ts';
import { outlineOf } from '../../rules/reports/contribution.ts';
import { accountRecords, memberListing, members, statusListing } from '../../store/account-items.ts';
import { erasedVisitKeys } from '../../store/erased-visits.ts';
import type { Store } from '../../store/store.ts';
import { tenants } from '../../store/tenant-items.ts';
import {
  type Editions,
  editionCounted,
  editions,
  readEditions,
  SHEETS,
  type Sheet,
  sheets,
} from '../../store/totals-items.ts';
import { keepBooksOf } from '../books/keep-books.ts';
import { recount } from './keep-totals.ts';

const MEMBERS_A_STEP = 20;

/** A rebuild that is under way starts over. The stream brings each step to the worker. */
export function startRebuild({ randomToken }: Services, store: Store): Promise<Editions> {
  return retryOnConflict(async () => {
    const started = { ...(await readEditions(store)), rebuild: { edition: randomToken(), cursor: null } };
    await store.commit([put(editions, started)]);
    return started;
  });
}

/** The keys of everything of a member's that counts towards a total. */
export async function sourcesOf(store: Store, id: Id<'mem'>): Promise<Key[]> {
  const records = await Promise.all(
    ['sub', 'inv', 'pay', 'vis'].map((prefix) => store.all<AccountRecord>(memberListing(id, prefix))),
  );
  const counting = records.flat().filter((record) => outlineOf(record).length > 0);
  return [members.key({ id }), ...counting.map(accountRecords.key)];
}

async function dropOldSheets(store: Store): Promise<void> {
  for await (const page of store.pages<Sheet>({ partitions: [SHEETS] })) {
    // Read after the sheets, so that those of a rebuild which has just begun are not taken for old.
    const current = await readEditions(store);
    const old = page.filter(({ edition }) => edition !== current.shown && edition !== editionCounted(current));
    for (const batch of batchesOf(25, old))
      await Promise.all(batch.map((sheet) => unlessOvertaken(store.commit([remove(sheets, sheet)]))));
  }
}

const unlessOvertaken = (commit: Promise<void>) =>
  commit.catch((error: unknown) => {
    if (!(error instanceof WriteConflict)) throw error;
  });

/** Counts the next few members, or clears up after the last of them. A step that runs twice moves the rebuild on once. */
export async function continueRebuild(services: Services, store: Store): Promise<void> {
  const before = await readEditions(store);
  if (!before.rebuild) return dropOldSheets(store);
  const { edition, cursor } = before.rebuild;
  const { data, nextCursor } = await store.page<Member>(statusListing('MEMBERS', MEMBER_STATUSES), {
    limit: MEMBERS_A_STEP,
    cursor: cursor ?? undefined,
  });
  // Whatever kept a change from the totals kept it from the books too.
  const tenant = found(await store.get(tenants, {}), 'tenant');
  await keepBooksOf({ services, store, tenant }, data);
  await recount(store, (await Promise.all(data.map(({ id }) => sourcesOf(store, id)))).flat());
  if (!nextCursor) await recount(store, await erasedVisitKeys(store));

  const after: Editions = nextCursor
    ? { ...before, rebuild: { edition, cursor: nextCursor } }
    : { ...before, shown: edition, rebuild: null, rebuiltAt: services.now() };
  await unlessOvertaken(store.commit([put(editions, after)]));
}
