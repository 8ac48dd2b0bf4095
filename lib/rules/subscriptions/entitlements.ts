import { type Account, type Facts, planOf, recordsOf } from '../../model/account.ts';
import { isMembership, paidThrough, planIdOn } from '../../model/subscription.ts';
import { creditSources, remainingCredits, totalCredits } from '../credits/remaining.ts';
import { coverOf } from '../families/cover.ts';
import { accessOf } from './access.ts';
import { limitedThrough } from './grace.ts';

/** What a member may use right now. */
export function entitlementsOf(account: Account, facts: Facts) {
  const { membership = null, access = 'NONE' } = coverOf(account, facts) ?? {};
  const held = access === 'NONE' ? null : membership;
  const courses = recordsOf(account, 'subscription')
    .filter((course) => course.planType === 'COURSE' && accessOf(account.member, course, facts) === 'FULL')
    .flatMap(({ planId }) => planOf(facts, planId).programId ?? []);
  return {
    access,
    validUntil: held && paidThrough(held),
    graceEndsOn: held && limitedThrough(held, facts),
    plan: held && planOf(facts, planIdOn(held, facts.today)),
    remainingCredits: totalCredits(account, facts),
    packs: creditSources(account, facts)
      .filter((source) => !isMembership(source))
      .map((pack) => ({
        subscriptionId: pack.id,
        planName: planOf(facts, pack.planId).name,
        remainingCredits: remainingCredits(pack, facts),
        validUntil: paidThrough(pack),
      })),
    courses: [...new Set(courses)],
  };
}
