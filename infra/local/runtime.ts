import { join } from 'node:path';
import { API_PREFIX, type FunctionDefinition } from '../../functions/wiring/definition.ts';
import { HOUR } from '../../lib/platform/calendar.ts';
import { createLog } from '../../lib/platform/log.ts';
import type { Services } from '../../lib/platform/services.ts';
import type { StripeSecrets } from '../../lib/platform/stripe.ts';
import { feedbackQueue } from '../../lib/use-cases/mail/feedback.ts';
import { serveApiBrowser } from './api-browser.ts';
import { createClock } from './clock.ts';
import { ensureTable } from './dynamo.ts';
import { createServer } from './gateway.ts';
import { type OnUse, withinGrants } from './grants.ts';
import { startInbox } from './inbox.ts';
import { createIssuer } from './issuer.ts';
import { Journal } from './journal.ts';
import { serveLocalRoutes } from './local-routes.ts';
import { awsAt, HOST, portOf, urlAt } from './loopback.ts';
import { createPump } from './pump.ts';
import { startQueues } from './queues.ts';
import type { Runtime } from './running.ts';
import { localServices } from './services.ts';
import { streamPoller } from './stream.ts';
import { startSimulator } from './stripe/simulator.ts';
import { timeTravel } from './time-travel.ts';
import { serveWeb } from './web.ts';
import { invoker, wireFunctions } from './wire-functions.ts';

export interface RuntimeOptions {
  table: { endpoint: string; name: string };
  port: number;
  /** Null keeps everything in memory. */
  dataFolder: string | null;
  now?: number | undefined;
  sandbox?: StripeSecrets | undefined;
  writeLog(line: Record<string, unknown>): void;
  /** Lets a test watch or disturb what one function is given. */
  adjustServices?(services: Services, definition: FunctionDefinition): Services;
  onUse?: OnUse;
  /** Lets a benchmark run a function's built bundle in place of its source. */
  replace?(definition: FunctionDefinition): FunctionDefinition;
}

/** Runs the production handlers on local services, behind one HTTP server on loopback. */
export async function startRuntime(options: RuntimeOptions): Promise<Runtime> {
  const { table, dataFolder, sandbox, adjustServices = (services) => services } = options;
  const log = createLog('local', options.writeLog);
  const onFault = (error: unknown) => log.error('The local runtime failed', error);
  const app = createServer(onFault);
  const url = () => urlAt(portOf(app.server));

  const journal = new Journal(dataFolder && join(dataFolder, 'journal.jsonl'));
  const clock = createClock(journal, options.now);
  const [streamArn, queues, inbox, issuer, stripe] = await Promise.all([
    ensureTable(table.endpoint, table.name),
    startQueues(dataFolder && join(dataFolder, 'queues')),
    startInbox(journal, clock, (body): Promise<void> => runtime.queues.deliver(feedbackQueue.name, body)),
    createIssuer(journal),
    startSimulator({
      journal,
      now: clock.now,
      pages: app,
      pagesUrl: url,
      webhookUrl: () => `${url()}${API_PREFIX}/webhooks/stripe`,
    }),
  ]);
  const switches = journal.shelf<boolean>('switches');
  const chargingHeld = () => switches.get('chargingHeld') ?? false;
  const services = localServices({
    clock,
    table,
    queues,
    inbox,
    issuer,
    stripe,
    sandbox,
    appUrl: url,
    chargingHeld,
    log,
  });
  const { pollers, scheduled, daily } = wireFunctions({
    app,
    queues,
    pollStream: (handle) => streamPoller(table.endpoint, streamArn, journal, handle),
    invokerFor: (definition) =>
      invoker(
        options.replace?.(definition) ?? definition,
        adjustServices(withinGrants(definition, services, awsAt(table.endpoint), options.onUse), definition),
      ),
  });

  const pump = createPump([stripe.deliverWebhooks, ...pollers], onFault);
  const { settle } = pump;
  const sweep = async (times = 1) => {
    await Promise.all([...scheduled.values()].flatMap((run) => Array.from({ length: times }, run)));
    await settle();
  };
  const jumpTo = (time: number) =>
    pump.exclusively(() => {
      clock.set(time);
      queues.release();
      stripe.timePassed();
    });

  serveLocalRoutes(app, () => runtime);
  serveApiBrowser(app);
  serveWeb(app);
  app.addHook('onResponse', async ({ method }) => {
    if (method !== 'GET') pump.wake();
  });
  const timers: NodeJS.Timeout[] = [];
  const runtime: Runtime = {
    get url() {
      return url();
    },
    journal,
    clock,
    queues,
    inbox,
    issuer,
    stripe,
    services,
    scheduled,
    settle,
    sweep,
    moveClock: timeTravel({ clock, settle, sweep, jumpTo }),
    async reconcile(event = {}) {
      await settle();
      await Promise.all(daily.map((run) => run(event)));
      await settle();
    },
    holdCharging: (held) => void switches.set('chargingHeld', held),
    async stop() {
      for (const timer of timers) clearInterval(timer);
      await pump.stop();
      await Promise.all([app.close(), queues.stop(), inbox.stop(), stripe.stop()]);
    },
  };

  await app.listen({ host: HOST, port: options.port }).catch(async (error: unknown) => {
    await runtime.stop();
    throw error;
  });
  // Whatever was in flight when an earlier run died is delivered again.
  queues.release();
  pump.wake();
  timers.push(
    setInterval(pump.wake, 5000),
    setInterval(() => sweep().catch(onFault), HOUR),
  );
  return runtime;
}
