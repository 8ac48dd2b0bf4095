import { type Account, apply, type Facts, findRecord, latestMembership } from '../../model/account.ts';
import type { Member } from '../../model/member.ts';
import { isLive, periodOn, type Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { type Access, accessOf } from '../subscriptions/access.ts';
import { thawed } from '../subscriptions/thaw.ts';

// A seat's access is worked out from its holder's subscription each time, and never copied.

/** A membership as it stands today, with whoever holds it. */
export interface Cover {
  holder: Member;
  membership: Subscription;
  access: Access;
}

const coverBy = (holder: Member, membership: Subscription, facts: Facts): Cover => ({
  holder,
  membership: thawed(membership, facts.today),
  access: accessOf(holder, membership, facts),
});

/** The holder's membership, with the seat's own count of credits in place of the holder's. */
export function seatOf({ seat }: Member, facts: Facts): Cover | undefined {
  const holder = seat && facts.kin.members.get(seat.holderId);
  const held = seat && facts.kin.subscriptions.get(seat.subscriptionId);
  if (!holder || !held) return undefined;
  const { periodNumber, used } = seat.credits;
  const periods = held.periods.map((period) => {
    const counts = periodNumber <= period.number && periodNumber >= (period.countsBookingsFrom ?? period.number);
    return { ...period, creditsUsed: counts ? used : 0 };
  });
  return coverBy(holder, { ...held, periods }, facts);
}

/** The membership that lets a member in, or would: their own, or the one on which they have a seat. */
export function coverOf(account: Account, facts: Facts): Cover | undefined {
  const membership = latestMembership(account);
  const own = membership && coverBy(account.member, membership, facts);
  const seat = seatOf(account.member, facts);
  if (!own || !seat) return own ?? seat;
  const both = isLive(own.membership) ? [own, seat] : [seat, own];
  return both.find(({ access }) => access === 'FULL') ?? both.find(({ access }) => access === 'LIMITED') ?? both[0];
}

/** What paid for a booking or a visit. A seat that has been left is no longer to be had. */
export function creditSourceOf(account: Account, id: Id<'sub'>, facts: Facts): Subscription | undefined {
  return account.member.seat?.subscriptionId === id
    ? seatOf(account.member, facts)?.membership
    : findRecord(account, id);
}

/** Stores a source's count of credits: on the subscription, or for a seat on the member who sits in it. */
export function withCredits(account: Account, source: Subscription, { today }: Facts): Account {
  const { member } = account;
  if (member.seat?.subscriptionId !== source.id) return apply(account, source);
  const { number = 0, creditsUsed = 0 } = periodOn(source, today) ?? {};
  return apply(account, { ...member, seat: { ...member.seat, credits: { periodNumber: number, used: creditsUsed } } });
}
