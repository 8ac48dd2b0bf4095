import type Stripe from 'stripe';
import type { Services } from '../platform/services.ts';

export type WebhookEndpoint = Stripe.WebhookEndpoint;

export async function listWebhookEndpoints(services: Services): Promise<WebhookEndpoint[]> {
  const { client } = await services.stripe();
  return Array.fromAsync(client.v1.webhookEndpoints.list({ limit: 100 }));
}
