import type Stripe from 'stripe';
import { MINUTE } from './calendar.ts';
import { lazy } from './lazy.ts';

export interface StripeSecrets {
  secretKey: string;
  /** One for each endpoint, and two while one is being rolled. */
  webhookSecrets: string[];
}

export interface StripeConnection {
  client: Stripe;
  livemode: boolean;
  /** The key has only the permissions that it was given. */
  restricted: boolean;
  webhookSecrets: string[];
}

/** Stands for the deployment's own Stripe account wherever a connected account's id could stand. */
export const OWN_ACCOUNT = 'self';

export type RequestOptions = Stripe.RequestOptions;

export const onAccount = (account: string, idempotencyKey?: string): Stripe.RequestOptions => ({
  ...(account !== OWN_ACCOUNT && { stripeContext: account }),
  ...(idempotencyKey && { idempotencyKey }),
});

/** For the look-up after a call that may have used up both of its tries. */
export const QUICK_LOOK: Stripe.RequestOptions = { maxNetworkRetries: 0, timeout: 4000 };

/** Loads the SDK on first use, and reads the secrets again every few minutes so that a rolled key takes effect. */
export function connectStripe(readSecrets: () => Promise<StripeSecrets>, config: Stripe.StripeConfig = {}) {
  return lazy<StripeConnection>(async () => {
    const [{ default: Sdk }, { secretKey, webhookSecrets }] = await Promise.all([import('stripe'), readSecrets()]);
    // Two tries and a look-up must fit in an API call's 29 seconds, with room left to record the outcome.
    const client = new Sdk(secretKey, { maxNetworkRetries: 1, timeout: 8000, telemetry: false, ...config });
    return { client, livemode: secretKey.includes('_live_'), restricted: secretKey.startsWith('rk_'), webhookSecrets };
  }, 5 * MINUTE);
}

/** The error, if it came from the Stripe SDK. */
export function stripeError(error: unknown): Stripe.errors.StripeError | null {
  const fromStripe = error instanceof Error && 'type' in error && String(error.type).startsWith('Stripe');
  return fromStripe ? (error as Stripe.errors.StripeError) : null;
}

/** For `catch`: handles what the Stripe SDK threw, and lets any other error through. */
export const onStripeError =
  <T>(handle: (failure: Stripe.errors.StripeError) => T) =>
  (error: unknown): T => {
    const failure = stripeError(error);
    if (!failure) throw error;
    return handle(failure);
  };

/** The stored secret is missing, out of reach or malformed. Its `type` makes it count among Stripe's errors. */
export class UnusableSecret extends Error {
  readonly type = 'StripeSecretError';
}

/** A test key was asked about a live object. Stripe says so only in its message, under the code for a missing one. */
export const isOfLiveMode = (error: unknown): boolean => /exists in live mode/.test(stripeError(error)?.message ?? '');

/** Null when Stripe has no such object in the account. */
export const orMissing = <T>(read: Promise<T>): Promise<T | null> =>
  read.catch((error: unknown) => {
    if (stripeError(error)?.code === 'resource_missing' && !isOfLiveMode(error)) return null;
    throw error;
  });

/** The id of a field that Stripe sends either as an id or expanded. */
export const stripeIdOf = (value: string | { id: string } | null | undefined): string | null =>
  typeof value === 'string' ? value : (value?.id ?? null);
