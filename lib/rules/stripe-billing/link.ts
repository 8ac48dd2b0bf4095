import type { Account, Facts } from '../../model/account.ts';
import { about, apply, recordOf, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import { requireNotArchived } from '../../model/member.ts';
import { fundsOf } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import { newLink } from '../../model/stripe-link.ts';
import type { SeenInvoice, SeenSubscription } from '../../model/stripe-reading.ts';
import { isInGoodStanding } from '../../model/stripe-reading.ts';
import type { StripeLink, Subscription } from '../../model/subscription.ts';
import { isMembership } from '../../model/subscription.ts';
import { earlierDate } from '../../platform/calendar.ts';
import { ZERO } from '../../platform/money.ts';
import { requireOwnPayer } from '../families/refusals.ts';
import { earn } from '../ledger/balance.ts';
import { beginMembership } from '../subscriptions/begin-membership.ts';
import { newSubscription } from '../subscriptions/new-subscription.ts';
import { makeRoomForMembership } from '../subscriptions/purchase.ts';
import { paymentInProgress } from '../subscriptions/refusals.ts';
import { termsAtStripe } from './expected-renewal.ts';
import { dropOpenInvoice, inPlaceOf, membershipToReplace } from './link-in-place.ts';
import { withPeriod } from './mirror-periods.ts';

/** A subscription at Stripe that may be linked. */
export interface Linkable {
  account: string;
  seen: SeenSubscription;
  customerId: string;
  plan: Plan;
  latest: SeenInvoice | null;
  invoicesFrom: StripeLink['invoicesFrom'];
}

/** The membership as far as it was paid before Dues, so that the mirror finds no new period and sends no welcome. */
function asItStands(
  before: Account,
  paidPeriodCount: number,
  { account, seen, plan, latest, invoicesFrom }: Linkable,
  facts: Facts,
): Subscription {
  const { amount, ends, startedOn, periodStart, periodEnd } = seen;
  const collecting = latest?.cause === 'RENEWAL' && latest.status !== 'PAID';
  const [start, end] = collecting
    ? [earlierDate(latest.previousStart, periodStart), periodStart]
    : [periodStart, periodEnd];
  const trialing = seen.status === 'TRIAL';
  const link = newLink(account, seen.id, { [seen.priceId]: plan.id }, amount);
  const failures = isInGoodStanding(seen) ? 0 : (latest?.tries ?? 0);
  const linkedAt = latest && { linkedAt: { invoiceId: latest.id, created: latest.created, failures } };

  const subscription: Subscription = {
    ...newSubscription(before, plan, facts),
    billedBy: 'STRIPE',
    autoRenew: true,
    priceAtPurchase: amount,
    startDate: startedOn,
    memberSince: startedOn,
    state: { status: trialing ? 'TRIAL' : 'ACTIVE' },
    trial: trialing ? { start, end } : null,
    paidPeriodCount,
    cancelAtPeriodEnd: ends && !seen.takenOver ? { reason: null, actor: facts.actor } : null,
    stripe: { ...link, ...linkedAt, ends, invoicesFrom },
  };
  return withPeriod(
    subscription,
    { kind: trialing ? 'TRIAL' : 'PAID', terms: termsAtStripe(plan, amount, trialing ? ZERO : amount), start, end },
    facts,
  );
}

/** One of these may be the page that made the subscription, whose purchase must then have it. */
export const membershipAttempts = (account: Account) =>
  recordsOf(account, 'attempt').filter(
    (attempt) => isUnresolved(attempt) && isMembership(recordOf(account, attempt.subscriptionId)),
  );

/** Gives a member the membership, and the customer, of an existing Stripe subscription. `invoices` are all the member's. */
export function linkMembership(before: Account, linkable: Linkable, invoices: Invoice[], facts: Facts): Account {
  const { seen, customerId } = linkable;
  if (membershipAttempts(before).length > 0) throw paymentInProgress();
  const replaced = membershipToReplace(before, invoices);
  const account = replaced ? dropOpenInvoice(before, replaced, facts) : makeRoomForMembership(before, facts);
  const { member } = account;
  requireNotArchived(member);
  requireOwnPayer(member);

  // Invoices are keyed by the count of periods, so it never goes back.
  const linked = asItStands(account, replaced?.paidPeriodCount ?? 0, linkable, facts);
  const subscription = replaced ? inPlaceOf(replaced, linked) : linked;
  const stripeCustomer = {
    account: linkable.account,
    id: customerId,
    card: null,
    defaultCardId: seen.customerDefaultId,
  };
  const trialUsed = member.trialUsed || seen.trial !== null;
  // Whatever funded the replaced membership stood for what Stripe had collected.
  const closed = earn(
    apply(account, { ...member, stripeCustomer, trialUsed }),
    replaced?.currency ?? subscription.currency,
    fundsOf(replaced ? recordOf(account, replaced.id).periods : []),
  );
  return apply(
    beginMembership(closed, subscription, facts),
    event('STRIPE_SUBSCRIPTION_LINKED', { ...about(subscription, facts), stripeSubscriptionId: seen.id }),
  );
}
