import type { Account, Facts } from '../../model/account.ts';
import { dateAt } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { isId } from '../../platform/ids.ts';
import { found, missing } from '../../platform/refusal.ts';
import { retryOnConflict } from '../../platform/table/writes.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import type { Loaded } from '../../store/load-account.ts';
import { loadInPlay } from '../../store/load-account.ts';
import { loadForDoor } from '../../store/load-for-door.ts';
import { aloneIn, type Surroundings } from '../../store/load-kin.ts';

export const accountIn = ({ member, records }: Loaded): Account => ({ member, records, events: [] });

export function factsFor({ services, tenant, actor }: Context, { plans, kin }: Surroundings): Facts {
  const now = services.now();
  return { tenant, plans, kin, now, today: dateAt(now, tenant.timeZone), actor };
}

/** An account to look at, for a function that may not write. Its money is not to be decided on. */
export function readAccount({ store }: Context, id: Id<'mem'>): Promise<Account> {
  return retryOnConflict(async () =>
    accountIn(await loadInPlay(store, found(await store.get(members, { id }), 'member'), [])),
  );
}

/** The account has its subscriptions alone. */
export async function readForDoor(context: Context, memberId: Id<'mem'>): Promise<{ account: Account; facts: Facts }> {
  if (!isId('mem', memberId)) throw missing('member');
  const facts = factsFor(context, aloneIn([]));
  const loaded = await retryOnConflict(() => loadForDoor(context, memberId, facts));
  return { account: accountIn(loaded), facts: { ...facts, plans: loaded.plans, kin: loaded.kin } };
}
