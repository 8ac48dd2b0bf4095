import { CATCH_UP, SYSTEM } from '../../model/actor.ts';
import type { Tenant } from '../../model/tenant.ts';
import { DAY, later } from '../../platform/calendar.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { checkpoints } from '../../store/reconciliation-items.ts';
import { checkSetup, reachAfter } from '../stripe-setup/check-setup.ts';
import { holdBackUnbilled } from './catch-up.ts';
import { findFormerAccounts } from './former-accounts.ts';
import { compareOwnPayments } from './own-payments.ts';
import { compareDisputes, compareRefunds } from './returns.ts';
import { type Position, type ReconcileMessage, reconcileQueue, type Step, type StepName } from './run.ts';
import { compareStripeInvoices } from './stripe-invoices.ts';
import { compareStripePayments } from './stripe-payments.ts';

/** A payment can succeed a day after Stripe dated it, and stay in flight for another. */
const OVERLAP = 2 * DAY;

const steps: Record<StepName, Step> = {
  FORMER_ACCOUNTS: findFormerAccounts,
  STRIPE_PAYMENTS: compareStripePayments,
  STRIPE_INVOICES: compareStripeInvoices,
  OWN_PAYMENTS: compareOwnPayments,
  REFUNDS: compareRefunds,
  DISPUTES: compareDisputes,
  UNBILLED: holdBackUnbilled,
};
const daily: StepName[] = ['STRIPE_PAYMENTS', 'STRIPE_INVOICES', 'OWN_PAYMENTS', 'REFUNDS', 'DISPUTES'];
const afterRestore: StepName[] = ['STRIPE_PAYMENTS', 'STRIPE_INVOICES', 'REFUNDS', 'DISPUTES', 'UNBILLED'];
const atFormerAccount: StepName[] = ['REFUNDS', 'DISPUTES'];

type Leg = Pick<Position, 'step'> & { account: string };

/** Former accounts come first, so that trouble with the present one does not hold them up. */
function legsOf({ stripeAccountId: present, formerStripeAccounts = [] }: Tenant, { restore }: ReconcileMessage): Leg[] {
  const at = (account: string, order: StepName[]) => order.map((step) => ({ account, step }));
  return [
    ...formerStripeAccounts.flatMap(({ account, disconnected }) => (disconnected ? [] : at(account, atFormerAccount))),
    ...(present ? at(present, restore ? afterRestore : daily) : []),
  ];
}

/** It starts from the last comparison that finished, so days on which none ran are made up. */
async function firstPosition({ store, tenant }: Context, { restore }: ReconcileMessage): Promise<Position> {
  const last = await store.get(checkpoints, {});
  const from = later(restore?.restoredTo ?? last?.through ?? tenant.createdAt, -OVERLAP);
  return { from, step: 'FORMER_ACCOUNTS', cursor: null, firstSearch: !restore && !last?.formerAccountsKnown };
}

async function finish({ store, services }: Context, { to, restore }: ReconcileMessage, { firstSearch }: Position) {
  if (restore) return services.log.info('Caught up with Stripe', { ...restore });
  await retryOnConflict(async () => {
    const last = await store.get(checkpoints, {});
    if (last && last.through >= to) return;
    const formerAccountsKnown = firstSearch || last?.formerAccountsKnown;
    await store.commit([
      put(checkpoints, { kind: 'reconciliation', version: 0, ...last, through: to, formerAccountsKnown }),
    ]);
  });
  services.log.info('Reconciled with Stripe', { through: to });
}

/** Does one page. Answers with the next, or null after the last. */
async function doPage(context: Context, message: ReconcileMessage, position: Position): Promise<Position | null> {
  const { tenant } = context;
  const { step, cursor, firstSearch, account = tenant.stripeAccountId ?? '' } = position;
  const place = legsOf(tenant, message).findIndex((leg) => leg.account === account && leg.step === step);
  // A leg that is gone, because the accounts have changed on the way, is followed by the first.
  if (step === 'FORMER_ACCOUNTS' ? firstSearch : place >= 0) {
    const from = firstSearch && account !== tenant.stripeAccountId ? tenant.createdAt : position.from;
    const run = { context, stripeAccount: account, from, to: message.to, restore: message.restore };
    const nextCursor = await steps[step](run, cursor);
    if (nextCursor) return { ...position, cursor: nextCursor };
  }
  const next = legsOf(context.tenant, message)[place + 1];
  return next ? { ...position, ...next, cursor: null } : null;
}

/** Does one page, and queues the next. Doing a page twice changes nothing. */
export async function reconcile(services: Services, message: ReconcileMessage): Promise<void> {
  const { tenantId, restore } = message;
  // Until the catch-up is done, every payment since the restore point would look like a difference.
  if (!restore && services.chargingHeld()) return;
  const context = await openTenant(services, tenantId, restore ? CATCH_UP : SYSTEM);
  const { stripeAccountId: present, stripeTrouble } = context.tenant;
  if (present && stripeTrouble && !message.position) await checkSetup(context, present);

  const position = message.position ?? (await firstPosition(context, message));
  let next: Position | null = position;
  try {
    next = await doPage(context, message, position);
  } catch (error) {
    const account = position.account ?? present;
    const reach = account ? await reachAfter(context, account, error) : 'SOUND';
    const passedOver = reach === 'GONE' && account !== present;
    if (reach === 'SOUND' || (restore && !passedOver)) throw error;
    // The checkpoint stays, so the first comparison after the setup is mended covers these days too.
    if (!passedOver) return services.log.info('Stripe could not be compared, because its setup is broken');
  }
  await (next
    ? services.enqueue(reconcileQueue, [{ ...message, position: next }])
    : finish(context, message, position));
}
