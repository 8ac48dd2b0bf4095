import { type Facts, planOf } from '../accounts/account.ts';
import { periodOn, type Subscription } from '../subscriptions/subscription.ts';

/** Null means unlimited. Each period keeps its own count, so a new period refills without rollover and without a sweep. */
export function remainingCredits(subscription: Subscription, facts: Facts): number | null {
  const period = periodOn(subscription, facts.today);
  if (!period) return null;
  const allowance =
    subscription.planType === 'SUBSCRIPTION' ? planOf(facts, period.planId).classCredits : period.credits;
  return allowance === null ? null : Math.max(0, allowance - period.creditsUsed);
}
