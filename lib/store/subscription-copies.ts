import type { AccountRecord } from '../model/account.ts';
import type { Member } from '../model/member.ts';
import type { Subscription } from '../model/subscription.ts';
import { isId } from '../platform/ids.ts';
import { FORMAT } from '../platform/table/layout.ts';
import type { MemberItem } from './account-items.ts';

// A member's item carries a copy of the subscriptions in play, written in their own transaction, so that the door
// check reads no other item of the account. Nothing is decided on it. It is one text, which the SDK need not take apart.

/** In characters. Every commit to the account pays to write the copy, so someone with a dozen packs goes without. */
const LONGEST_COPY = 12_000;

/** An erasure blanks the subscriptions one by one, and must leave no copy behind. */
export function copyOf({ erasure }: Member, inPlay: AccountRecord[]): string | undefined {
  const subscriptions = inPlay.filter(({ kind }) => kind === 'subscription');
  if (erasure || subscriptions.length === 0) return undefined;
  const copy = JSON.stringify({ format: FORMAT, subscriptions });
  return copy.length <= LONGEST_COPY ? copy : undefined;
}

/** Null unless the copy has each subscription in play, at the version that the member lists. */
export function copiedSubscriptions({ inPlay, subscriptionsCopy }: MemberItem): Subscription[] | null {
  const copy = subscriptionsCopy ? JSON.parse(subscriptionsCopy) : null;
  const subscriptions: Subscription[] = copy?.format === FORMAT ? copy.subscriptions : [];
  const isCopied = ({ id, version }: MemberItem['inPlay'][number]) =>
    !isId('sub', id) || subscriptions.some((one) => one.id === id && one.version === version);
  return inPlay.every(isCopied) ? subscriptions : null;
}
