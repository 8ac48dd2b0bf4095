import { stripeError } from '../platform/stripe.ts';

/** Null when Stripe has no such object in the account. */
export const orMissing = <T>(read: Promise<T>): Promise<T | null> =>
  read.catch((error: unknown) => {
    if (stripeError(error)?.code === 'resource_missing') return null;
    throw error;
  });
