import type { Facts } from '../../model/account.ts';
import type { Member } from '../../model/member.ts';
import {
  hasStatus,
  isLive,
  isMembership,
  paidThrough,
  reversedIn,
  type Subscription,
} from '../../model/subscription.ts';
import { renewsAutomatically } from '../renewals/automatic.ts';
import { graceEndsOn } from './grace.ts';
import { dayForFreeze, hasBegun, isPaidThroughToday } from './paid-days.ts';
import { isInPlannedFreeze, thawed } from './thaw.ts';

export const ACCESS_LEVELS = ['FULL', 'LIMITED', 'NONE'] as const;
export type Access = (typeof ACCESS_LEVELS)[number];

/** Computed from the dates at the moment of asking, so that it never depends on whether a sweep has run. */
export function accessOf(member: Member, stored: Subscription, facts: Facts): Access {
  const { today } = facts;
  const freezeDay = dayForFreeze(stored, facts);
  const subscription = thawed(stored, freezeDay);
  const end = paidThrough(subscription);
  const { state } = subscription;
  const cutShort = state.status === 'CANCELLED' && !state.ranItsCourse;
  if (
    cutShort ||
    hasStatus(subscription, 'PENDING', 'PAUSED') ||
    !hasBegun(subscription, facts) ||
    isInPlannedFreeze(subscription, freezeDay)
  )
    return 'NONE';
  const reversed = reversedIn(subscription);
  if (reversed)
    return state.status === 'PAST_DUE' && reversed.graceEndsOn && today <= reversed.graceEndsOn ? 'LIMITED' : 'NONE';
  if (end === null || isPaidThroughToday(subscription, facts)) return 'FULL';
  if (hasStatus(subscription, 'DEBT', 'CANCELLED')) return 'NONE';
  // The member is not to blame for a renewal that Dues has yet to try, or whose outcome it does not know.
  if (renewsAutomatically(member, subscription, facts)) return 'FULL';
  return today <= (graceEndsOn(subscription, facts) ?? end) ? 'LIMITED' : 'NONE';
}

/** False where `accessOf` is sure not to ask about the payer. A thaw only ever moves E later. */
export const accessMayHangOnCard = (subscription: Subscription, facts: Facts): boolean =>
  isMembership(subscription) && isLive(subscription) && !isPaidThroughToday(subscription, facts);
