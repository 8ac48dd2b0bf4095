import Stripe from 'stripe';
import { failure } from './table.ts';

// What each outside call can do wrong. `fault(name, probability)` says whether it does this time, and counts it.

export function faultyTable({ scheduler, table, mirror, fault }) {
  async function send(command) {
    const { input } = command;
    if (fault('table throttled', 0.003)) throw failure('ThrottlingException');
    if (input.TransactItems && fault('transaction conflict', 0.02)) {
      throw failure('TransactionCanceledException', { CancellationReasons: [{ Code: 'TransactionConflict' }] });
    }
    if (input.RequestItems && fault('keys unprocessed', 0.01)) return { UnprocessedKeys: input.RequestItems };
    if (input.IndexName && !fault('index lag', 0.3)) table.updateIndexes();
    const reply = await (mirror ? mirror.run(table, command) : table.run(command));
    if (fault('table reply lost', 0.002)) throw failure('TimeoutError');
    return reply;
  }
  return { name: mirror?.name ?? 'simulated', client: { send: (command) => scheduler.call(() => send(command)) } };
}

/** The real SDK, talking to the Stripe simulator through the scheduler. */
export function faultyStripe({ scheduler, simulator, fault, isStripeDown }) {
  const http = Stripe.createNodeHttpClient();
  simulator.intercept(({ method }) => {
    if (isStripeDown()) return { type: 'FAIL', status: 503 };
    if (fault('Stripe 429', 0.03)) return { type: 'FAIL', status: 429 };
    if (fault('Stripe 500, not run', 0.03)) return { type: 'FAIL', status: 500, remembered: true };
    return method === 'POST' && fault('Stripe 500, run', 0.03) ? { type: 'FAIL_AFTER_RUNNING' } : undefined;
  });
  async function makeRequest(...request) {
    if (fault('Stripe time-out, not run', 0.03)) throw failure('TimeoutError', { code: 'ETIMEDOUT' });
    const response = await http.makeRequest(...request);
    const body = await response.toJSON();
    if (fault('Stripe time-out, run', 0.05)) throw failure('TimeoutError', { code: 'ETIMEDOUT' });
    return Object.assign(response, { toJSON: async () => body });
  }
  const httpClient = {
    getClientName: () => 'node',
    makeRequest: (...request) => scheduler.call(() => makeRequest(...request)),
  };
  const { secretKey, webhookSecrets } = simulator.secrets;
  const client = new Stripe(secretKey, {
    httpClient,
    host: '127.0.0.1',
    port: simulator.port,
    protocol: 'http',
    maxNetworkRetries: 0,
    telemetry: false,
  });
  return async () => ({ client, livemode: false, webhookSecrets });
}

export const faultyEnqueue =
  ({ scheduler, post, fault }) =>
  async (queue, messages) => {
    if (messages.length === 0) return;
    await scheduler.call(() => {
      for (const message of messages) {
        if (fault('partial batch send', 0.005)) throw failure('PartialBatchFailure');
        post(queue.name, JSON.stringify({ format: 1, ...message }), queue.delayOf?.(message) > 0);
      }
    });
  };

export const faultyMail =
  ({ scheduler, mails, fault }) =>
  (mail) =>
    scheduler.call(() => {
      if (fault('SES throttled', 0.03)) throw failure('Throttling');
      mails.set(mail.to, (mails.get(mail.to) ?? 0) + 1);
      return 'SENT';
    });
