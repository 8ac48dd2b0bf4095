import Stripe from 'stripe';
import { functions } from '../../functions/manifest.ts';
import { CRASHED } from './scheduler.ts';

/** Stripe's word on a payment may be lost for good, and so may a due message: the sweep makes up for both. */
const mayBeLost = (source, body) =>
  source === 'due'
    ? 'memberId' in JSON.parse(body)
    : source === 'stripe' && /^(checkout|payment_intent)\./.test(body.type);

/** Queues, the stream and Stripe's webhooks: each delivers late, twice, in any order, and again after a failure. */
export function createDeliveries({ dice, fault, table, invoke, http, now, webhookSecret }) {
  const ready = [];
  const held = [];
  /** The due index knows nothing of a member who is woken, so that message waits for an operator to send it again. */
  const deadLetters = [];
  const delayed = [];

  function post(source, body, isDelayed = false) {
    if (isDelayed) return void delayed.push({ source, body });
    if (mayBeLost(source, body) && fault('message lost', 0.1))
      return void (source === 'due' && JSON.parse(body).woken && deadLetters.push({ source, body }));
    const copies = fault('message doubled', 0.05) ? 2 : 1;
    for (let copy = 0; copy < copies; copy++) (fault('message late', 0.05) ? held : ready).push({ source, body });
  }

  /** Each answers with the messages that failed. */
  const carriers = {
    async stripe([message]) {
      const payload = JSON.stringify(message.body);
      const signature = Stripe.webhooks.generateTestHeaderString({
        payload,
        secret: webhookSecret,
        timestamp: Math.floor(now() / 1000),
      });
      const { status } = await http('POST', '/webhooks/stripe', {
        body: payload,
        headers: { 'stripe-signature': signature },
      });
      return status === 200 ? [] : [message];
    },
    async stream(messages) {
      const result = await invoke('stream-router', {
        Records: messages.map(({ body }) => ({ dynamodb: { ...body, SequenceNumber: '1' } })),
      });
      return result === CRASHED || result.batchItemFailures.length > 0 ? messages : [];
    },
    async queue(messages) {
      const { name } = functions.find(({ trigger }) => trigger.queue?.name === messages[0].source);
      const result = await invoke(name, { Records: messages.map(({ body }, n) => ({ messageId: String(n), body })) });
      return result === CRASHED
        ? messages
        : result.batchItemFailures.map(({ itemIdentifier }) => messages[itemIdentifier]);
    },
  };

  return {
    post,
    held,
    release: () => ready.push(...held.splice(0), ...delayed.splice(0)),
    redrive: () => ready.push(...deadLetters.splice(0)),
    /** Starts one batch, and says whether there was any. */
    deliver() {
      for (const record of table.stream.splice(0)) post('stream', record);
      if (ready.length === 0) return false;
      const batch = [dice.take(ready)];
      const { source } = batch[0];
      const size = { stripe: 1, stream: 50 }[source] ?? 10;
      for (let n = ready.length - 1; n >= 0 && batch.length < size; n--)
        if (ready[n].source === source) batch.push(...ready.splice(n, 1));
      (carriers[source] ?? carriers.queue)(batch).then((failed) => held.push(...failed));
      return true;
    },
  };
}
