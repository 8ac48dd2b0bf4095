import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import { newLink } from '../../model/stripe-link.ts';

/** A page made a subscription at Stripe. It is linked even if the purchase is cancelled, so that it can be stopped. */
export function subscribed(account: Account, attempt: Attempt, stripeSubscriptionId: string, facts: Facts): Account {
  const subscription = recordOf(account, attempt.subscriptionId);
  const priceId = attempt.request.method === 'CHECKOUT' && attempt.request.params.line_items?.[0]?.price;
  const plans = priceId ? { [priceId]: subscription.planId } : {};
  return apply(
    account,
    { ...attempt, state: { status: 'SUCCEEDED', paymentIntentId: null } },
    {
      ...subscription,
      stripe: newLink(attempt.stripeAccount, stripeSubscriptionId, plans, subscription.priceAtPurchase),
    },
    event('STRIPE_SUBSCRIPTION_LINKED', { ...about(subscription, facts), stripeSubscriptionId }),
  );
}
