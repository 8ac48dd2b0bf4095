import type Stripe from 'stripe';
import type { DeclineAdvice } from '../model/account-events.ts';
import type { Outcome } from '../model/attempt.ts';
import { SCHEME_NAMES, type SchemeName, schemeOf } from '../model/debit.ts';
import type { Card } from '../model/member.ts';
import { endOfMonth, fromUnixSeconds, type Instant } from '../platform/calendar.ts';
import { stripeError, stripeIdOf } from '../platform/stripe.ts';
import { failureOf, refusalIn } from './failures.ts';

// What Stripe's objects and errors mean for an attempt. Stripe's enums are open, so anything new is UNKNOWN.

export const UNKNOWN = { type: 'UNKNOWN' } as const;

/** Card networks fine a merchant who sends the card again after one of these. */
const finalDeclines = new Set([
  'incorrect_number',
  'lost_card',
  'pickup_card',
  'stolen_card',
  'revocation_of_authorization',
  'revocation_of_all_authorizations',
  'highest_risk_level',
  'transaction_not_allowed',
]);

/** Stripe will not debit this account again, and may say so with a 400. */
const mandateFaults = [
  'payment_intent_mandate_invalid',
  'payment_method_bank_account_blocked',
  'bank_account_unusable',
  'bank_account_unverified',
];

/** The club has debited as much as Stripe lets it for now. That says nothing of the member. */
const clubLimits = ['charge_exceeds_source_limit', 'charge_exceeds_transaction_limit', 'charge_exceeds_weekly_limit'];

function decline(failure: { code?: string; decline_code?: string; advice_code?: string }): Outcome {
  const code = failure.decline_code || failure.code || 'card_declined';
  let advice: DeclineAdvice = 'TRY_LATER';
  if (finalDeclines.has(code) || failure.advice_code === 'do_not_try_again') advice = 'NEW_CARD';
  if (code === 'authentication_required' || failure.code === 'authentication_required') advice = 'AUTHENTICATE';
  return { type: 'DECLINED', code, advice };
}

/** A card from before payment methods names its brand in full. Read as a payment method, it has the short name. */
const shortBrands: Record<string, string> = {
  'American Express': 'amex',
  'Diners Club': 'diners',
  'Eftpos Australia': 'eftpos_au',
};

type Method = string | Stripe.PaymentMethod | Stripe.CustomerSource | null | undefined;

function cardOf(method: Method): Card | null {
  if (!method || typeof method === 'string') return null;
  const card = method.object === 'card' ? method : 'card' in method && method.card;
  const { brand, last4, exp_year, exp_month } = card || {};
  if (!brand || !last4 || !exp_year || !exp_month) return null;
  return {
    id: method.id,
    brand: shortBrands[brand] ?? brand.toLowerCase(),
    last4,
    expiresOn: endOfMonth(exp_year, exp_month),
  };
}

/** A card, or a mandate under one of these schemes. */
export function wayToPayOf(method: Method, schemes: readonly SchemeName[] = SCHEME_NAMES): Card | null {
  if (!method || typeof method === 'string' || method.object !== 'payment_method') return cardOf(method);
  const scheme = schemes.find((name) => name === method.type);
  return scheme ? { id: method.id, brand: scheme, last4: method[scheme]?.last4 ?? '' } : cardOf(method);
}

export const DEFAULT_FIELDS = ['invoice_settings.default_payment_method', 'default_source'];

/** What a customer pays with unless something else is named. Older customers have only a source. */
export const defaultOf = ({ invoice_settings, default_source }: Stripe.Customer) =>
  invoice_settings.default_payment_method ?? default_source;

/** Where the member enters the small deposits that prove a bank account to be theirs, while that is awaited. */
const verifyUrlOf = ({ status, next_action }: Stripe.PaymentIntent | Stripe.SetupIntent): string | undefined =>
  status === 'requires_action' ? next_action?.verify_with_microdeposits?.hosted_verification_url : undefined;

/** `sent` is the saved way to pay that was charged, which the intent names only by its id. */
export function intentOutcome(intent: Stripe.PaymentIntent, sent: Card | null = null): Outcome {
  const { id: paymentIntentId, latest_charge: charge } = intent;
  const at = fromUnixSeconds(charge && typeof charge !== 'string' ? charge.created : intent.created);
  const savedCard = wayToPayOf(intent.payment_method);
  const waiting = { type: 'WAITING', state: { status: 'PROCESSING', paymentIntentId } } as const;
  switch (intent.status) {
    case 'succeeded':
      return { type: 'PAID', paymentIntentId, at, savedCard };
    case 'processing':
      return schemeOf(savedCard ?? sent) ? { type: 'ACCEPTED', paymentIntentId, at, savedCard } : waiting;
    case 'requires_payment_method':
      return decline(intent.last_payment_error ?? {});
    case 'requires_action':
      return verifyUrlOf(intent) ? waiting : decline({ code: 'authentication_required' });
    case 'canceled':
      return decline({ code: 'canceled' });
    default:
      return UNKNOWN;
  }
}

/**
 * Only an answer about the card itself is a decline. A time-out or 5xx may have charged, and a 401 or 429 says nothing
 * of what an earlier try under the same key did.
 */
export function chargeErrorOutcome(error: unknown): Outcome {
  const [meaning, failure] = [failureOf(error), stripeError(error)];
  if (meaning?.kind !== 'FINAL' || !failure) return UNKNOWN;
  if (clubLimits.includes(meaning.code)) return notPaid(error);
  if (meaning.declined || mandateFaults.includes(meaning.code)) return decline(failure);
  const cardIsGone =
    failure.param === 'payment_method' || failure.param === 'customer' || failure.code === 'resource_missing';
  return cardIsGone ? { type: 'DECLINED', code: 'payment_method_unavailable', advice: 'NEW_CARD' } : notPaid(error);
}

/** For a request that is known not to have run. It names Stripe's reason, if Stripe gave one. */
export function notPaid(error: unknown): Outcome {
  const refusal = refusalIn(error);
  return { type: 'NOT_PAID', superseded: false, ...(refusal && { refusal }) };
}

/** The session must have its intents and their payment methods expanded. */
export function sessionOutcome(session: Stripe.Checkout.Session, now: Instant): Outcome {
  if (session.status === 'expired') return { type: 'NOT_PAID', superseded: false };
  if (session.status === 'open' && session.url) {
    return { type: 'WAITING', state: { status: 'PAGE_OPEN', sessionId: session.id, url: session.url } };
  }
  if (session.status !== 'complete') return UNKNOWN;
  const stripeSubscriptionId = stripeIdOf(session.subscription);
  if (stripeSubscriptionId) return { type: 'SUBSCRIBED', stripeSubscriptionId };

  const intent = session.payment_intent ?? session.setup_intent;
  if (!intent || typeof intent === 'string') return UNKNOWN;
  const url = verifyUrlOf(intent);
  if (url) return { type: 'WAITING', state: { status: 'PAGE_OPEN', sessionId: session.id, url, verifying: true } };
  if (intent.object === 'setup_intent') return setupOutcome(intent, now);
  const outcome = intentOutcome(intent);
  return outcome.type === 'PAID' && session.payment_status !== 'paid' ? UNKNOWN : outcome;
}

function setupOutcome({ status, payment_method: method, last_setup_error }: Stripe.SetupIntent, now: Instant): Outcome {
  // A page is complete before its bank account is verified, which can still fail.
  if (status === 'requires_payment_method' || status === 'canceled')
    return decline(last_setup_error ?? { code: status });
  const savedCard = status === 'succeeded' ? wayToPayOf(method) : null;
  if (!savedCard || !method || typeof method === 'string') return UNKNOWN;
  const at = schemeOf(savedCard) ? now : fromUnixSeconds(method.created);
  return { type: 'CARD_SAVED', at: at < now ? at : now, savedCard };
}
