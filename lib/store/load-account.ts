import type { AccountRecord, RecordId } from '../model/account.ts';
import type { Plan } from '../model/plan.ts';
import type { Id } from '../platform/ids.ts';
import { found } from '../platform/refusal.ts';
import { locate } from '../platform/table/collection.ts';
import { WriteConflict } from '../platform/table/writes.ts';
import { plansNeededBy, recordsNeededBy } from '../rules/accounts/working-set.ts';
import { accountRecords, type MemberItem, members } from './account-items.ts';
import { aloneIn, joined, loadKin, type Surroundings } from './load-kin.ts';
import { plans } from './plan-items.ts';
import type { Store } from './store.ts';

/** An account as it stands in the table. */
export interface Loaded extends Surroundings {
  member: MemberItem;
  records: AccountRecord[];
}

/** Adds records and plans, then whatever those need. Ids that name nothing are passed over. */
export async function loadMore(
  store: Store,
  loaded: Loaded,
  recordIds: RecordId[],
  planIds: Id<'plan'>[],
): Promise<Loaded> {
  const docs = await store.getAll<AccountRecord | Plan>([
    ...[...new Set(recordIds)]
      .filter((id) => !loaded.records.some((record) => record.id === id))
      .map((id) => locate(accountRecords, { id })),
    ...planIds.filter((id) => !loaded.plans.has(id)).map((id) => locate(plans, { id })),
  ]);
  const records = docs.filter((doc) => doc.kind !== 'plan');
  const newPlans = docs.filter((doc) => doc.kind === 'plan').map((plan) => [plan.id, plan] as const);
  const next = { ...loaded, records: [...loaded.records, ...records], plans: new Map([...loaded.plans, ...newPlans]) };
  return records.length > 0 ? loadMore(store, next, records.flatMap(recordsNeededBy), plansNeededBy(records)) : next;
}

/** The records and plans that a member lists, and nobody whom it is tied to. */
export async function loadInPlay(store: Store, member: MemberItem, alsoIds: RecordId[]): Promise<Loaded> {
  const ids = [...member.inPlay.map(({ id }) => id), ...alsoIds];
  const loaded = await loadMore(store, { member, records: [], ...aloneIn([]) }, ids, member.planIds);
  const consistent = member.inPlay.every(({ id, version }) =>
    loaded.records.some((r) => r.id === id && r.version === version),
  );
  if (!consistent) throw new WriteConflict('The account changed between its two reads');
  return loaded;
}

/** Two round trips: the member, then the records and plans that it lists, beside anyone whom it is tied to. */
export async function loadAccount(store: Store, memberId: Id<'mem'>, alsoIds: RecordId[]): Promise<Loaded> {
  const member = found(await store.get(members, { id: memberId }), 'member');
  const [loaded, around] = await Promise.all([loadInPlay(store, member, alsoIds), loadKin(store, [member])]);
  return { ...loaded, ...joined(around, loaded) };
}
