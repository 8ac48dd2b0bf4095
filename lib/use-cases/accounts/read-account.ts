import type { Account, Facts } from '../../model/account.ts';
import { dateAt } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { isId } from '../../platform/ids.ts';
import { missing } from '../../platform/refusal.ts';
import { retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import type { Loaded } from '../../store/load-account.ts';
import { loadAccount } from '../../store/load-account.ts';
import type { Surroundings } from '../../store/load-kin.ts';

export const accountIn = ({ member, records }: Loaded): Account => ({ member, records, events: [] });

export function factsFor({ services, tenant, actor }: Context, { plans, kin }: Surroundings): Facts {
  const now = services.now();
  return { tenant, plans, kin, now, today: dateAt(now, tenant.timeZone), actor };
}

/** An account to look at, for a function that may not write. Its money is not to be decided on. */
export async function readAccount(context: Context, memberId: Id<'mem'>): Promise<{ account: Account; facts: Facts }> {
  if (!isId('mem', memberId)) throw missing('member');
  const loaded = await retryOnConflict(() => loadAccount(context.store, memberId, [], 'ACCESS'));
  return { account: accountIn(loaded), facts: factsFor(context, loaded) };
}
