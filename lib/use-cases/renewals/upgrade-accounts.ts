import { SYSTEM } from '../../model/actor.ts';
import { isOldAccount, MEMBER_STATUSES, type Member } from '../../model/member.ts';
import { batchesOf } from '../../platform/batches.ts';
import { found } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { statusListing } from '../../store/account-items.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { tenants } from '../../store/tenant-items.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { startRebuild } from '../totals/rebuild.ts';
import { dueQueue, type Upgrade } from './due-queue.ts';

const MEMBERS_A_STEP = 100;
const AT_ONCE = 10;

/** Opening an account is what upgrades it. One that fails goes to the queue by itself, and so ends in an alarm. */
async function tryOpening(context: Context, { id: memberId }: Member): Promise<boolean> {
  const { services, tenant } = context;
  try {
    await OpenAccount.of(context, memberId);
    return true;
  } catch (error) {
    services.log.error('An account could not be upgraded', error, { memberId });
    await services.enqueue(dueQueue, [{ tenantId: tenant.id, memberId, woken: true }]);
    return false;
  }
}

async function finish({ services, store }: Context): Promise<void> {
  // A newer release may count things that the older one did not.
  await startRebuild(services, store);
  await retryOnConflict(async () => {
    const { hasOldAccounts, ...tenant } = found(await store.get(tenants, {}), 'tenant');
    if (hasOldAccounts) await store.commit([put(tenants, tenant)]);
  });
}

/** Opens one page of a tenant's old accounts, and queues the next. It charges nobody, so it also runs under a hold. */
export async function upgradeAccounts(services: Services, step: Upgrade): Promise<void> {
  const context = await openTenant(services, step.tenantId, SYSTEM);
  if (!context.tenant.hasOldAccounts) return;
  const { data, nextCursor } = await context.store.page<Member>(statusListing('MEMBERS', MEMBER_STATUSES), {
    limit: MEMBERS_A_STEP,
    cursor: step.cursor,
  });
  let { incomplete = false } = step;
  for (const batch of batchesOf(AT_ONCE, data.filter(isOldAccount))) {
    const opened = await Promise.all(batch.map((member) => tryOpening(context, member)));
    incomplete ||= opened.includes(false);
  }
  if (nextCursor) await services.enqueue(dueQueue, [{ ...step, cursor: nextCursor, incomplete }]);
  else if (!incomplete) await finish(context);
}
