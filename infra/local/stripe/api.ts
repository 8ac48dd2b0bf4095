import Fastify, { type FastifyRequest } from 'fastify';
import qs from 'qs';
import { accountEndpoints, noAccess } from './accounts.ts';
import { Books, newId, PLATFORM, type World } from './books.ts';
import { checkoutEndpoints } from './checkout.ts';
import { customerBalanceEndpoints } from './customer-balance.ts';
import { customerEndpoints } from './customers.ts';
import { disputeEndpoints } from './disputes.ts';
import type { Endpoint } from './endpoint.ts';
import { SimulatorError } from './errors.ts';
import type { Call, Mishap } from './faults.ts';
import { invoiceEndpoints } from './invoices.ts';
import { refusalOfKey } from './keys.ts';
import { methodConfigurationEndpoints } from './method-configurations.ts';
import { paymentEndpoints } from './payments.ts';
import { portalEndpoints } from './portal.ts';
import { priceEndpoints } from './prices.ts';
import { refundEndpoints } from './refunds.ts';
import { scheduleEndpoints } from './schedules.ts';
import { subscriptionEndpoints } from './subscriptions.ts';
import { webhookEndpointEndpoints } from './webhook-endpoints.ts';

const endpoints = [
  ...customerEndpoints,
  ...customerBalanceEndpoints,
  ...paymentEndpoints,
  ...checkoutEndpoints,
  ...refundEndpoints,
  ...disputeEndpoints,
  ...portalEndpoints,
  ...webhookEndpointEndpoints,
  ...priceEndpoints,
  ...subscriptionEndpoints,
  ...scheduleEndpoints,
  ...invoiceEndpoints,
  ...methodConfigurationEndpoints,
  ...accountEndpoints,
];

interface Result {
  status: number;
  body: object;
}

const KEY_LIFETIME = 24 * 60 * 60;

const resultOf = ({ status, message, detail }: SimulatorError): Result => ({
  status,
  body: { error: { ...detail, message } },
});

function failure(status: number): Result {
  const detail =
    status >= 500
      ? { type: 'api_error' as const }
      : { type: 'invalid_request_error' as const, code: status === 429 ? 'rate_limit' : undefined };
  return resultOf(new SimulatorError(status, 'The simulator was told to fail.', detail));
}

function attempt(work: () => object): Result {
  try {
    return { status: 200, body: work() };
  } catch (error) {
    if (error instanceof SimulatorError) return resultOf(error);
    throw error;
  }
}

/** A key replays its first result for 24 hours, a 402 or 500 included. A request that was refused unrun is not kept. */
function idempotently(books: Books, key: string | undefined, request: string, run: () => Result): Result {
  if (!key) return run();
  if (key.length > 255)
    return resultOf(
      new SimulatorError(400, 'An idempotency key holds at most 255 characters.', { type: 'invalid_request_error' }),
    );
  const keys = books.hidden<{ request: string; result: Result; at: number }>('idempotency');
  const earlier = keys.get(`${books.account} ${key}`);
  if (earlier && books.now - earlier.at < KEY_LIFETIME) {
    if (earlier.request === request) return earlier.result;
    return resultOf(
      new SimulatorError(400, 'This idempotency key was first used with other parameters.', {
        type: 'idempotency_error',
      }),
    );
  }
  const result = run();
  if ([200, 402, 500].includes(result.status)) keys.set(`${books.account} ${key}`, { request, result, at: books.now });
  return result;
}

function answer(
  books: Books,
  { method, run }: Endpoint,
  request: FastifyRequest<{ Params: { id?: string } }>,
  mishap: Mishap | undefined,
): Result {
  if (mishap?.type === 'FAIL' && mishap.status === 403 && books.account !== PLATFORM) return resultOf(noAccess(books));
  if (mishap?.type === 'FAIL' && !mishap.remembered) return failure(mishap.status);

  const [path = '', query = ''] = request.url.split('?');
  const form = method === 'POST' ? String(request.body ?? '') : query;
  const key = method === 'POST' ? request.headers['idempotency-key']?.toString() : undefined;
  // The order of parameters does not matter to Stripe, and the table does not keep it.
  return idempotently(books, key, `${path}?${form.split('&').sort().join('&')}`, () => {
    if (mishap?.type === 'FAIL') return failure(mishap.status);
    const result = attempt(() => run(books, qs.parse(form, { depth: 10, arrayLimit: 1000 }), request.params.id ?? ''));
    return mishap?.type === 'FAIL_AFTER_RUNNING' ? failure(500) : result;
  });
}

const accountOf = ({ headers }: FastifyRequest) =>
  String(headers['stripe-context'] ?? headers['stripe-account'] ?? PLATFORM);

/** The part of Stripe's API that Dues calls, for the real SDK to talk to. */
export function createApi(world: World, mishapFor: (call: Call) => Mishap | undefined) {
  const app = Fastify({ forceCloseConnections: true });
  app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_request, body, done) =>
    done(null, body),
  );
  app.addHook('onRequest', async (request, reply) => {
    const { headers, method, url } = request;
    const refusal = refusalOfKey(new Books(world, accountOf(request)), headers.authorization, method, url);
    if (refusal) return reply.code(refusal.status).send(resultOf(refusal).body);
  });
  app.setNotFoundHandler(({ method, url }, reply) =>
    reply
      .code(404)
      .send({ error: { type: 'invalid_request_error', message: `Unrecognized request URL (${method}: ${url}).` } }),
  );
  for (const endpoint of endpoints) {
    const { method, path } = endpoint;
    app.route<{ Params: { id?: string } }>({
      method,
      url: path,
      async handler(request, reply) {
        const account = accountOf(request);
        const mishap = mishapFor({ method, path, account });
        const { status, body } = answer(new Books(world, account, { throughKey: true }), endpoint, request, mishap);
        // Yielding lets the journal write what was done before anyone can hear of it.
        await Promise.resolve();
        if (mishap?.type === 'LOSE_REPLY') return void reply.hijack().raw.destroy();
        return reply.code(status).header('request-id', newId('req')).send(body);
      },
    });
  }
  return app;
}
