import type { Attempt } from '../../model/attempt.ts';
import type { AccountEvent } from '../../model/event.ts';
import type { Member } from '../../model/member.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import type { Document } from '../../platform/table/collection.ts';
import { type MemberItem, memberListing, members } from '../../store/account-items.ts';
import type { Store } from '../../store/store.ts';
import { attemptFor, eventFor, maySeeCard } from '../access/family-limits.ts';
import type { PermittedContext } from '../access/permit.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { mailBlocksOf } from '../mail/blocks.ts';

export type ConsentEvent = Extract<AccountEvent, { type: 'CONSENT_GIVEN' }>;

export const consentsIn = (events: AccountEvent[]): ConsentEvent[] =>
  events.filter((event) => event.type === 'CONSENT_GIVEN');

/** Newest first. */
export async function listConsents(store: Store, id: Id<'mem'>): Promise<ConsentEvent[]> {
  found(isId('mem', id) ? await store.get(members, { id }) : null, 'member');
  return consentsIn(await store.all<AccountEvent>(memberListing(id, 'evt')));
}

/** All that is held on a member: every item in their partition, whatever its kind. */
export async function readHeld(context: PermittedContext, id: Id<'mem'>) {
  const open = await OpenAccount.of(context, id);
  const { member } = open.account;
  const items = await context.store.all<Document>({ partitions: [['MEMBER', id]] });
  // Who may read staff's notes is decided where the profile is shown.
  const { notes: _, subscriptionsCopy: _copy, ...profile }: Member & Partial<MemberItem> = member;
  const stored = maySeeCard(context, id, {}) ? profile : { ...profile, stripeCustomer: null };
  const isAttempt = (item: Document): item is Attempt => item.kind === 'attempt';
  return {
    open,
    events: items
      .filter((item): item is AccountEvent => item.kind === 'event')
      .map((event) => eventFor(context, event)),
    records: [
      stored,
      ...items
        .filter(({ kind }) => kind !== 'event' && kind !== 'member')
        .map((item) => (isAttempt(item) ? attemptFor(context, id, item) : item)),
    ],
    mailBlock: (await mailBlocksOf(context, [member])).get(member.email),
  };
}
