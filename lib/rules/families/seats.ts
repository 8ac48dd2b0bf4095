import {
  type Account,
  about,
  apply,
  type Facts,
  findRecord,
  liveMembership,
  openInvoiceOf,
  planOf,
} from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Place, seatedOn } from '../../model/family.ts';
import { withMembers } from '../../model/kin.ts';
import { requireNotArchived } from '../../model/member.ts';
import { isMembership, periodOn, type Subscription } from '../../model/subscription.ts';
import { conflict, forbidden } from '../../platform/refusal.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { requireStatus } from '../subscriptions/refusals.ts';
import { requireNoSeat } from './refusals.ts';

// A seat is taken and left in the account of whoever sits in it. The holder's list changes in the same commit, and
// only if the holder is as it was read, which is what makes the cap hold.

/** The fewest of any plan that the membership is on, or is on its way to. */
function seatsOn(holder: Account, subscription: Subscription, facts: Facts): number {
  const current = periodOn(subscription, facts.today)?.number ?? 0;
  const planIds = [
    ...subscription.periods.filter(({ number }) => number >= current).map(({ planId }) => planId),
    subscription.scheduledPlanId,
    openInvoiceOf(holder, subscription)?.grant.terms.planId,
  ];
  return Math.min(...planIds.flatMap((id) => (id ? [planOf(facts, id).seats ?? 0] : [])));
}

export function leaveSeat(account: Account, facts: Facts): Account {
  const { seat, id } = account.member;
  if (!seat) return account;
  const { holderId, subscriptionId, credits } = seat;
  const holder = facts.kin.members.get(holderId);
  const subscription = facts.kin.subscriptions.get(subscriptionId);
  const left = apply(account, { ...account.member, seat: undefined });
  const told = subscription ? apply(left, event('SEAT_LEFT', { ...about(subscription, facts), holderId })) : left;
  if (holder?.seating?.subscriptionId !== subscriptionId) return told;
  const places = holder.seating.places.map(
    (place): Place => (place.taken && place.memberId === id ? { taken: false, memberId: id, credits } : place),
  );
  return apply(told, { ...holder, seating: { subscriptionId, places } });
}

function requireSeatable(account: Account, holder: Account, subscription: Subscription, facts: Facts): void {
  const { member } = account;
  // The route has checked this too, but they may have left the family since.
  if (facts.actor.type === 'MEMBER' && member.payerId !== holder.member.id)
    throw forbidden('You can seat only your own dependants. Ask the club to seat anyone else.');
  if (!isMembership(subscription)) throw conflict('NO_SEATS', 'Only a membership has seats.');
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'PAST_DUE', 'PAUSED');
  requireNotArchived(member);
  if (member.id === holder.member.id)
    throw conflict('HAS_MEMBERSHIP', 'The holder is covered already, and needs no seat.');
  if (liveMembership(account))
    throw conflict('HAS_MEMBERSHIP', 'This member has a live membership of their own. End that first.');
  requireNoSeat(member, facts);
  const seats = seatsOn(holder, subscription, facts);
  if (seats === 0) throw conflict('NO_SEATS', 'This plan, or the one that it is changing to, has no seats.');
  if (seatedOn(holder.member, subscription.id).length >= seats)
    throw conflict('SEATS_FULL', `Every seat is taken: this plan has ${seats}. Free one, or move to a larger plan.`);
}

/** A seat that has been sat in keeps its count of credits, and is filled before a new one. */
export function takeSeat(before: Account, holding: Account, subscription: Subscription, facts: Facts): Account {
  const { id, seat, membershipId } = before.member;
  if (seat?.subscriptionId === subscription.id) return before;
  requireSeatable(before, holding, subscription, facts);
  const lapsed = membershipId ? findRecord(before, membershipId) : undefined;
  const account = leaveSeat(lapsed?.state.status === 'EXPIRED' ? abandonOffer(before, lapsed, facts) : before, facts);

  const holder = withMembers(facts.kin, account.tied ?? []).members.get(holding.member.id) ?? holding.member;
  const places = holder.seating?.subscriptionId === subscription.id ? holder.seating.places : [];
  const free = places.filter((place) => !place.taken);
  const place = free.find(({ memberId }) => memberId === id) ?? free[0];
  const credits = place?.credits ?? { periodNumber: 0, used: 0 };
  const taken: Place[] = [...places.filter((other) => other !== place), { taken: true, memberId: id }];
  return apply(
    account,
    { ...account.member, seat: { holderId: holder.id, subscriptionId: subscription.id, credits } },
    { ...holder, seating: { subscriptionId: subscription.id, places: taken } },
    event('SEAT_TAKEN', { ...about(subscription, facts), holderId: holder.id }),
  );
}
