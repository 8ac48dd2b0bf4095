import { type Account, about, apply, type Facts } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { linkOf } from '../../model/stripe-link.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';

/** From here on Dues bills. Call it only on a reading which shows that Stripe will not bill the period from E. */
export function handOver(account: Account, subscription: Subscription, facts: Facts): Account {
  const figures = { stripeSubscriptionId: linkOf(subscription).id, billsFrom: paidThrough(subscription) };
  return apply(
    account,
    { ...subscription, billedBy: 'DUES' },
    event('BILLING_TAKEN_OVER', { ...about(subscription, facts), ...figures }),
  );
}
