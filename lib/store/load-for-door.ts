import { type Facts, recordsOf } from '../model/account.ts';
import type { Subscription } from '../model/subscription.ts';
import type { Id } from '../platform/ids.ts';
import { found } from '../platform/refusal.ts';
import { plansNeededBy } from '../rules/accounts/working-set.ts';
import { accessMayHangOnCard } from '../rules/subscriptions/access.ts';
import { type MemberItem, members } from './account-items.ts';
import type { Context } from './context.ts';
import { type Loaded, loadInPlay } from './load-account.ts';
import { aloneIn, joined, withKin } from './load-kin.ts';
import { rememberedPlans } from './remembered-plans.ts';
import { copiedSubscriptions } from './subscription-copies.ts';

/**
 * As much of an account as its access depends on: the subscriptions, their plans and any seat. That is usually no read
 * beyond the member, who comes with the caller's role.
 */
export async function loadForDoor(context: Context, memberId: Id<'mem'>, facts: Facts): Promise<Loaded> {
  const { store } = context;
  const member = found(await store.get(members, { id: memberId }), 'member');
  const copied = copiedSubscriptions(member);
  const own = copied ? { member, records: copied, ...aloneIn([member]) } : await loadInPlay(store, member, []);
  const held = recordsOf({ ...own, events: [] }, 'subscription');
  const payerFor = (holder: MemberItem | undefined, subscriptions: Subscription[]) =>
    holder?.payerId && subscriptions.some((one) => accessMayHangOnCard(one, facts)) ? [holder.payerId] : [];

  const { seat } = member;
  const near = await withKin(store, joined(aloneIn([member]), own), [
    ...payerFor(member, held),
    ...(seat ? [seat.holderId, seat.subscriptionId] : []),
  ]);
  const seatedOn = [...near.kin.subscriptions.values()];
  const planIds = plansNeededBy([...held, ...seatedOn]).filter((id) => !own.plans.has(id));
  const [{ kin }, plans] = await Promise.all([
    withKin(store, near, payerFor(seat ? near.kin.members.get(seat.holderId) : undefined, seatedOn)),
    rememberedPlans(context, planIds),
  ]);
  return { member, records: held, kin, plans: new Map([...own.plans, ...plans]) };
}
