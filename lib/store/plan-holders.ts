import { PLAN_MEMBERS } from '../model/figures.ts';
import { hasStatus, isLive, type Subscription } from '../model/subscription.ts';
import type { Id } from '../platform/ids.ts';
import { planListing } from './account-items.ts';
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
