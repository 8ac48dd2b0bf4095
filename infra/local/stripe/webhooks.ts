import Stripe from 'stripe';
import type { Journal } from '../journal.ts';
import { newId, PLATFORM, type World } from './books.ts';
import type { Faults } from './faults.ts';

/** Connected accounts have an endpoint of their own, with its own secret. */
export const webhookSecrets = { platform: 'whsec_simulated_platform', connect: 'whsec_simulated_connect' };

interface Delivery {
  id: string;
  connect: boolean;
  payload: string;
  /** It was refused, and waits for time to pass. */
  held: boolean;
}

export function createWebhooks(journal: Journal, now: () => number, url: () => string, mode: () => Faults['webhooks']) {
  const outbox = journal.shelf<Delivery>('stripe-outbox');
  const seconds = () => Math.floor(now() / 1000);

  const announce: World['announce'] = (account, type, object, previous_attributes) => {
    const connect = account !== PLATFORM;
    const event = {
      id: newId('evt'),
      object: 'event',
      api_version: Stripe.API_VERSION,
      created: seconds(),
      livemode: false,
      type,
    };
    const payload = JSON.stringify(
      { ...event, ...(connect && { account }), data: { object, previous_attributes } },
      null,
      2,
    );
    const copies = { NORMAL: 1, DROP: 0, DUPLICATE_AND_SHUFFLE: 2 }[mode()];
    for (let copy = 0; copy < copies; copy++)
      outbox.set(`${event.id}-${copy}`, { id: `${event.id}-${copy}`, connect, payload, held: false });
  };

  async function send(delivery: Delivery): Promise<void> {
    const { payload, connect } = delivery;
    const secret = connect ? webhookSecrets.connect : webhookSecrets.platform;
    const headers = {
      'content-type': 'application/json',
      'stripe-signature': Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp: seconds() }),
    };
    const reply = await fetch(url(), { method: 'POST', headers, body: payload }).catch(() => null);
    await reply?.arrayBuffer();
    if (reply?.ok) outbox.delete(delivery.id);
    else outbox.set(delivery.id, { ...delivery, held: true });
  }

  return {
    announce,
    /** Sends what is waiting, and says whether there was anything. */
    async deliver(): Promise<boolean> {
      const waiting = outbox.values().filter(({ held }) => !held);
      const order = new Map(
        waiting.map((delivery, n) => [delivery, mode() === 'DUPLICATE_AND_SHUFFLE' ? Math.random() : n]),
      );
      waiting.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      for (let start = 0; start < waiting.length; start += 10)
        await Promise.all(waiting.slice(start, start + 10).map(send));
      return waiting.length > 0;
    },
    release(): void {
      for (const delivery of outbox.values().filter(({ held }) => held))
        outbox.set(delivery.id, { ...delivery, held: false });
    },
  };
}
