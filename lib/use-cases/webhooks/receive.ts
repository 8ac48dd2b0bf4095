import type { Queue } from '../../platform/queues.ts';
import type { Services } from '../../platform/services.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { readEvent } from '../../stripe/events.ts';

export const webhookQueue: Queue<WebhookMessage> = { name: 'webhooks', groupOf: ({ account }) => account };

/** Verifies and queues an event. Stripe sends it again unless this returns. */
export async function receiveWebhook(services: Services, body: Buffer, signature: string | undefined): Promise<void> {
  const message = await readEvent(services, body, signature);
  if (message) await services.enqueue(webhookQueue, [message]);
}
