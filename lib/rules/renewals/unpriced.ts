import type { Plan } from '../../model/plan.ts';
import { lastPeriod, type Subscription } from '../../model/subscription.ts';

/** An import had to assume this plan's terms, and no admin has yet given a price that this membership can renew at. */
export function awaitsPrice(subscription: Subscription, plan: Plan): boolean {
  const { planId, assumed } = lastPeriod(subscription);
  return Boolean(plan.unpriced || (assumed && plan.id === planId && plan.currency !== subscription.currency));
}
