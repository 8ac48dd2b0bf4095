import { type Account, about, apply, type Facts } from '../accounts/account.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { event } from '../events/event.ts';
import { orUnavailable } from '../payments/customer.ts';
import type { Id } from '../platform/ids.ts';
import { ZERO } from '../platform/money.ts';
import { conflict } from '../platform/refusal.ts';
import { stripeIdOf } from '../platform/stripe.ts';
import { catchUpWithCalendar } from '../renewals/agenda.ts';
import { makeRoomForMembership, newSubscription } from '../subscriptions/purchase.ts';
import { requireMembership } from '../subscriptions/refusals.ts';
import type { Subscription } from '../subscriptions/subscription.ts';
import { termsAtStripe } from './expected-renewal.ts';
import { newLink } from './link.ts';
import { checkLinkable, type Linkable } from './linkable.ts';
import { mirror } from './mirror.ts';
import { withPeriod } from './mirror-periods.ts';
import { completeReading } from './read-stripe.ts';
import { amountOf, customerDefault, dayOf, endsWithPeriod, itemOf } from './reading.ts';

/** The membership as far as it was paid before Dues, so that the mirror finds no new period and sends no welcome. */
function asItStands(before: Account, { account, source, plan, latest }: Linkable, facts: Facts): Subscription {
  const { current_period_start, current_period_end, price } = itemOf(source);
  const collecting = latest?.billing_reason === 'subscription_cycle' && latest.status !== 'paid';
  const [start, end] = collecting
    ? [Math.min(latest.period_start, current_period_start), current_period_start]
    : [current_period_start, current_period_end];
  const trialing = source.status === 'trialing';
  const amount = amountOf(source, plan.currency);
  const since = dayOf(source.start_date, facts);
  const ends = endsWithPeriod(source);
  const link = newLink(account, source.id, { [price.id]: plan.id }, amount);
  const subscription: Subscription = {
    ...newSubscription(before, plan, facts),
    ...{ billedBy: 'STRIPE', autoRenew: true, priceAtPurchase: amount, startDate: since, memberSince: since },
    state: { status: trialing ? 'TRIAL' : 'ACTIVE' },
    trial: trialing ? { start: dayOf(start, facts), end: dayOf(end, facts) } : null,
    paidPeriodCount: trialing ? 0 : 1,
    cancelAtPeriodEnd: ends ? { reason: null, actor: facts.actor } : null,
    stripe: { ...link, ends, invoicesFrom: latest?.created ?? 0 },
  };
  const terms = termsAtStripe(plan, amount, trialing ? ZERO : amount);
  return withPeriod(subscription, terms, dayOf(start, facts), dayOf(end, facts));
}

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
  const { source, customerId } = linkable;
  const account = makeRoomForMembership(catchUpWithCalendar(before, facts), facts);
  const { member } = account;
  if (member.status === 'ARCHIVED')
    throw conflict('MEMBER_ARCHIVED', 'This member is archived. An admin must restore them first.');
  const subscription = asItStands(account, linkable, facts);
  const reading = await orUnavailable(open, completeReading(open, subscription, source));
  const defaultCardId = stripeIdOf(customerDefault(source));
  const stripeCustomer = { account: linkable.account, id: customerId, card: null, defaultCardId };
  const trialUsed = member.trialUsed || source.trial_end !== null;
  const next = apply(
    account,
    { ...member, stripeCustomer, trialUsed, membershipId: subscription.id },
    subscription,
    event('STRIPE_SUBSCRIPTION_LINKED', { ...about(subscription, facts), stripeSubscriptionId }),
  );
  return mirror(next, subscription.id, reading, facts);
}

export async function linkStripeSubscription(
  open: OpenAccount,
  stripeId: string,
  planId?: Id<'plan'>,
): Promise<Id<'sub'>> {
  await open.change((account, facts) => addStripeSubscription(open, account, stripeId, planId, facts));
  return requireMembership(open.account).id;
}
