import type Stripe from 'stripe';
import type { Plan } from '../../model/plan.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { onAccount, orMissing, stripeIdOf } from '../../platform/stripe.ts';
import { alreadyLinked } from '../../rules/stripe-billing/refusals.ts';
import { customerLinks } from '../../store/member-links.ts';
import { allPlans } from '../../store/plan-items.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import { termsMismatch } from '../../stripe/prices.ts';
import { isPaused, itemOf } from '../../stripe/subscriptions.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { readSubscription } from './read-stripe.ts';

const notLinkable = (why: string) => conflict('NOT_LINKABLE', `This Stripe subscription cannot be linked: ${why}`);

async function planFor(open: OpenAccount, price: Stripe.Price, named: Id<'plan'> | undefined): Promise<Plan> {
  const catalogue = named ? [] : await allPlans(open.context.store);
  const id =
    named ??
    catalogue.find((plan) => plan.stripePriceId === price.id)?.id ??
    catalogue.find((plan) => plan.stripeProductId === stripeIdOf(price.product) && !termsMismatch(price, plan))?.id;
  if (!id) throw notLinkable(`no plan has its price. Set ${price.id} as a plan's stripePriceId, or name the plan.`);
  const plan = await open.includePlan(id);
  const mismatch = plan.type === 'SUBSCRIPTION' ? termsMismatch(price, plan) : 'the plan is not a membership';
  if (mismatch) throw notLinkable(`${mismatch}. Name another plan.`);
  if (plan.status === 'ARCHIVED')
    throw notLinkable('its plan is archived, which would end it. Restore the plan first.');
  return plan;
}

/** Reads a subscription, and refuses one that cannot be linked to this member. It changes nothing. */
export async function checkLinkable(open: OpenAccount, stripeId: string, planId?: Id<'plan'>) {
  const { store, tenant, services } = open.context;
  const account = stripeAccountOf(tenant);
  if (await store.get(subscriptionLinks, { stripeId })) throw alreadyLinked();
  const source = await orUnavailable(open, orMissing(readSubscription(open, account, stripeId)));
  if (!source)
    throw invalidField(
      'stripeSubscriptionId',
      "stripeSubscriptionId names no subscription in the club's Stripe account",
    );
  if (isPaused(source)) throw notLinkable('its billing is paused. Resume it at Stripe first.');
  if (!['active', 'trialing', 'past_due'].includes(source.status))
    throw notLinkable(`it is ${source.status}. Sell the member a plan instead.`);
  if (source.items.data.length !== 1) throw notLinkable('it has several items. Leave it with one.');
  const customerId = stripeIdOf(source.customer) ?? '';
  const holder = await store.get(customerLinks, { customerId });
  if (holder && holder.memberId !== open.account.member.id)
    throw notLinkable("its Stripe customer is another member's. Link it to that member.");

  const plan = await planFor(open, itemOf(source).price, planId);
  const { invoices } = (await services.stripe()).client.v1;
  const latestId = stripeIdOf(source.latest_invoice);
  const latest = latestId ? await orUnavailable(open, invoices.retrieve(latestId, {}, onAccount(account))) : null;
  if (latest?.status === 'uncollectible')
    throw notLinkable(
      'its latest invoice is marked uncollectible, which would end it. Void that invoice at Stripe first.',
    );
  const unpaid = invoices.list({ subscription: stripeId, status: 'open', limit: 100 }, onAccount(account));
  const oldestOpen = (await orUnavailable(open, Array.fromAsync(unpaid))).at(-1);
  return { account, source, customerId, plan, latest, invoicesFrom: (oldestOpen ?? latest)?.created ?? 0 };
}

export type Linkable = Awaited<ReturnType<typeof checkLinkable>>;
