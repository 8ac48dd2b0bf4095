import { Refusal } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import type { Context } from '../../store/context.ts';
import { reachAfter } from './check-setup.ts';

export const stripeUnavailable = () =>
  new Refusal(
    'unavailable',
    'STRIPE_UNAVAILABLE',
    'Stripe is not answering. Nothing was charged. Try again in a moment.',
    { retryAfterSeconds: 5 },
  );

export const setupBroken = () =>
  new Refusal(
    'unavailable',
    'STRIPE_SETUP_BROKEN',
    "The club's connection to Stripe is broken, and nothing was charged. Pay the club offline, or try again once it is mended.",
    { retryAfterSeconds: 900 },
  );

/** What a caller is told of a call to Stripe that moved no money. */
export async function refusalFor(context: Context, error: unknown): Promise<Refusal> {
  const account = context.tenant.stripeAccountId;
  return account && (await reachAfter(context, account, error)) !== 'SOUND' ? setupBroken() : stripeUnavailable();
}

/** For a call that moves no money: when Stripe fails, the caller can simply try again. */
export function orUnavailable<T>(context: Context, call: Promise<T>): Promise<T> {
  return call.catch(
    onStripeError(async (error) => {
      context.services.log.error('A call to Stripe failed', error);
      throw await refusalFor(context, error);
    }),
  );
}
