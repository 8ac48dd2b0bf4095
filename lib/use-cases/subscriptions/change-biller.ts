import { liveMembership, recordOf } from '../../model/account.ts';
import { isBilledByStripe, linkOf } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { Refusal } from '../../platform/refusal.ts';
import { requestTakeOver } from '../../rules/stripe-billing/hand-over.ts';
import { membershipAttempts } from '../../rules/stripe-billing/link.ts';
import { requireMembership } from '../../rules/subscriptions/refusals.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { clearAttempts } from '../payments/clear-attempts.ts';
import { tryCatchingUp } from '../payments/follow-biller.ts';
import { pursueAll } from '../payments/pursue.ts';
import { addStripeSubscription } from '../stripe-billing/link-subscription.ts';
import { checkLinkable } from '../stripe-billing/linkable.ts';

/** A take-over moves no money, so it has the code that frees an idempotency key. */
const unconfirmed = () =>
  new Refusal(
    'unavailable',
    'STRIPE_UNAVAILABLE',
    'Stripe has not confirmed this yet. The take-over is stored, and Dues will finish it by itself. It is safe to repeat.',
    { retryAfterSeconds: 5 },
  );

/** Ends Stripe's subscription with its period, and has Dues bill from then. If this is interrupted, the sweep finishes it. */
export async function takeOver(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  await tryCatchingUp(open, id);
  await open.change((account, facts) => requestTakeOver(account, recordOf(account, id), facts));
  await pursueAll(open);
  const subscription = recordOf(open.account, id);
  const { ends, readOn, readOnly } = linkOf(subscription);
  // One that Dues may not change has a task, and passes over once staff have ended it at Stripe.
  if (isBilledByStripe(subscription) && !readOnly && !(ends && readOn)) throw unconfirmed();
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
    await clearAttempts(open, attempts);
    const bought = liveMembership(open.account);
    if (bought?.stripe?.id === stripeId) return bought.id;
  }
  await open.change((account, facts) => addStripeSubscription(open, account, stripeId, planId, facts));
  return requireMembership(open.account).id;
}
