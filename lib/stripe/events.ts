import type Stripe from 'stripe';
import { Refusal } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { OWN_ACCOUNT, stripeError, stripeIdOf } from '../platform/stripe.ts';

/** The events that a Stripe endpoint must send. Any other is acknowledged and dropped. */
export const STRIPE_EVENTS = [
  'checkout.session.completed',
  'checkout.session.expired',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'payment_intent.succeeded',
  'payment_intent.payment_failed',
  'customer.updated',
  'customer.deleted',
  'payment_method.detached',
  'payment_method.automatically_updated',
  'charge.refunded',
  'refund.created',
  'refund.updated',
  'refund.failed',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
  'invoice.paid',
  'invoice.payment_succeeded',
  'invoice.payment_failed',
  'invoice.voided',
  'invoice.finalization_failed',
  'customer.subscription.updated',
  'customer.subscription.deleted',
] as const satisfies Stripe.Event.Type[];

/** An endpoint for connected accounts must send these too. */
export const CONNECT_EVENTS = [
  ...STRIPE_EVENTS,
  'account.application.authorized',
  'account.application.deauthorized',
] as const satisfies Stripe.Event.Type[];

/** And these, where a club takes direct debits. */
export const DEBIT_EVENTS = [
  'payment_intent.processing',
  'setup_intent.succeeded',
  'setup_intent.setup_failed',
  'mandate.updated',
] as const satisfies Stripe.Event.Type[];

const KNOWN_EVENTS = [...CONNECT_EVENTS, ...DEBIT_EVENTS];

export type StripeEventType = (typeof KNOWN_EVENTS)[number];

/** Says only where to look. An event's shape follows the endpoint's API version, so nothing else in it is relied on. */
export interface WebhookMessage {
  eventId: string;
  type: StripeEventType;
  account: string;
  livemode: boolean;
  objectId: string;
  attemptId: string | null;
  customerId: string | null;
  paymentIntentId: string | null;
}

const TOLERANCE_SECONDS = 300;

const notASnapshot = () =>
  new Refusal(
    'invalid',
    'NOT_A_SNAPSHOT_EVENT',
    "The signature is right, but this is not a snapshot event. In Stripe, give the endpoint's payload the snapshot style, not thin.",
  );

async function verify(services: Services, body: Buffer, signature = ''): Promise<Stripe.Event> {
  const { client, webhookSecrets } = await services.stripe();
  for (const secret of webhookSecrets) {
    try {
      return client.webhooks.constructEvent(
        body,
        signature,
        secret,
        TOLERANCE_SECONDS,
        undefined,
        Date.parse(services.now()),
      );
    } catch (error) {
      // Stripe's own error is about the signature, and it may be signed with the next secret.
      if (!stripeError(error)) throw notASnapshot();
    }
  }
  throw new Refusal(
    'invalid',
    'BAD_SIGNATURE',
    'The Stripe-Signature header is missing, wrong or over five minutes old. Check the webhook secret.',
  );
}

type Linked = Partial<Record<'customer' | 'payment_intent', string | { id: string } | null>> & {
  id?: string;
  metadata?: Record<string, string> | null;
};

/** Verifies an event. Null for one that Dues has no use for. */
export async function readEvent(services: Services, body: Buffer, signature?: string): Promise<WebhookMessage | null> {
  const event = await verify(services, body, signature);
  const type = KNOWN_EVENTS.find((known) => known === event.type);
  const object: Linked | undefined = event.data?.object as Linked;
  if (!type || !object?.id) return null;

  const previous = event.data.previous_attributes as Linked | undefined;
  return {
    eventId: event.id,
    type,
    account: event.account ?? OWN_ACCOUNT,
    livemode: event.livemode,
    objectId: object.id,
    attemptId: object.metadata?.duesAttemptId ?? null,
    customerId: stripeIdOf(object.customer ?? previous?.customer),
    paymentIntentId: stripeIdOf(object.payment_intent),
  };
}
