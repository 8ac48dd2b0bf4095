import { schemesOf } from '../../model/debit.ts';
import type { Plan } from '../../model/plan.ts';
import { alreadyLinked } from '../../model/stripe-link.ts';
import type { SeenPrice } from '../../model/stripe-price.ts';
import { termsMismatch } from '../../model/stripe-price.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import type { Linkable } from '../../rules/stripe-billing/link.ts';
import { customerLinks } from '../../store/member-links.ts';
import { allPlans } from '../../store/plan-items.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import { oldestOpenSince, readLatestInvoice } from '../../stripe/invoices.ts';
import type { StripeSubscription } from '../../stripe/subscriptions.ts';
import { readOffered } from '../../stripe/subscriptions.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';

const notLinkable = (why: string) => conflict('NOT_LINKABLE', `This Stripe subscription cannot be linked: ${why}`);

async function planFor(open: OpenAccount, price: SeenPrice, named: Id<'plan'> | undefined): Promise<Plan> {
  const catalogue = named ? [] : await allPlans(open.context.store);
  const id =
    named ??
    catalogue.find((plan) => plan.stripePriceId === price.id)?.id ??
    catalogue.find((plan) => plan.stripeProductId === price.productId && !termsMismatch(price, plan))?.id;
  if (!id) throw notLinkable(`no plan has its price. Set ${price.id} as a plan's stripePriceId, or name the plan.`);
  const plan = await open.includePlan(id);
  const mismatch = plan.type === 'SUBSCRIPTION' ? termsMismatch(price, plan) : 'the plan is not a membership';
  if (mismatch) throw notLinkable(`${mismatch}. Name another plan.`);
  if (plan.status === 'ARCHIVED')
    throw notLinkable('its plan is archived, which would end it. Restore the plan first.');
  return plan;
}

/** Reads a subscription, and refuses one that cannot be linked to this member. It changes nothing. */
export async function checkLinkable(
  open: OpenAccount,
  stripeId: string,
  planId?: Id<'plan'>,
): Promise<Linkable & { seen: StripeSubscription }> {
  const { store, tenant, services } = open.context;
  const place = { account: stripeAccountOf(tenant), timeZone: tenant.timeZone, schemes: schemesOf(tenant) };
  if (await store.get(subscriptionLinks, { stripeId })) throw alreadyLinked();
  const offered = await orUnavailable(open.context, readOffered(services, place, stripeId));
  if (!offered)
    throw invalidField(
      'stripeSubscriptionId',
      "stripeSubscriptionId names no subscription in the club's Stripe account",
    );
  const { seen, customerId, price, obstacle } = offered;
  if (obstacle) throw notLinkable(obstacle);

  const holder = await store.get(customerLinks, { customerId });
  if (holder && holder.memberId !== open.account.member.id)
    throw notLinkable("its Stripe customer is another member's. Link it to that member.");
  const plan = await planFor(open, price, planId);

  const latest = await orUnavailable(
    open.context,
    readLatestInvoice(services, { ...place, currency: plan.currency }, seen),
  );
  if (latest?.status === 'WRITTEN_OFF')
    throw notLinkable(
      'its latest invoice is marked uncollectible, which would end it. Void that invoice at Stripe first.',
    );
  const oldestOpen = await orUnavailable(open.context, oldestOpenSince(services, place.account, stripeId));
  return { account: place.account, seen, customerId, plan, latest, invoicesFrom: oldestOpen ?? latest?.created ?? 0 };
}
