import type { Facts } from '../../model/account.ts';
import type { Member } from '../../model/member.ts';
import { hasStatus, paidThrough, type Subscription } from '../../model/subscription.ts';
import { renewsAutomatically } from '../renewals/automatic.ts';
import { thawed } from './freeze.ts';
import { graceEndsOn } from './grace.ts';

export const ACCESS_LEVELS = ['FULL', 'LIMITED', 'NONE'] as const;
export type Access = (typeof ACCESS_LEVELS)[number];

/** Computed from the dates at the moment of asking, so that it never depends on whether a sweep has run. */
export function accessOf(member: Member, stored: Subscription, facts: Facts): Access {
  const { today } = facts;
  const subscription = thawed(stored, today);
  const end = paidThrough(subscription);
  if (hasStatus(subscription, 'PENDING', 'PAUSED', 'DEBT', 'CANCELLED')) return 'NONE';
  if (!subscription.startDate || today < subscription.startDate) return 'NONE';
  if (end === null || today <= end) return 'FULL';
  // The member is not to blame for a renewal that Dues has yet to try, or whose outcome it does not know.
  if (renewsAutomatically(member, subscription, facts)) return 'FULL';
  return today <= (graceEndsOn(subscription, facts) ?? end) ? 'LIMITED' : 'NONE';
}
