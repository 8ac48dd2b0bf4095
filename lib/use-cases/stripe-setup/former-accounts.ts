import { withFormerAccount } from '../../model/stripe-setup.ts';
import { found } from '../../platform/refusal.ts';
import { asStored, put, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { leaveStripeAccount } from '../../store/directory.ts';
import { tenants } from '../../store/tenant-items.ts';

/** Records an account that the tenant has left. With `disconnected` left out, one that is known stays as it is. */
export function noteFormerAccount(context: Context, account: string, disconnected?: boolean): Promise<void> {
  const { store, services } = context;
  return retryOnConflict(async () => {
    const before = found(await store.get(tenants, {}), 'tenant');
    context.tenant = before;
    const known = before.formerStripeAccounts?.find((former) => former.account === account);
    if (account === before.stripeAccountId || (known && known.disconnected === (disconnected ?? known.disconnected)))
      return;
    const after = withFormerAccount(before, account, disconnected ?? false);
    await store.commit([put(tenants, after), await leaveStripeAccount(services.table, account, before.id)]);
    context.tenant = asStored(after);
  });
}
