import { type Account, type Facts, latestMembership, planOf } from '../accounts/account.ts';
import { accessOf } from './access.ts';
import { graceEndsOn } from './grace.ts';
import { paidThrough, planIdOn } from './subscription.ts';

/** What a member may use right now. */
export function entitlementsOf(account: Account, facts: Facts) {
  const membership = latestMembership(account);
  const access = membership ? accessOf(account.member, membership, facts) : 'NONE';
  const held = membership && access !== 'NONE' ? membership : null;
  return {
    access,
    validUntil: held && paidThrough(held),
    graceEndsOn: held && graceEndsOn(held, facts),
    plan: held && planOf(facts, planIdOn(held, facts.today)),
  };
}
