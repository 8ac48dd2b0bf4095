import type Stripe from 'stripe';
import { type Attempt, cardUsedBy, type Outcome } from '../model/attempt.ts';
import { HOUR, later, unixSeconds } from '../platform/calendar.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing, QUICK_LOOK } from '../platform/stripe.ts';
import { problemIn } from './failures.ts';
import { mayGiveUp, mayReplay } from './key-lifetime.ts';
import { chargeErrorOutcome, intentOutcome, UNKNOWN } from './outcomes.ts';

/** The list is read, not searched, because search lags by up to an hour. */
async function findIntent(stripe: Stripe, attempt: Attempt): Promise<Stripe.PaymentIntent | null> {
  const created = { gte: unixSeconds(later(attempt.startedAt, -HOUR)) };
  const filter = { customer: attempt.request.params.customer, created, limit: 100 };
  for await (const intent of stripe.v1.paymentIntents.list(filter, {
    ...onAccount(attempt.stripeAccount),
    ...QUICK_LOOK,
  })) {
    if (intent.metadata.duesAttemptId === attempt.id) return intent;
  }
  return null;
}

/** Sends a stored charge, or finds out what became of it. It throws when Stripe cannot say, or the setup is broken. */
export async function askAboutCharge(
  services: Services,
  attempt: Attempt,
  params: Stripe.PaymentIntentCreateParams,
  maySend: boolean,
): Promise<Outcome> {
  const { client } = await services.stripe();
  let outcome: Outcome = UNKNOWN;
  let failure: unknown;
  if (maySend && mayReplay(attempt.startedAt, services.now())) {
    try {
      return intentOutcome(
        await client.v1.paymentIntents.create(params, onAccount(attempt.stripeAccount, attempt.id)),
        cardUsedBy(attempt),
      );
    } catch (error) {
      failure = error;
      outcome = chargeErrorOutcome(error);
      if (outcome.type === 'DECLINED') return outcome;
      services.log.error('A charge got no clear answer', error, { attemptId: attempt.id });
    }
  }
  // Stripe replays a 500 under its key even when it charged, so only the list can tell.
  const askedAt = services.now();
  const intent = await orMissing(findIntent(client, attempt));
  if (intent) return intentOutcome(intent, cardUsedBy(attempt));
  if (outcome.type === 'NOT_PAID') return outcome;
  if (problemIn(failure)) throw failure;
  return mayGiveUp(attempt.startedAt, askedAt) ? { type: 'NOT_PAID', superseded: false } : UNKNOWN;
}

export async function readIntent(services: Services, attempt: Attempt, paymentIntentId: string): Promise<Outcome> {
  const { client } = await services.stripe();
  const expand = attempt.request.method === 'CHECKOUT' ? ['payment_method', 'latest_charge'] : undefined;
  const intent = await orMissing(
    client.v1.paymentIntents.retrieve(paymentIntentId, { expand }, onAccount(attempt.stripeAccount)),
  );
  if (intent)
    return intent.metadata.duesAttemptId === attempt.id ? intentOutcome(intent, cardUsedBy(attempt)) : UNKNOWN;
  // Such as a payment that a test key made, once the live key has replaced it.
  const isOwn = 'paymentIntentId' in attempt.state && attempt.state.paymentIntentId === paymentIntentId;
  return isOwn ? { type: 'NOT_PAID', superseded: false } : UNKNOWN;
}
