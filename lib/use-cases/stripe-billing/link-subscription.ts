import type { Account, Facts } from '../../model/account.ts';
import { liveMembership } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Id } from '../../platform/ids.ts';
import { linkMembership } from '../../rules/stripe-billing/link.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { requireMembership } from '../../rules/subscriptions/refusals.ts';
import { memberListing } from '../../store/account-items.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { checkLinkable } from './linkable.ts';
import { completeReading } from './read-stripe.ts';

/**
 * A decision that gives a member the membership which an existing Stripe subscription pays for, with its customer, card
 * and latest invoice. It changes nothing at Stripe.
 */
export async function addStripeSubscription(
  open: OpenAccount,
  before: Account,
  stripeSubscriptionId: string,
  planId: Id<'plan'> | undefined,
  facts: Facts,
): Promise<Account> {
  const linkable = await checkLinkable(open, stripeSubscriptionId, planId);
  const { store } = open.context;
  const invoices = liveMembership(before) ? await store.all<Invoice>(memberListing(before.member.id, 'inv')) : [];
  const linked = linkMembership(before, linkable, invoices, facts);
  const subscription = requireMembership(linked);
  const reading = await orUnavailable(open.context, completeReading(open, subscription, linkable.seen));
  return mirror(linked, subscription.id, reading, facts);
}
