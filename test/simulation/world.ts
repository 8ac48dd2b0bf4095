import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import Fastify from 'fastify';
import { functions } from '../../functions/manifest.ts';
import { routeKey } from '../../functions/wiring/definition.ts';
import { Journal } from '../../infra/local/journal.ts';
import { startSimulator } from '../../infra/local/stripe/simulator.ts';
import { createLog } from '../../lib/platform/log.ts';
import { faultyEnqueue, faultyMail, faultyStripe, faultyTable } from './boundaries.ts';
import { createDeliveries } from './deliveries.ts';
import { createDice } from './dice.ts';
import { createMirror } from './mirror.ts';
import { CRASHED, createScheduler } from './scheduler.ts';
import { createTable } from './table.ts';

export const TENANT = 'simulated';
export const OWNER = 'owner@example.com';

/** An error that a fault explains. Any other is a finding. */
const EXPLAINED =
  /Injected or simulated (?!Validation)|simulator was told to fail|Request aborted due to timeout|Another worker is sending|Too many changes|unprocessed too many/;

const functionOf = new Map(
  functions.flatMap(({ name, trigger }) => (trigger.routes ?? []).map((route) => [routeKey(route), name])),
);

/** The production handlers, with every outside call going through the scheduler and its faults. */
export async function createWorld(seed, mirrorEndpoint) {
  const dice = createDice(seed);
  // The simulator's ids end up in keys, and so decide the order of items.
  const idDice = createDice(-seed);
  crypto.randomBytes = (size) => Buffer.from(Array.from({ length: size }, () => idDice.below(256)));
  syncBuiltinESMExports();
  const world = {
    dice,
    time: Date.parse('2027-01-25T10:00:00Z'),
    faultsOn: false,
    stripeDown: false,
    hasNoWebhooks: seed % 4 === 0,
    counts: {},
    problems: [],
    mails: new Map(),
    charges: { invoices: new Map(), twice: false },
    table: createTable(),
  };
  const now = () => world.time;
  const count = (name) => {
    world.counts[name] = (world.counts[name] ?? 0) + 1;
    return true;
  };
  const report = (problem) => world.problems.push(problem);
  const fault = (name, probability) => world.faultsOn && dice.chance(probability) && count(`fault: ${name}`);
  const scheduler = createScheduler(dice, {
    afterCall: () => (world.time += 3),
    shouldCrash: () => fault('crash', 0.004),
    shouldStop: () => world.charges.twice,
  });

  const pages = Fastify();
  pages.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));
  const simulator = await startSimulator({
    journal: new Journal(null),
    now,
    pages,
    pagesUrl: () => 'http://127.0.0.1',
    webhookUrl: () => '',
  });
  // A second charge stops the run at once, since whatever caused it may also keep it from ever settling.
  function watchCharge({ id, metadata: { duesInvoiceId } }) {
    if ((world.charges.invoices.get(duesInvoiceId) ?? id) !== id)
      world.charges.twice = Boolean(report(`each period is charged at most once: ${duesInvoiceId} was charged twice`));
    if (duesInvoiceId) world.charges.invoices.set(duesInvoiceId, id);
  }
  /** Its invoice is owed again. */
  function forgetDebit(id) {
    const [invoiceId] = (id.startsWith('py_') && world.charges.invoices.entries().find(([, one]) => one === id)) || [];
    world.charges.invoices.delete(invoiceId);
  }
  simulator.world.announce = (account, type, object, previous_attributes) => {
    if (type === 'charge.succeeded' || type === 'charge.pending') watchCharge(object);
    if (type === 'charge.failed' || type === 'charge.dispute.created') forgetDebit(object.charge ?? object.id);
    if (world.hasNoWebhooks) return;
    deliveries.post('stripe', {
      id: `evt_${dice.token()}`,
      object: 'event',
      type,
      account,
      livemode: false,
      data: { object: structuredClone(object), previous_attributes },
    });
  };

  const parts = {
    ...world,
    scheduler,
    fault,
    simulator,
    isStripeDown: () => world.stripeDown,
    post: (...message) => deliveries.post(...message),
  };
  const services = {
    now: () => new Date(now()).toISOString(),
    randomToken: dice.token,
    table: faultyTable({ ...parts, mirror: mirrorEndpoint && (await createMirror(mirrorEndpoint, report)) }),
    enqueue: faultyEnqueue(parts),
    stripe: faultyStripe(parts),
    paceStripe: async () => {},
    chargingHeld: () => false,
    sendMail: faultyMail(parts),
    poster: { objectionTo: async () => null, post: (post) => world.receive(post, scheduler) },
    verifyToken: async (email) => ({ subject: email, email, tenantId: TENANT }),
    appUrl: () => 'http://127.0.0.1',
    operatorEmails: () => ['operator@example.com'],
    log: createLog(
      'simulation',
      ({ level, message, cause }) => level === 'ERROR' && !EXPLAINED.test(cause) && report(`${message}: ${cause}`),
    ),
  };
  const handlers = new Map(functions.map((definition) => [definition.name, definition.createHandler(services)]));
  const context = { awsRequestId: 'simulated', getRemainingTimeInMillis: () => 30_000 };
  const invoke = (name, event) => scheduler.invoke(() => handlers.get(name)(event, context));

  /** `path` is the route's pattern. A crash answers with status 0. */
  async function http(method, path, { as, params, query, body = {}, headers } = {}) {
    const key = routeKey({ method, path });
    if (!functionOf.has(key)) throw new Error(`No function serves ${key}`);
    const answer = await invoke(functionOf.get(key), {
      routeKey: key,
      rawPath: path.replace(/\{(\w+)\}/g, (_, name) => params[name]),
      rawQueryString: '',
      pathParameters: params,
      queryStringParameters: query,
      headers: { authorization: `Bearer ${as}`, ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
      requestContext: { requestId: 'simulated', http: { method } },
    });
    if (answer === CRASHED) return { status: 0, body: {} };
    const file = answer.isBase64Encoded && { csv: Buffer.from(answer.body, 'base64').toString(), ...answer.headers };
    return { status: answer.statusCode, body: file || JSON.parse(answer.body ?? '{}') };
  }

  const deliveries = createDeliveries({
    dice,
    fault,
    table: world.table,
    invoke,
    http,
    now,
    webhookSecret: simulator.secrets.webhookSecrets[1],
  });

  return Object.assign(world, {
    seed,
    count,
    report,
    fault,
    simulator,
    invoke,
    http,
    deliveries,
    serves: (path) => functionOf.has(routeKey({ method: 'GET', path })),
    /** Reads the API as the owner, between rounds and with no faults. */
    async look(path, id, query) {
      const { faultsOn, stripeDown } = world;
      Object.assign(world, { faultsOn: false, stripeDown: false });
      const [reply] = await world.run(http('GET', path, { as: OWNER, params: { id }, query }));
      Object.assign(world, { faultsOn, stripeDown });
      if (reply.status !== 200) throw new Error(`${path} answered ${JSON.stringify(reply.body)}`);
      return reply.body;
    },
    submitPage: (url, payload) =>
      scheduler.invoke(() =>
        scheduler.call(() =>
          pages.inject({
            method: 'POST',
            url: new URL(url).pathname,
            payload,
            headers: { 'content-type': 'application/x-www-form-urlencoded' },
          }),
        ),
      ),
    /** Runs these, and all that follows from them, to the end. */
    async run(...started) {
      const results = Promise.all(started);
      await scheduler.run(deliveries.deliver);
      return world.charges.twice ? [] : results;
    },
  });
}
