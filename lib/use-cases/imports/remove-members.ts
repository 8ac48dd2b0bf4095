import type { AccountRecord } from '../../model/account.ts';
import type { AccountEvent, AccountEventType } from '../../model/event.ts';
import type { Import, KeptMember } from '../../model/import.ts';
import { importedId, ROWS_PER_CHUNK } from '../../model/import.ts';
import { batchesOf } from '../../platform/batches.ts';
import type { Id } from '../../platform/ids.ts';
import { remove, retryOnConflict } from '../../platform/table/writes.ts';
import { accountRecords, type MemberItem, members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { events } from '../../store/event-items.ts';
import { memberUnlinkWrites } from '../../store/member-links.ts';
import type { Store } from '../../store/store.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';

/** These come with the passing of time, or with being looked at, and leave nothing that anyone would miss. */
const BY_THE_CALENDAR: AccountEventType[] = [
  'RENEWAL_REMINDED',
  'RENEWAL_ANNOUNCED',
  'TRIAL_ENDING',
  'PRICE_RISE_ANNOUNCED',
  'LEDGER_OPENED',
  'PASS_ISSUED',
  'SUBSCRIPTION_EXPIRED',
];

type Kept = { member: KeptMember; planIds: Id<'plan'>[] };

/** One transaction, which holds only if the member is still at the version that was judged unchanged. */
async function removeUnlessChanged(store: Store, importId: Id<'imp'>, id: Id<'mem'>): Promise<Kept | null> {
  // The member is read before its records, so a change that they do not show fails the commit.
  const member = await store.get(members, { id });
  if (!member) return null;
  const items = await store.all<MemberItem | AccountRecord | AccountEvent>({ partitions: [['MEMBER', id]] });
  const history = items.filter((item) => item.kind === 'event');
  const records = items.filter((item) => item.kind !== 'event' && item.kind !== 'member');
  if (history.some(({ actor, type }) => actor.id !== importId && !BY_THE_CALENDAR.includes(type))) {
    const planIds = history.flatMap(({ actor, data }) =>
      actor.id === importId && 'planId' in data ? [data.planId] : [],
    );
    return { member: { id, firstName: member.firstName, lastName: member.lastName }, planIds };
  }
  const stripeIds = records.flatMap((record) =>
    record.kind === 'subscription' && record.stripe ? [{ stripeId: record.stripe.id }] : [],
  );
  const links = (await store.getEach(subscriptionLinks, stripeIds)).filter((link) => link !== null);
  await store.commit([
    ...links.map((link) => remove(subscriptionLinks, link)),
    remove(members, member),
    ...records.map((record) => remove(accountRecords, record)),
    ...history.map((event) => remove(events, event)),
    ...(await memberUnlinkWrites(store, member)),
  ]);
  return null;
}

/** Removes the members that one chunk made, and answers with those who have changed since. */
export async function removeMembers({ store, tenant }: Context, job: Import, chunk: number): Promise<Kept[]> {
  const refs = Array.from({ length: ROWS_PER_CHUNK }, (_, n) => ({
    id: importedId('mem', tenant.id, job.id, chunk * ROWS_PER_CHUNK + n),
  }));
  const made = (await store.getEach(members, refs)).filter((member) => member !== null);
  const kept: (Kept | null)[] = [];
  for (const round of batchesOf(10, made))
    kept.push(
      ...(await Promise.all(round.map(({ id }) => retryOnConflict(() => removeUnlessChanged(store, job.id, id))))),
    );
  return kept.filter((one) => one !== null);
}
