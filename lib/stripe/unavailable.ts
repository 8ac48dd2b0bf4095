import { Refusal } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { onStripeError } from '../platform/stripe.ts';

export const stripeUnavailable = () =>
  new Refusal(
    'unavailable',
    'STRIPE_UNAVAILABLE',
    'Stripe is not answering. Nothing was charged. Try again in a moment.',
    { retryAfterSeconds: 5 },
  );

/** For a call that moves no money: when Stripe fails, the caller can simply try again. */
export function orUnavailable<T>({ log }: Services, call: Promise<T>): Promise<T> {
  return call.catch(
    onStripeError((error) => {
      log.error('A call to Stripe failed', error);
      throw stripeUnavailable();
    }),
  );
}
