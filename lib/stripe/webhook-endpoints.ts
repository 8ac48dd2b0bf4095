import type Stripe from 'stripe';
import type { Services } from '../platform/services.ts';
import { problemIn } from './failures.ts';

export type WebhookEndpoint = Stripe.WebhookEndpoint;

export async function listWebhookEndpoints(services: Services): Promise<WebhookEndpoint[]> {
  const { client } = await services.stripe();
  return Array.fromAsync(client.v1.webhookEndpoints.list({ limit: 100 }));
}

const applications = new WeakMap<Stripe, string | null>();

/** The deployment's Connect application, which only its endpoint for connected accounts names. Null if that cannot be read. */
export async function ownApplication(services: Services): Promise<string | null> {
  const { client } = await services.stripe();
  if (!applications.has(client)) {
    const endpoints = await listWebhookEndpoints(services).catch((error: unknown) => {
      if (problemIn(error) === 'PERMISSION') return [];
      throw error;
    });
    applications.set(client, endpoints.find(({ application }) => application)?.application ?? null);
  }
  return applications.get(client) ?? null;
}
