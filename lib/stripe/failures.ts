import type { SetupProblem } from '../model/tenant.ts';
import { isOfLiveMode, stripeError } from '../platform/stripe.ts';

/** What an error from Stripe means. No other file looks at an error's class. */
export type Failure =
  /** The request may have run, and may be sent again under its key. */
  | { kind: 'PASSING' }
  /** It did not run, and would not if it were sent again. `declined` puts that down to the card or its bank. */
  | { kind: 'FINAL'; code: string; declined: boolean }
  /** It did not run, and no such request will until someone mends the key or the account. */
  | { kind: 'SETUP'; problem: SetupProblem };

/** These come under more than one status. */
const setupCodes: Record<string, SetupProblem> = {
  account_invalid: 'DISCONNECTED',
  api_key_expired: 'KEY',
  platform_api_key_expired: 'KEY',
  secret_key_required: 'KEY',
  platform_account_required: 'PERMISSION',
  testmode_charges_only: 'CANNOT_CHARGE',
};

const passingCodes = ['lock_timeout', 'idempotency_key_in_use'];

/** Null for an error that is not Stripe's. */
export function failureOf(error: unknown): Failure | null {
  const failure = stripeError(error);
  if (!failure) return null;
  const { type, code = '' } = failure;
  const problem = isOfLiveMode(error) ? 'KEY' : setupCodes[code];
  if (problem) return { kind: 'SETUP', problem };
  if (passingCodes.includes(code)) return { kind: 'PASSING' };
  switch (type) {
    case 'StripeAuthenticationError':
    case 'StripeSecretError':
      return { kind: 'SETUP', problem: 'KEY' };
    case 'StripePermissionError':
      return { kind: 'SETUP', problem: 'PERMISSION' };
    case 'StripeCardError':
      return { kind: 'FINAL', code: code || 'card_declined', declined: true };
    case 'StripeInvalidRequestError':
    case 'StripeSignatureVerificationError':
      return { kind: 'FINAL', code: code || 'invalid_request', declined: false };
    // Connection errors, rate limits, 409 and 5xx. An idempotency error says that an earlier request had the key, and
    // not what became of it. Nor can a class that is new say that nothing ran.
    default:
      return { kind: 'PASSING' };
  }
}

/** Stripe's reason, if it refused this request for good. */
export function refusalIn(error: unknown): string | null {
  const failure = failureOf(error);
  return failure?.kind === 'FINAL' ? failure.code : null;
}

export function problemIn(error: unknown): SetupProblem | null {
  const failure = failureOf(error);
  return failure?.kind === 'SETUP' ? failure.problem : null;
}

const authenticationCodes = [
  'authentication_required',
  'invoice_payment_intent_requires_action',
  'subscription_payment_intent_requires_action',
];

/** The bank has not declined, but wants to hear from the cardholder. */
export const needsCardholder = (error: unknown): boolean => authenticationCodes.includes(refusalIn(error) ?? '');
