import type { Member } from '../../model/member.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Services } from '../../platform/services.ts';
import { plansNeededBy } from '../../rules/accounts/working-set.ts';
import { members, planListing, statusListing, waiterListing } from '../../store/account-items.ts';
import { plans } from '../../store/plan-items.ts';
import type { Listing } from '../../store/store.ts';
import { Store } from '../../store/store.ts';
import type { DueMessage, Wake, WakeFamily } from './due-queue.ts';
import { dueQueue } from './due-queue.ts';

const WOKEN = ['ACTIVE', 'TRIAL', 'PAST_DUE', 'DEBT', 'PAUSED'];

function listingFor({ planId, waiters }: Wake): Listing {
  if (!planId) return statusListing('SUBSCRIPTIONS', WOKEN);
  return waiters ? waiterListing(planId) : planListing(planId, WOKEN);
}

/** Queues one page of members, and then the next page. */
export async function wakeMembers(services: Services, wake: Wake): Promise<void> {
  const { tenantId, planId, waiters, cursor } = wake;
  const store = new Store(services.table, tenantId);
  const unlisted = waiters && planId && (await store.get(plans, { id: planId }))?.waitersUnlisted;
  const listing = listingFor(unlisted ? { tenantId, planId: null } : wake);
  const { data, nextCursor } = await store.page<Subscription | Member>(listing, { limit: 200, cursor });
  const concerned = data.filter(
    (one) =>
      !unlisted || (one.kind === 'subscription' && one.planId !== planId && plansNeededBy([one]).includes(planId)),
  );
  await services.enqueue(dueQueue, [
    ...concerned.map(
      (one): DueMessage => ({ tenantId, memberId: one.kind === 'member' ? one.id : one.memberId, woken: true }),
    ),
    ...(nextCursor ? [{ ...wake, cursor: nextCursor }] : []),
  ]);
}

export async function wakeFamily(services: Services, { tenantId, payerId }: WakeFamily): Promise<void> {
  const payer = await new Store(services.table, tenantId).get(members, { id: payerId });
  const family = payer ? [payerId, ...(payer.dependantIds ?? [])] : [];
  await services.enqueue(
    dueQueue,
    family.map((memberId): DueMessage => ({ tenantId, memberId, woken: true })),
  );
}
