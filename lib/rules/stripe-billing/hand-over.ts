import { type Account, about, apply, type Facts } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { usableCard } from '../../model/member.ts';
import { isBilledByStripe, linkOf, withLink } from '../../model/stripe-link.ts';
import { hasStatus, paidThrough, type Subscription } from '../../model/subscription.ts';
import { requireFeature } from '../../model/tenant.ts';
import { conflict } from '../../platform/refusal.ts';
import { requireStatus } from '../subscriptions/refusals.ts';

/** From here on Dues bills. Call it only on a reading which shows that Stripe will not bill the period from E. */
export function handOver(account: Account, subscription: Subscription, facts: Facts): Account {
  const figures = { stripeSubscriptionId: linkOf(subscription).id, billsFrom: paidThrough(subscription) };
  return apply(
    account,
    { ...subscription, billedBy: 'DUES' },
    event('BILLING_TAKEN_OVER', { ...about(subscription, facts), ...figures }),
  );
}

/** Stores the intent. The mirror hands over once it has read that Stripe will not bill again. */
export function requestTakeOver(account: Account, subscription: Subscription, facts: Facts): Account {
  if (!isBilledByStripe(subscription)) {
    if (subscription.stripe) return account;
    throw conflict('NOT_BILLED_BY_STRIPE', 'Dues already bills this subscription, so there is nothing to take over.');
  }
  if (subscription.stripe?.takeOver) return account;
  requireStatus(subscription, 'ACTIVE', 'TRIAL');
  if (subscription.stripe?.paused)
    throw conflict('PAUSED_AT_STRIPE', "Stripe's billing of this membership is paused. Resume it at Stripe first.");
  requireFeature(facts.tenant, 'AUTOMATED_BILLING');
  if (hasStatus(subscription, 'ACTIVE') && !usableCard(account.member, facts.tenant))
    throw conflict(
      'NO_CARD',
      'Dues would have no card to charge. Have the member save one in the billing portal first.',
    );
  return apply(
    account,
    withLink(subscription, { takeOver: true, readOn: null }),
    event('TAKE_OVER_REQUESTED', { ...about(subscription, facts), stripeSubscriptionId: linkOf(subscription).id }),
  );
}
