import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { usableCard } from '../../model/member.ts';
import { isBilledByStripe, linkOf, withLink } from '../../model/stripe-link.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { requireFeature } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import { requireStatus } from '../../rules/subscriptions/refusals.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { pursueAll } from '../payments/pursue.ts';
import { tryCatchingUp } from '../stripe-billing/follow.ts';

/** A take-over moves no money, so it has the code that frees an idempotency key. */
const unconfirmed = () =>
  new Refusal(
    'unavailable',
    'STRIPE_UNAVAILABLE',
    'Stripe has not confirmed this yet. The take-over is stored, and Dues will finish it by itself. It is safe to repeat.',
    { retryAfterSeconds: 5 },
  );

/** Stores the intent. The mirror hands over once it has read that Stripe will not bill again. */
function requestTakeOver(account: Account, subscription: Subscription, facts: Facts): Account {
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

/** Ends Stripe's subscription with its period, and has Dues bill from then. If this is interrupted, the sweep finishes it. */
export async function takeOver(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  await tryCatchingUp(open, id);
  await open.change((account, facts) => requestTakeOver(account, recordOf(account, id), facts));
  await pursueAll(open);
  const subscription = recordOf(open.account, id);
  const { ends, readOn } = linkOf(subscription);
  if (isBilledByStripe(subscription) && !(ends && readOn)) throw unconfirmed();
}
