import type { Facts } from '../../model/account.ts';
import type { Member } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import {
  hasStatus,
  SUBSCRIPTION_STATUSES,
  type Subscription,
  type SubscriptionStatus,
} from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { locate } from '../../platform/table/collection.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { plansNeededBy } from '../../rules/accounts/working-set.ts';
import { type MemberItem, memberListing, members, planListing, statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { loadKin, withPlans } from '../../store/load-kin.ts';
import { plans } from '../../store/plan-items.ts';
import { factsFor } from '../accounts/read-account.ts';

/** A subscription with what it takes to work out its access and its next charge. */
export interface Holding {
  member: Member;
  subscription: Subscription;
  facts: Facts;
}

async function withHolders(context: Context, subscriptions: Subscription[]): Promise<Holding[]> {
  const { store } = context;
  const docs = await store.getAll<MemberItem | Plan>([
    ...subscriptions.map(({ memberId }) => locate(members, { id: memberId })),
    ...plansNeededBy(subscriptions).map((id) => locate(plans, { id })),
  ]);
  const around = await loadKin(
    store,
    docs.filter((doc) => doc.kind === 'member'),
  );
  const held = docs.filter((doc) => doc.kind === 'plan');
  const facts = factsFor(context, withPlans(around, held));
  return subscriptions.flatMap((subscription) => {
    const member = docs.find((doc) => doc.id === subscription.memberId);
    return member?.kind === 'member' ? [{ member, subscription, facts }] : [];
  });
}

export interface SubscriptionFilter {
  memberId: Id<'mem'> | null;
  planId?: Id<'plan'> | undefined;
  statuses?: readonly SubscriptionStatus[] | undefined;
}

export async function listSubscriptions(
  context: Context,
  filter: SubscriptionFilter,
  request: PageRequest,
): Promise<Page<Holding>> {
  const { store } = context;
  const { memberId, planId, statuses = SUBSCRIPTION_STATUSES } = filter;
  const matches = (subscription: Subscription) =>
    hasStatus(subscription, ...statuses) && (!planId || subscription.planId === planId);
  const page = memberId
    ? pageOfList((await store.all<Subscription>(memberListing(memberId, 'sub'))).filter(matches), request)
    : await store.page<Subscription>(
        planId ? planListing(planId, statuses) : statusListing('SUBSCRIPTIONS', statuses),
        request,
      );
  return { ...page, data: await withHolders(context, page.data.filter(matches)) };
}
