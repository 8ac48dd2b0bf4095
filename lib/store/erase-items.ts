import { isDeepStrictEqual } from 'node:util';
import type { AccountRecord } from '../model/account.ts';
import type { CheckIn } from '../model/check-in.ts';
import type { AccountEvent } from '../model/event.ts';
import { batchesOf } from '../platform/batches.ts';
import type { Id } from '../platform/ids.ts';
import { found } from '../platform/refusal.ts';
import type { Document, Key } from '../platform/table/collection.ts';
import { asStored, put, remove, type Write } from '../platform/table/writes.ts';
import { accountRecords, members } from './account-items.ts';
import { erasedVisitWrites } from './erased-visits.ts';
import { events } from './event-items.ts';
import type { Store } from './store.ts';

/** With the member, and a day's count for each that is a visit, they fit one transaction. */
const ITEMS_A_COMMIT = 49;

interface Step {
  key: Key;
  doc: Document;
  left: Document | null;
}

function writeFor({ key, doc, left }: Step): Write {
  if (!left) return remove({ key: () => key }, doc);
  return left.kind === 'event' ? put(events, left as AccountEvent) : put(accountRecords, left as AccountRecord);
}

/** Edits say what the person was known by. They go last, for a run that has to start again. */
const turnOf = ({ doc }: Step) => ((doc as Partial<AccountEvent>).type === 'MEMBER_UPDATED' ? 1 : 0);

/**
 * Blanks or deletes what is personal in a member's partition, and says whether that was all of it. An item that is
 * already clean is not written, so each run carries on where the last one stopped.
 */
export async function eraseItems(
  store: Store,
  id: Id<'mem'>,
  stays: (doc: Document) => Document | null,
  mostCommits: number,
) {
  let member = found(await store.get(members, { id }), 'member');
  const steps = (await store.partition(['MEMBER', id]))
    .map(({ key, doc }): Step => ({ key, doc, left: stays(doc) }))
    .filter(({ doc, left }) => !isDeepStrictEqual(doc, left))
    .toSorted((a, b) => turnOf(a) - turnOf(b));
  const batches = batchesOf(ITEMS_A_COMMIT, steps);
  for (const batch of batches.slice(0, mostCommits)) {
    // The member lists the version of each record in play, and a load trusts no other.
    const written = new Set(batch.map(({ doc }) => (doc as Partial<AccountRecord>).id));
    const inPlay = member.inPlay.map((one) => (written.has(one.id) ? { ...one, version: one.version + 1 } : one));
    const checkIns = batch.map(({ doc }) => doc).filter((doc): doc is CheckIn => doc.kind === 'checkIn');
    const counts = await erasedVisitWrites(store, checkIns);
    await store.commit([put(members, { ...member, inPlay }), ...batch.map(writeFor), ...counts]);
    member = asStored({ ...member, inPlay });
  }
  return batches.length <= mostCommits;
}
