import { type Account, type Facts, planOf, recordsOf } from '../../model/account.ts';
import { isLive, isMembership, isPack, paidThrough, periodOn, type Subscription } from '../../model/subscription.ts';
import { coverOf } from '../families/cover.ts';
import { accessOf } from '../subscriptions/access.ts';

/** Null means unlimited. */
export function allowanceOf(subscription: Subscription, facts: Facts): number | null {
  const period = periodOn(subscription, facts.today);
  if (!period) return null;
  return isMembership(subscription) ? planOf(facts, period.planId).classCredits : period.credits;
}

/** Each period keeps its own count, so a new period refills without rollover and without a sweep. Null means unlimited. */
export function remainingCredits(subscription: Subscription, facts: Facts): number | null {
  const allowance = allowanceOf(subscription, facts);
  if (allowance === null) return null;
  return isLive(subscription) ? Math.max(0, allowance - (periodOn(subscription, facts.today)?.creditsUsed ?? 0)) : 0;
}

/** What a booking can draw on, in order: the membership, then the pack that expires soonest. */
export function creditSources(account: Account, facts: Facts): Subscription[] {
  const packs = recordsOf(account, 'subscription')
    .filter(isPack)
    .toSorted((a, b) => (paidThrough(a) ?? '9999').localeCompare(paidThrough(b) ?? '9999'));
  const cover = coverOf(account, facts);
  return [
    ...(cover?.access === 'FULL' ? [cover.membership] : []),
    ...packs.filter((pack) => accessOf(account.member, pack, facts) === 'FULL'),
  ].filter((source) => remainingCredits(source, facts) !== 0);
}

/** All that the member can book with. Null means unlimited. */
export function totalCredits(account: Account, facts: Facts): number | null {
  const counts = creditSources(account, facts).map((source) => remainingCredits(source, facts));
  return counts.includes(null) ? null : counts.reduce<number>((total, count) => total + (count ?? 0), 0);
}
