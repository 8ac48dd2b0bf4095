import type { Plan } from '../../model/plan.ts';
import { isBilledByStripe } from '../../model/stripe-link.ts';
import { withFormerAccount } from '../../model/stripe-setup.ts';
import type { Subscription } from '../../model/subscription.ts';
import { stripeAccountTaken, type Tenant } from '../../model/tenant.ts';
import { conflict } from '../../platform/refusal.ts';
import type { Write } from '../../platform/table/writes.ts';
import { statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { claimStripeAccount, leaveStripeAccount, tenantOfStripeAccount } from '../../store/directory.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { allPlans } from '../../store/plan-items.ts';
import { planWrites } from '../../store/plan-writes.ts';
import { examineAccount } from '../../stripe/setup.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { troubleOverWrites } from '../stripe-setup/trouble.ts';
import { type TenantChanges, updateTenant } from './update-tenant.ts';

async function someoneBilledAt({ store }: Context, account: string): Promise<Subscription | undefined> {
  const live = statusListing('SUBSCRIPTIONS', ['PENDING', 'PAST_DUE', 'DEBT', 'TRIAL', 'ACTIVE']);
  for await (const page of store.pages<Subscription>(live)) {
    const billed = page.find((one) => isBilledByStripe(one) && (one.stripe?.account ?? account) === account);
    if (billed) return billed;
  }
  return undefined;
}

/** What must be done before the account can be left. Null when nothing depends on it. */
async function whatHolds(context: Context, account: string, priced: Plan[]): Promise<string | null> {
  const billed = await someoneBilledAt(context, account);
  const steps = [
    priced.length > 0 &&
      `set stripePriceId to null on each plan that has one (${priced.map(({ id }) => id).join(', ')})`,
    billed && `take over or cancel each membership that Stripe bills, such as ${billed.id}`,
  ];
  return steps.filter(Boolean).join(', and ') || null;
}

async function dropPrice(context: Context, plan: Plan): Promise<void> {
  const { store, services } = context;
  const after = { ...plan, stripePriceId: null, stripeProductId: null, updatedAt: services.now() };
  const changes = { stripePriceId: { from: plan.stripePriceId, to: null } };
  await store.commit([
    ...(await planWrites(store, plan, after)),
    tenantEvent(context, 'PLAN_UPDATED', { planId: plan.id, name: plan.name, changes }),
  ]);
}

/**
 * Refuses while Stripe Billing depends on the account, unless it is disconnected. Its plans then lose their prices here,
 * and its memberships pass to Dues as each is next opened. Answers whether it is disconnected.
 */
async function prepareToLeave(context: Context, tenant: Tenant, account: string): Promise<boolean> {
  const priced = (await allPlans(context.store)).filter(({ stripePriceId }) => stripePriceId);
  const holds = await whatHolds(context, account, priced);
  if (!holds && tenant.stripeTrouble?.problem !== 'DISCONNECTED') return false;

  const { problem } = await orUnavailable(context, examineAccount(context.services, account));
  if (problem !== 'DISCONNECTED') {
    if (!holds) return false;
    throw conflict(
      'STRIPE_ACCOUNT_IN_USE',
      `Stripe Billing still depends on this club's Stripe account. First ${holds}.`,
    );
  }
  for (const plan of priced) await dropPrice(context, plan);
  return true;
}

async function moveAccount(
  context: Context,
  before: Tenant,
  edited: Tenant,
  disconnected: Set<string>,
): Promise<[Tenant, Write[]]> {
  const { table } = context.services;
  const [from, to] = [before.stripeAccountId, edited.stripeAccountId];
  if (from === to) return [edited, []];
  // A claim of this tenant's own is a rival's same change, which the commit will run into.
  const holder = to && (await tenantOfStripeAccount(table, to));
  if (holder && holder !== before.id) throw stripeAccountTaken();

  const formerStripeAccounts = before.formerStripeAccounts?.filter(({ account }) => account !== to);
  const moved = { ...edited, formerStripeAccounts, stripeTrouble: null };
  if (from && (await prepareToLeave(context, before, from))) disconnected.add(from);
  return [
    from ? withFormerAccount(moved, from, disconnected.has(from)) : moved,
    [
      ...(from ? [await leaveStripeAccount(table, from, before.id)] : []),
      ...(to ? [await claimStripeAccount(table, to, before.id)] : []),
      ...(await troubleOverWrites(context, before)),
    ],
  ];
}

/** The operator's edit, which alone may change the Stripe account. */
export function updateTenantAsOperator(context: Context, wanted: TenantChanges): Promise<Tenant> {
  // Dropping a price writes the tenant, so the edit is tried again, and by then may have no cause to ask Stripe.
  const disconnected = new Set<string>();
  return updateTenant(context, wanted, (before, edited) => moveAccount(context, before, edited, disconnected));
}
