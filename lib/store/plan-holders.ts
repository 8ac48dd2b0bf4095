import { PLAN_MEMBERS } from '../model/figures.ts';
import type { Plan } from '../model/plan.ts';
import { hasStatus, isLive, type Subscription } from '../model/subscription.ts';
import type { Id } from '../platform/ids.ts';
import { plansNeededBy } from '../rules/accounts/working-set.ts';
import type { MemberItem } from './account-items.ts';
import { planListing, statusListing, waiterListing } from './account-items.ts';
import type { Store } from './store.ts';
import { readFigures } from './totals-items.ts';

export const LIVE_STATUSES = ['PENDING', 'TRIAL', 'ACTIVE', 'PAST_DUE', 'DEBT', 'PAUSED'] as const;

/** Every plan's `activeMemberCount`, from one item that follows the subscriptions by a moment. */
export const memberCounts = (store: Store): Promise<Record<string, number>> => readFigures(store, PLAN_MEMBERS);

export async function hasLiveSubscriptions(store: Store, planId: Id<'plan'>): Promise<boolean> {
  const { data, nextCursor } = await store.page<Subscription>(planListing(planId, LIVE_STATUSES), { limit: 20 });
  return nextCursor !== null || data.some((subscription) => subscription.planId === planId && isLive(subscription));
}

/** Counts the subscriptions themselves, unless they are so many that the total's lag cannot matter. */
export async function countMembersNow(store: Store, planId: Id<'plan'>): Promise<number> {
  const { data, nextCursor } = await store.page<Subscription>(planListing(planId, ['ACTIVE', 'TRIAL']), { limit: 200 });
  if (nextCursor) return Math.max(data.length, (await memberCounts(store))[planId] ?? 0);
  return data.filter((held) => held.planId === planId && hasStatus(held, 'ACTIVE', 'TRIAL')).length;
}

/** Whether anyone is waiting to move to the plan. For a plan of format 1 that can take reading every live subscription. */
export async function hasWaiters(store: Store, { id, everHeld, waitersUnlisted }: Plan): Promise<boolean> {
  if (!everHeld) return false;
  const { data } = await store.page<MemberItem>(waiterListing(id), { limit: 20 });
  if (data.some(({ awaitedPlanId }) => awaitedPlanId === id)) return true;
  if (!waitersUnlisted) return false;
  for await (const page of store.pages<Subscription>(statusListing('SUBSCRIPTIONS', LIVE_STATUSES))) {
    if (page.some((held) => isLive(held) && held.planId !== id && plansNeededBy([held]).includes(id))) return true;
  }
  return false;
}
