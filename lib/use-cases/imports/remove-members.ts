import type { AccountRecord } from '../../model/account.ts';
import type { AccountEvent, AccountEventType } from '../../model/event.ts';
import { seatedOn } from '../../model/family.ts';
import type { Import, KeptMember } from '../../model/import.ts';
import { importedId, ROWS_PER_CHUNK } from '../../model/import.ts';
import { isDocumented } from '../../model/invoice.ts';
import type { Id } from '../../platform/ids.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import { accountRecords, type MemberItem, members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { events } from '../../store/event-items.ts';
import { memberUnlinkWrites } from '../../store/member-links.ts';
import type { Store } from '../../store/store.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import { familyRounds } from './family-rounds.ts';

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

type Kept = { member: KeptMember; planIds: Id<'plan'>[]; payerIds: Id<'mem'>[] };

/** One transaction, which holds only if the member is still at the version that was judged unchanged. */
async function removeUnlessChanged(
  store: Store,
  importId: Id<'imp'>,
  id: Id<'mem'>,
  needed: boolean,
): Promise<Kept | null> {
  // The member is read before its records, so a change that they do not show fails the commit.
  const member = await store.get(members, { id });
  if (!member) return null;
  const items = await store.all<MemberItem | AccountRecord | AccountEvent>({ partitions: [['MEMBER', id]] });
  const history = items.filter((item) => item.kind === 'event');
  const records = items.filter((item) => item.kind !== 'event' && item.kind !== 'member');
  // A tie is made in the other member's account, and leaves no event in this one.
  const reliedOn = needed || Boolean(member.dependantIds?.length) || seatedOn(member).length > 0;
  // A subscription that is linked from Stripe brings its paid invoice, which enters the books and the day's takings.
  const isInBooks = records.some((record) => record.kind === 'invoice' && isDocumented(record));
  if (
    reliedOn ||
    isInBooks ||
    history.some(({ actor, type }) => actor.id !== importId && !BY_THE_CALENDAR.includes(type))
  ) {
    const planIds = history.flatMap(({ actor, data }) =>
      actor.id === importId && 'planId' in data ? [data.planId] : [],
    );
    return {
      member: { id, firstName: member.firstName, lastName: member.lastName },
      planIds,
      payerIds: history.flatMap(({ payerId }) => payerId ?? []),
    };
  }
  const stripeIds = records.flatMap((record) =>
    record.kind === 'subscription' && record.stripe ? [{ stripeId: record.stripe.id }] : [],
  );
  const links = (await store.getEach(subscriptionLinks, stripeIds)).filter((link) => link !== null);
  const payer = member.payerId && (await store.get(members, { id: member.payerId }));
  await store.commit([
    ...(payer ? [put(members, { ...payer, dependantIds: payer.dependantIds?.filter((other) => other !== id) })] : []),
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
  const kept: Kept[] = [];
  // Dependants go first. A payer stays if anyone they have paid for does.
  const [dependants, others] = [made.filter(({ payerId }) => payerId), made.filter(({ payerId }) => !payerId)];
  for (const round of [...familyRounds(dependants), ...familyRounds(others)]) {
    const needed = new Set(kept.flatMap(({ payerIds }) => payerIds));
    const work = round.map(({ id }) => retryOnConflict(() => removeUnlessChanged(store, job.id, id, needed.has(id))));
    kept.push(...(await Promise.all(work)).filter((one) => one !== null));
  }
  return kept;
}
