import * as z from 'zod';
import { MB } from '../lib/platform/http/body-limits.ts';
import { rawBody } from '../lib/platform/http/input.ts';
import { receiveWebhook, webhookQueue } from '../lib/use-cases/webhooks/receive.ts';
import { apiFunction } from './wiring/api-function.ts';
import { deployed } from './wiring/deployed.ts';
import { openRoute } from './wiring/route.ts';

export const definition = apiFunction({
  name: 'stripe-webhook',
  needs: { sendsTo: [webhookQueue], stripe: true },
  routes: [
    openRoute({
      name: 'receiveStripeWebhook',
      method: 'POST',
      path: '/webhooks/stripe',
      summary: 'Take an event from Stripe, signed in the Stripe-Signature header',
      largestBody: MB,
      response: z.object({ received: z.boolean() }),
      async handle({ services }, { event }) {
        await receiveWebhook(services, rawBody(event), event.headers['stripe-signature']);
        return { received: true };
      },
    }),
  ],
});
export const handler = deployed(definition);
