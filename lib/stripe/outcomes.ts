import type Stripe from 'stripe';
import type { DeclineAdvice } from '../model/account-events.ts';
import type { Outcome } from '../model/attempt.ts';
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

export function cardOf(method: string | Stripe.PaymentMethod | Stripe.CustomerSource | null | undefined): Card | null {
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

export const DEFAULT_FIELDS = ['invoice_settings.default_payment_method', 'default_source'];

/** What a customer pays with unless something else is named. Older customers have only a source. */
export const defaultOf = ({ invoice_settings, default_source }: Stripe.Customer) =>
  invoice_settings.default_payment_method ?? default_source;

export function intentOutcome(intent: Stripe.PaymentIntent): Outcome {
  switch (intent.status) {
    case 'succeeded': {
      const charge = intent.latest_charge;
      const at = fromUnixSeconds(charge && typeof charge !== 'string' ? charge.created : intent.created);
      return { type: 'PAID', paymentIntentId: intent.id, at, savedCard: cardOf(intent.payment_method) };
    }
    case 'processing':
      return { type: 'WAITING', state: { status: 'PROCESSING', paymentIntentId: intent.id } };
    case 'requires_payment_method':
      return decline(intent.last_payment_error ?? {});
    case 'requires_action':
      return decline({ code: 'authentication_required' });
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
  if (meaning.declined) return decline(failure);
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

  const { payment_intent: payment, setup_intent: setup } = session;
  if (payment && typeof payment !== 'string') {
    const outcome = intentOutcome(payment);
    return outcome.type === 'PAID' && session.payment_status !== 'paid' ? UNKNOWN : outcome;
  }
  const savedCard =
    setup && typeof setup !== 'string' && setup.status === 'succeeded' ? cardOf(setup.payment_method) : null;
  if (!savedCard) return UNKNOWN;
  const method = (setup as Stripe.SetupIntent).payment_method as Stripe.PaymentMethod;
  const at = fromUnixSeconds(method.created);
  return { type: 'CARD_SAVED', at: at < now ? at : now, savedCard };
}
