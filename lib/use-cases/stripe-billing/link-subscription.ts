import { type Account, about, apply, type Facts, liveMembership, recordOf, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import { requireNotArchived } from '../../model/member.ts';
import { newLink } from '../../model/stripe-link.ts';
import { isMembership, type Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { ZERO } from '../../platform/money.ts';
import { stripeIdOf } from '../../platform/stripe.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { paymentInProgress } from '../../rules/payments/place-order.ts';
import { termsAtStripe } from '../../rules/stripe-billing/expected-renewal.ts';
import { dropOpenInvoice, inPlaceOf, membershipToReplace } from '../../rules/stripe-billing/link-in-place.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { withPeriod } from '../../rules/stripe-billing/mirror-periods.ts';
import { newSubscription } from '../../rules/subscriptions/new-subscription.ts';
import { makeRoomForMembership } from '../../rules/subscriptions/purchase.ts';
import { requireMembership } from '../../rules/subscriptions/refusals.ts';
import {
  amountOf,
  customerDefault,
  dayOf,
  endsWithPeriod,
  isInGoodStanding,
  isTakenOver,
  itemOf,
} from '../../stripe/subscriptions.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { clearTheWay } from '../payments/paying-call.ts';
import { checkLinkable, type Linkable } from './linkable.ts';
import { completeReading } from './read-stripe.ts';

/** The membership as far as it was paid before Dues, so that the mirror finds no new period and sends no welcome. */
function asItStands(before: Account, linkable: Linkable, facts: Facts): Subscription {
  const { account, source, plan, latest, invoicesFrom } = linkable;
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
  const failures = isInGoodStanding(source) ? 0 : (latest?.attempt_count ?? 0);
  const linkedAt = latest && { linkedAt: { invoiceId: latest.id, created: latest.created, failures } };
  const subscription: Subscription = {
    ...newSubscription(before, plan, facts),
    billedBy: 'STRIPE',
    autoRenew: true,
    priceAtPurchase: amount,
    startDate: since,
    memberSince: since,
    state: { status: trialing ? 'TRIAL' : 'ACTIVE' },
    trial: trialing ? { start: dayOf(start, facts), end: dayOf(end, facts) } : null,
    paidPeriodCount: trialing ? 0 : 1,
    cancelAtPeriodEnd: ends && !isTakenOver(source) ? { reason: null, actor: facts.actor } : null,
    stripe: { ...link, ...linkedAt, ends, invoicesFrom },
  };
  const terms = termsAtStripe(plan, amount, trialing ? ZERO : amount);
  return withPeriod(subscription, terms, dayOf(start, facts), dayOf(end, facts));
}

/** One of these may be the page that made the subscription, whose purchase must then have it. */
const membershipAttempts = (account: Account) =>
  recordsOf(account, 'attempt').filter(
    (attempt) => isUnresolved(attempt) && isMembership(recordOf(account, attempt.subscriptionId)),
  );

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
  if (membershipAttempts(before).length > 0) throw paymentInProgress();
  const current = catchUpWithCalendar(before, facts);
  const replaced = await membershipToReplace(open.context.store, current);
  const account = replaced ? dropOpenInvoice(current, replaced, facts) : makeRoomForMembership(current, facts);
  const { member } = account;
  requireNotArchived(member);
  const linked = asItStands(account, linkable, facts);
  const subscription = replaced ? inPlaceOf(replaced, linked) : linked;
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
  const attempts = membershipAttempts(open.account);
  if (attempts.length > 0) {
    // A refused link leaves an open page as it was.
    await checkLinkable(open, stripeId, planId);
    await clearTheWay(open, attempts);
    const bought = liveMembership(open.account);
    if (bought?.stripe?.id === stripeId) return bought.id;
  }
  await open.change((account, facts) => addStripeSubscription(open, account, stripeId, planId, facts));
  return requireMembership(open.account).id;
}
