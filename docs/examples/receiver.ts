import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { WebhookEvent } from 'dues/client';
import { Webhook, WebhookVerificationError } from 'standardwebhooks';

export function createReceiver(secret: string, act: (event: WebhookEvent) => unknown) {
  const webhook = new Webhook(secret);
  const seen = new Set<string>(); // Keep these in your database.

  return createServer(async (request, response) => {
    try {
      const headers = request.headers as Record<string, string>;
      // The signature covers the bytes as they came, so nothing may parse them first.
      const event = webhook.verify(await buffer(request), headers) as WebhookEvent;
      const id = String(headers['webhook-id']);
      if (!seen.has(id)) await act(event);
      seen.add(id);
      response.writeHead(204).end();
    } catch (error) {
      response.writeHead(error instanceof WebhookVerificationError ? 401 : 500).end();
    }
  });
}
