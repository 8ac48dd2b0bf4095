import type Stripe from 'stripe';
import * as z from 'zod';
import { APPLICATION, type Books, PLATFORM } from './books.ts';
import { endpoint, flag, listOf, listParams } from './endpoint.ts';
import { SimulatorError } from './errors.ts';

type Settings = Partial<Pick<Stripe.WebhookEndpoint, 'url' | 'status' | 'enabled_events'>>;

const changesIn = (books: Books) => books.hidden<Settings>('webhook-endpoints');

/** The two that the simulator sends to. A change shows when they are read, and leaves delivery as it was. */
function registered(books: Books) {
  if (books.account !== PLATFORM) return [];
  return [
    { id: 'we_platform', application: null },
    { id: 'we_connect', application: APPLICATION },
  ].map((own) => ({
    ...own,
    object: 'webhook_endpoint',
    created: 0,
    livemode: false,
    status: 'enabled',
    enabled_events: ['*'],
    url: `${books.world.pagesUrl()}/api/v1/webhooks/stripe`,
    ...changesIn(books).get(own.id),
  }));
}

export const webhookEndpointEndpoints = [
  endpoint('GET /v1/webhook_endpoints', listParams, (books, params) =>
    listOf('/v1/webhook_endpoints', registered(books), params),
  ),
  endpoint(
    'POST /v1/webhook_endpoints/:id',
    { url: z.url().optional(), disabled: flag.optional(), enabled_events: z.array(z.string()).optional() },
    (books, { url, disabled, enabled_events }, id) => {
      const before = registered(books).find((one) => one.id === id);
      if (!before)
        throw new SimulatorError(404, `No such webhook endpoint: '${id}'`, {
          type: 'invalid_request_error',
          code: 'resource_missing',
        });
      const changes = changesIn(books).set(id, {
        ...changesIn(books).get(id),
        ...(url && { url }),
        ...(enabled_events && { enabled_events }),
        ...(disabled !== undefined && { status: disabled ? 'disabled' : 'enabled' }),
      });
      return { ...before, ...changes };
    },
  ),
];
