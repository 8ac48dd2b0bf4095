import { type Kin, NO_KIN, withMembers } from '../model/kin.ts';
import type { Plan } from '../model/plan.ts';
import type { Subscription } from '../model/subscription.ts';
import { type Id, isId } from '../platform/ids.ts';
import { locate } from '../platform/table/collection.ts';
import { plansNeededBy } from '../rules/accounts/working-set.ts';
import { accountRecords, type MemberItem, members } from './account-items.ts';
import { plans } from './plan-items.ts';
import type { Store } from './store.ts';

/** What lies outside an account, and its rules consult. */
export interface Surroundings {
  kin: Kin<MemberItem>;
  plans: Map<Id<'plan'>, Plan>;
}

export const joined = (a: Surroundings, b: Surroundings): Surroundings => ({
  kin: {
    members: new Map([...a.kin.members, ...b.kin.members]),
    subscriptions: new Map([...a.kin.subscriptions, ...b.kin.subscriptions]),
  },
  plans: new Map([...a.plans, ...b.plans]),
});

export const withPlans = (around: Surroundings, more: Plan[]): Surroundings =>
  joined(around, { kin: aloneIn([]).kin, plans: new Map(more.map((plan) => [plan.id, plan])) });

export const aloneIn = (listed: MemberItem[]): Surroundings => ({ kin: withMembers(NO_KIN, listed), plans: new Map() });

/** The payer, a seat's holder with theirs, and for a price the whole family. */
function neededBy({ id, payerId, seat }: MemberItem, { kin }: Surroundings) {
  const held = seat && kin.subscriptions.get(seat.subscriptionId);
  const forSeat = seat ? [seat.holderId, seat.subscriptionId, kin.members.get(seat.holderId)?.payerId] : [];
  const dependantIds = kin.members.get(payerId ?? id)?.dependantIds ?? [];
  const ranked = dependantIds.length > 0 ? [payerId ?? id, ...dependantIds].filter((other) => other !== id) : [];
  return [
    payerId,
    ...forSeat,
    ...plansNeededBy(held ? [held] : []),
    ...ranked.flatMap((other) => [other, kin.members.get(other)?.ranked?.planId]),
  ].filter((needed) => needed !== undefined);
}

type KinId = Id<'mem'> | Id<'sub'> | Id<'plan'>;

function locatorOf(id: KinId) {
  if (isId('mem', id)) return locate(members, { id });
  return isId('sub', id) ? locate(accountRecords, { id }) : locate(plans, { id });
}

/** Adds these to what is known, in one round trip. Members who are known already are not read again. */
export async function withKin(store: Store, known: Surroundings, ids: KinId[]): Promise<Surroundings> {
  const unknown = ids.filter((id) => !isId('mem', id) || !known.kin.members.has(id));
  if (unknown.length === 0) return known;
  const docs = await store.getAll<MemberItem | Subscription | Plan>(unknown.map(locatorOf));
  const byId = <Doc extends { id: string }>(found: Doc[]) => new Map<Doc['id'], Doc>(found.map((doc) => [doc.id, doc]));
  return joined(known, {
    kin: {
      members: byId(docs.filter((doc) => doc.kind === 'member')),
      subscriptions: byId(docs.filter((doc) => doc.kind === 'subscription')),
    },
    plans: byId(docs.filter((doc) => doc.kind === 'plan')),
  });
}

/** Reads nothing for members who have no ties. */
export async function loadKin(store: Store, listed: MemberItem[]): Promise<Surroundings> {
  let known = aloneIn(listed);
  const asked = new Set<string>(known.kin.members.keys());
  for (;;) {
    const ids = [...new Set(listed.flatMap((member) => neededBy(member, known)))].filter((id) => !asked.has(id));
    if (ids.length === 0) return known;
    for (const id of ids) asked.add(id);
    known = await withKin(store, known, ids);
  }
}
