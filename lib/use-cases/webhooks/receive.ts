import type Stripe from 'stripe';
import type { Queue } from '../../platform/queues.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { OWN_ACCOUNT, stripeIdOf } from '../../platform/stripe.ts';
import { STRIPE_EVENTS, type StripeEventType } from '../../stripe/events.ts';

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

export const webhookQueue: Queue<WebhookMessage> = { name: 'webhooks', groupOf: ({ account }) => account };

const TOLERANCE_SECONDS = 300;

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
    } catch {
      // It may be signed with the next secret.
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

/** Verifies and queues an event. Stripe sends it again unless this returns. */
export async function receiveWebhook(services: Services, body: Buffer, signature: string | undefined): Promise<void> {
  const event = await verify(services, body, signature);
  const type = STRIPE_EVENTS.find((known) => known === event.type);
  const object: Linked | undefined = event.data?.object as Linked;
  if (!type || !object?.id) return;
  const previous = event.data.previous_attributes as Linked | undefined;
  await services.enqueue(webhookQueue, [
    {
      eventId: event.id,
      type,
      account: event.account ?? OWN_ACCOUNT,
      livemode: event.livemode,
      objectId: object.id,
      attemptId: object.metadata?.duesAttemptId ?? null,
      customerId: stripeIdOf(object.customer ?? previous?.customer),
      paymentIntentId: stripeIdOf(object.payment_intent),
    },
  ]);
}
