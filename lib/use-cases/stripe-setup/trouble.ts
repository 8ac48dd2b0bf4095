import { withProblem } from '../../model/stripe-setup.ts';
import type { SetupProblem, Tenant } from '../../model/tenant.ts';
import type { Instant } from '../../platform/calendar.ts';
import { idFromStripe } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { asStored, put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { tenants } from '../../store/tenant-items.ts';
import { completingWrites, nobody, openingWrites } from '../tasks/club-task.ts';

const MEANWHILE = 'Card payments and refunds wait until then. You can take payment at the desk meanwhile.';

const notes: Record<SetupProblem, string> = {
  KEY: `Stripe refuses the operator's key. Ask the operator to replace it. ${MEANWHILE}`,
  PERMISSION: `The operator's Stripe key lacks a permission. Ask the operator to run "dues doctor" and add it. ${MEANWHILE}`,
  CANNOT_CHARGE: `Stripe does not let the club's account take payments. Give Stripe what its dashboard asks for. ${MEANWHILE}`,
  DISCONNECTED: `The club's Stripe account is disconnected. Connect it again, or ask the operator to replace it. ${MEANWHILE} After a week, memberships stop renewing by themselves. Dues hears of no payment that Stripe takes in this time, so look in Stripe's dashboard before collecting.`,
};

const taskIdSince = (context: Context, since: Instant) => idFromStripe('task', nobody(context), `setup ${since}`);

/** Closes the task of whatever trouble the tenant had. */
export const troubleOverWrites = async (context: Context, { stripeTrouble }: Tenant): Promise<Write[]> =>
  stripeTrouble ? completingWrites(context, taskIdSince(context, stripeTrouble.since)) : [];

async function troubleWrites(context: Context, account: string, { stripeTrouble }: Tenant): Promise<Write[]> {
  if (!stripeTrouble) return [tenantEvent(context, 'TENANT_STRIPE_MENDED', { account })];
  const { problem, since } = stripeTrouble;
  const task = { id: taskIdSince(context, since), about: account, amount: null, note: notes[problem] };
  return [
    ...(await openingWrites(context, { ...task, taskKind: 'STRIPE_SETUP' })),
    tenantEvent(context, 'TENANT_STRIPE_BROKEN', { account, problem }),
  ];
}

/** Stores what is wrong with the tenant's account, or with null that nothing is. The club is told once of each spell. */
export function noteProblem(context: Context, account: string, problem: SetupProblem | null): Promise<void> {
  const { store, services } = context;
  return retryOnConflict(async () => {
    const before = found(await store.get(tenants, {}), 'tenant');
    context.tenant = before;
    if (before.stripeAccountId !== account || (before.stripeTrouble?.problem ?? null) === problem) return;
    const after = withProblem(before, problem, services.now());
    await store.commit([
      put(tenants, after),
      ...(await troubleOverWrites(context, before)),
      ...(await troubleWrites(context, account, after)),
    ]);
    context.tenant = asStored(after);
  });
}
