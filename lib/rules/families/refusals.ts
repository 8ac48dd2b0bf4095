import type { Facts } from '../../model/account.ts';
import { seatedOn } from '../../model/family.ts';
import { relativesOf } from '../../model/kin.ts';
import type { Member } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import { isLive, type Subscription } from '../../model/subscription.ts';
import { conflict, forbidden } from '../../platform/refusal.ts';

export const onlyThePayer = () =>
  forbidden('Someone else pays for this membership, so only they can do this. Ask them, or the club.');

/** The route has checked this too, but the payer may have changed since. */
export function requireSpender({ id, payerId = id }: Member, { actor }: Facts): void {
  if (actor.type === 'MEMBER' && actor.id !== payerId) throw onlyThePayer();
}

export function requireOwnPayer({ payerId }: Member): void {
  if (payerId)
    throw conflict(
      'BILLED_BY_STRIPE',
      "Stripe bills this plan, and cannot bill a dependant's membership to their payer. Pick a plan that Dues bills, or pay at the desk.",
    );
}

export function requireNoLiveDependants({ id, payerId }: Member, { kin }: Facts): void {
  const isOver = ({ filing }: Member) => !filing || filing.standing === 'NONE' || filing.standing === 'LAPSED';
  if (!payerId && !relativesOf(id, kin).every(isOver))
    throw conflict(
      'HAS_DEPENDANTS',
      'This member pays for someone who has a live membership or a debt. End that, or move them out of the family, first.',
    );
}

export function hasLiveSeat({ seat }: Member, { kin }: Facts): boolean {
  const held = seat && kin.subscriptions.get(seat.subscriptionId);
  return held !== undefined && isLive(held);
}

/** Someone whom a seat covers is not sold a second membership. */
export function requireNoSeat(member: Member, facts: Facts): void {
  if (hasLiveSeat(member, facts))
    throw conflict(
      'HAS_SEAT',
      "This member has a seat on someone else's membership. Its holder or the club must free that first.",
    );
}

export function requireSeatsFor({ id, memberId }: Subscription, { seats }: Plan, { kin }: Facts): void {
  const taken = seatedOn(kin.members.get(memberId) ?? {}, id).length;
  if (taken > (seats ?? 0))
    throw conflict(
      'TOO_FEW_SEATS',
      `Seats taken: ${taken}. Seats on this plan: ${seats ?? 0}. Free some first, or pick a larger plan.`,
    );
}
