import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { type HttpEvent, jsonBody, parseInput } from '../../lib/platform/http/input.ts';
import { forbidden, invalidField } from '../../lib/platform/refusal.ts';
import type { Runtime } from './running.ts';
import { samplePeople } from './sample-gym.ts';
import { accountChangeSchema } from './stripe/accounts.ts';
import { newPriceSchema, newSubscriptionSchema, subscriptionChangeSchema } from './stripe/billing-dashboard.ts';
import { DISPUTE_OUTCOMES } from './stripe/disputes.ts';
import { SimulatorError } from './stripe/errors.ts';
import { faultsSchema } from './stripe/faults.ts';

const isThisServer = (host: string | undefined, { socket }: FastifyRequest) =>
  ['127.0.0.1', 'localhost'].some((name) => host === `${name}:${socket.localPort}`);

/** These routes take no token, so a page on another site, or a name that it rebinds to loopback, must not reach them. */
function refuseForeigners(request: FastifyRequest): void {
  const { host, origin } = request.headers;
  if (isThisServer(host, request) && (origin === undefined || isThisServer(origin.replace(/^http:\/\//, ''), request)))
    return;
  throw forbidden('The /_local routes answer only to requests from this server itself.');
}

const moment = z
  .string()
  .refine(
    (text) => /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text)),
    'must be an ISO 8601 time, such as 2027-01-31T10:00:00Z',
  );
const stripeAmount = z.int().positive();

/** The routes that drive time and faults. They exist only on a developer's machine. */
export function serveLocalRoutes(app: FastifyInstance, runtime: () => Runtime): void {
  app.addHook('onRequest', async (request) => {
    if (request.routeOptions.url?.startsWith('/_local')) refuseForeigners(request);
  });

  function local<Schema extends z.ZodType>(
    method: 'GET' | 'POST',
    path: string,
    schema: Schema,
    handle: (input: z.output<Schema>, runtime: Runtime) => unknown,
  ) {
    app.route({
      method,
      url: `/_local${path}`,
      async handler({ query, body }) {
        const input = method === 'GET' ? { ...(query as object) } : jsonBody({ body: body?.toString() } as HttpEvent);
        try {
          return (await handle(parseInput(schema, input), runtime())) ?? {};
        } catch (error) {
          throw error instanceof SimulatorError ? invalidField(error.detail.param ?? 'body', error.message) : error;
        }
      },
    });
  }

  const person = z.strictObject({
    email: z.string().min(1),
    emailVerified: z.boolean().optional(),
    tenantId: z.string().optional(),
  });
  const time = ({ clock }: Runtime) => ({ now: new Date(clock.now()).toISOString() });

  local('POST', '/token', person, async (input, { issuer }) => ({ token: await issuer.mint(input) }));
  local('GET', '/people', z.object({}), (_, runtime) => ({ data: samplePeople(runtime).values() }));
  local('GET', '/clock', z.object({}), (_, runtime) => time(runtime));
  local(
    'POST',
    '/clock',
    z.strictObject({ now: moment, skip: z.boolean().optional() }),
    async ({ now, skip }, runtime) => {
      await runtime.moveClock(Date.parse(now), { skip });
      return time(runtime);
    },
  );
  local('POST', '/sweep', z.strictObject({ times: z.int().min(1).max(100).default(1) }), ({ times }, { sweep }) =>
    sweep(times),
  );
  local('POST', '/reconcile', z.looseObject({}), (event, { reconcile }) => reconcile(event));
  local('POST', '/charging', z.strictObject({ held: z.boolean() }), ({ held }, { holdCharging }) => holdCharging(held));
  local('POST', '/settle', z.object({}), (_, { settle }) => settle());
  local('GET', '/mail', z.object({ to: z.string().optional() }), ({ to }, { inbox }) => ({ data: inbox.mailTo(to) }));

  local('GET', '/stripe/charges', z.object({ email: z.string().optional() }), ({ email }, { stripe }) => ({
    data: stripe.chargesOf(email),
  }));
  local(
    'POST',
    '/stripe/card',
    z.strictObject({ email: z.string(), card: z.string(), reissued: z.boolean().optional() }),
    ({ email, card, reissued }, { stripe }) => (reissued ? stripe.reissueCard : stripe.setCard)(email, card),
  );
  local('POST', '/stripe/revoke', z.strictObject({ email: z.string() }), ({ email }, { stripe }) =>
    stripe.revokeMandates(email),
  );
  local('POST', '/stripe/account', accountChangeSchema, (change, { stripe }) => stripe.changeAccount(change));
  local('POST', '/stripe/price', newPriceSchema, (price, { stripe }) => stripe.createPrice(price));
  local('POST', '/stripe/subscription', newSubscriptionSchema, (fields, { stripe }) =>
    stripe.createSubscription(fields),
  );
  local('POST', '/stripe/subscription/change', subscriptionChangeSchema, (change, { stripe }) =>
    stripe.changeSubscription(change),
  );
  local('POST', '/stripe/faults', faultsSchema, (faults, { stripe }) => stripe.setFaults(faults));
  local(
    'POST',
    '/stripe/refund',
    z.strictObject({ chargeId: z.string(), amount: stripeAmount.optional() }),
    ({ chargeId, amount }, { stripe }) => stripe.refundInDashboard(chargeId, amount),
  );
  local(
    'POST',
    '/stripe/dispute',
    z.strictObject({
      chargeId: z.string(),
      amount: stripeAmount.optional(),
      outcome: z.enum(DISPUTE_OUTCOMES).optional(),
    }),
    ({ chargeId, amount, outcome }, { stripe }) => stripe.dispute(chargeId, amount, outcome),
  );
}
