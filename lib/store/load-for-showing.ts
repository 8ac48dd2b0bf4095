import type { Account, AccountRecord } from '../model/account.ts';
import type { Plan } from '../model/plan.ts';
import { isId, memberIdOf } from '../platform/ids.ts';
import { locate } from '../platform/table/collection.ts';
import { plansNeededBy } from '../rules/accounts/working-set.ts';
import { accountRecords, type MemberItem, memberListing } from './account-items.ts';
import { loadKin, type Surroundings, withPlans } from './load-kin.ts';
import { plans } from './plan-items.ts';
import type { Store } from './store.ts';

/** Only its history says whether an account of format 1 that never had a membership once had a pack. */
const needsHistory = ({ filing, membershipId }: MemberItem) => !filing && !membershipId;

/** Many members' subscriptions, open invoices and attempts in one batch, and their plans in another. Not for deciding on. */
export async function loadForShowing(
  store: Store,
  listed: MemberItem[],
): Promise<Surroundings & { accounts: Account[] }> {
  const ids = listed.flatMap((member) =>
    member.inPlay
      .map(({ id }) => id)
      .filter((id) => isId('inv', id) || isId('pay', id) || (isId('sub', id) && !needsHistory(member))),
  );
  const batches = await Promise.all([
    store.getAll<AccountRecord>([...new Set(ids)].map((id) => locate(accountRecords, { id }))),
    ...listed.filter(needsHistory).map(({ id }) => store.all<AccountRecord>(memberListing(id, 'sub'))),
  ]);
  const all = batches.flat();
  const [held, around] = await Promise.all([
    store.getAll<Plan>(plansNeededBy(all).map((id) => locate(plans, { id }))),
    loadKin(store, listed),
  ]);
  const byMember = Map.groupBy(all, ({ id }) => memberIdOf(id));
  const accounts = listed
    .map((member): Account => ({ member, records: byMember.get(member.id) ?? [], events: [] }))
    // The undo of an import may have removed a member between the two reads.
    .filter(({ member, records }) => !member.membershipId || records.some(({ id }) => id === member.membershipId));
  return { accounts, ...withPlans(around, held) };
}
