import { CATCH_UP, SYSTEM } from '../../model/actor.ts';
import { DAY, later } from '../../platform/calendar.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { checkpoints } from '../../store/reconciliation-items.ts';
import { holdBackUnbilled } from './catch-up.ts';
import { compareOwnPayments } from './own-payments.ts';
import { compareDisputes, compareRefunds } from './returns.ts';
import { type ReconcileMessage, reconcileQueue, type Step, type StepName } from './run.ts';
import { compareStripeInvoices } from './stripe-invoices.ts';
import { compareStripePayments } from './stripe-payments.ts';

/** A payment can succeed a day after Stripe dated it, and stay in flight for another. */
const OVERLAP = 2 * DAY;

const steps: Record<StepName, Step> = {
  STRIPE_PAYMENTS: compareStripePayments,
  STRIPE_INVOICES: compareStripeInvoices,
  OWN_PAYMENTS: compareOwnPayments,
  REFUNDS: compareRefunds,
  DISPUTES: compareDisputes,
  UNBILLED: holdBackUnbilled,
};
const daily: StepName[] = ['STRIPE_PAYMENTS', 'STRIPE_INVOICES', 'OWN_PAYMENTS', 'REFUNDS', 'DISPUTES'];
const afterRestore: StepName[] = ['STRIPE_PAYMENTS', 'STRIPE_INVOICES', 'REFUNDS', 'DISPUTES', 'UNBILLED'];

/** It starts from the last comparison that finished, so days on which none ran are made up. */
async function firstPosition({ store, tenant }: Context, { restore }: ReconcileMessage) {
  const since = restore?.restoredTo ?? (await store.get(checkpoints, {}))?.through ?? tenant.createdAt;
  return { from: later(since, -OVERLAP), step: 'STRIPE_PAYMENTS', cursor: null } as const;
}

async function finish({ store, services }: Context, { to, restore }: ReconcileMessage): Promise<void> {
  if (restore) return services.log.info('Caught up with Stripe', { ...restore });
  await retryOnConflict(async () => {
    const last = await store.get(checkpoints, {});
    if (last && last.through >= to) return;
    await store.commit([put(checkpoints, { kind: 'reconciliation', version: last?.version ?? 0, through: to })]);
  });
  services.log.info('Reconciled with Stripe', { through: to });
}

/** Does one page, and queues the next. Doing a page twice changes nothing. */
export async function reconcile(services: Services, message: ReconcileMessage): Promise<void> {
  const { tenantId, restore, to } = message;
  // Until the catch-up is done, every payment since the restore point would look like a difference.
  if (!restore && services.chargingHeld()) return;
  const context = await openTenant(services, tenantId, restore ? CATCH_UP : SYSTEM);
  const stripeAccount = context.tenant.stripeAccountId;
  if (!stripeAccount) return finish(context, message);

  const { from, step, cursor } = message.position ?? (await firstPosition(context, message));
  const nextCursor = await steps[step]({ context, stripeAccount, from, to, restore }, cursor);
  const order = restore ? afterRestore : daily;
  const nextStep = nextCursor ? step : order[order.indexOf(step) + 1];
  if (!nextStep) return finish(context, message);
  await services.enqueue(reconcileQueue, [{ ...message, position: { from, step: nextStep, cursor: nextCursor } }]);
}
