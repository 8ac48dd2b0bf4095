import type { Account, Facts } from '../../model/account.ts';
import { apply, recordOf } from '../../model/account.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, isOnlyTried } from '../../model/subscription.ts';
import { unbrokenSince } from './grace.ts';

/** Stores a subscription that has begun as the member's membership. Buying again within grace is not leaving and joining. */
export function beginMembership(account: Account, begun: Subscription, facts: Facts): Account {
  const { member } = account;
  const earlier =
    member.membershipId && member.membershipId !== begun.id ? recordOf(account, member.membershipId) : null;
  const next = apply(account, { ...member, membershipId: begun.id }, begun);
  const lapsed = earlier && hasStatus(earlier, 'EXPIRED') && (!isOnlyTried(earlier) || earlier.continuesEarlier);
  if (!lapsed || !unbrokenSince(earlier, begun.startDate ?? facts.today, facts)) return next;
  return apply(next, { ...earlier, continuedLater: true }, { ...begun, continuesEarlier: true });
}
