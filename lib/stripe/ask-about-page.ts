import type Stripe from 'stripe';
import type { Attempt, Outcome } from '../model/attempt.ts';
import { elapsed, MINUTE } from '../platform/calendar.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing } from '../platform/stripe.ts';
import { refusalIn } from './failures.ts';
import { sessionOutcome, UNKNOWN } from './outcomes.ts';

const expand = ['payment_intent.payment_method', 'payment_intent.latest_charge', 'setup_intent.payment_method'];

export async function createPage(
  services: Services,
  attempt: Attempt,
  params: Stripe.Checkout.SessionCreateParams,
): Promise<Outcome> {
  const { client } = await services.stripe();
  const session = await client.v1.checkout.sessions.create(params, onAccount(attempt.stripeAccount, attempt.id));
  return sessionOutcome(session, services.now());
}

async function readPage(services: Services, attempt: Attempt, sessionId: string): Promise<Outcome> {
  const { client } = await services.stripe();
  const { sessions } = client.v1.checkout;
  const session = await orMissing(sessions.retrieve(sessionId, { expand }, onAccount(attempt.stripeAccount)));
  // Such as a page that a test key made, once the live key has replaced it.
  return session ? sessionOutcome(session, services.now()) : { type: 'NOT_PAID', superseded: false };
}

/** Reads a page's state. With `close`, it expires the page first, which can lose the race with a payment. */
export async function askAboutPage(
  services: Services,
  attempt: Attempt,
  { close }: { close: boolean },
): Promise<Outcome> {
  const { state } = attempt;
  if (state.status !== 'PAGE_OPEN') {
    const creatorIsGone = elapsed(attempt.startedAt, services.now()) > 2 * MINUTE;
    return close || creatorIsGone ? { type: 'NOT_PAID', superseded: close } : UNKNOWN;
  }
  // A page whose bank account is being verified is complete, and Stripe lets nobody cancel its payment.
  if (close && !state.verifying) {
    try {
      const { client } = await services.stripe();
      await client.v1.checkout.sessions.expire(state.sessionId, {}, onAccount(attempt.stripeAccount));
      return { type: 'NOT_PAID', superseded: true };
    } catch (error) {
      if (!refusalIn(error)) throw error;
    }
  }
  return readPage(services, attempt, state.sessionId);
}
