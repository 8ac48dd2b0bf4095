import { functions } from '../../functions/manifest.ts';
import { workerConcurrencyOf } from '../../functions/wiring/definition.ts';
import { instant } from '../../lib/platform/calendar.ts';
import type { Log } from '../../lib/platform/log.ts';
import { createMailAccountReader } from '../../lib/platform/mail-account.ts';
import { createMailer } from '../../lib/platform/mailer.ts';
import { httpPoster } from '../../lib/platform/outbound/http-poster.ts';
import { createPace } from '../../lib/platform/pace.ts';
import { createEnqueue } from '../../lib/platform/queues.ts';
import { connectTable, randomToken, type Services } from '../../lib/platform/services.ts';
import { connectStripe, type StripeSecrets } from '../../lib/platform/stripe.ts';
import { createTokenVerifier } from '../../lib/platform/tokens.ts';
import { BACKGROUND_CALLS_PER_SECOND } from '../../lib/use-cases/payments/stripe-budget.ts';
import type { Clock } from './clock.ts';
import type { Inbox } from './inbox.ts';
import { type Issuer, OPERATOR_EMAIL } from './issuer.ts';
import { awsAt, HOST, LOOPBACK_ONLY } from './loopback.ts';
import type { Queues } from './queues.ts';
import type { Simulator } from './stripe/simulator.ts';

const SENDER = 'dues@example.com';

export interface Parts {
  clock: Clock;
  table: { endpoint: string; name: string };
  queues: Queues;
  inbox: Inbox;
  issuer: Issuer;
  stripe: Simulator;
  /** Stripe's own sandbox, to use instead of the simulator. */
  sandbox: StripeSecrets | undefined;
  appUrl(): string;
  chargingHeld(): boolean;
  log: Log;
}

/** The production adapters, pointed at this machine. */
export function localServices({
  clock,
  table,
  queues,
  inbox,
  issuer,
  stripe,
  sandbox,
  appUrl,
  chargingHeld,
  log,
}: Parts): Services {
  return {
    now: () => instant(clock.now()),
    randomToken,
    table: connectTable(table.name, awsAt(table.endpoint)),
    enqueue: createEnqueue({ ...awsAt(queues.endpoint), useQueueUrlAsEndpoint: false }, queues.urlOf),
    stripe: sandbox
      ? connectStripe(async () => sandbox)
      : connectStripe(async () => stripe.secrets, { host: HOST, port: stripe.port, protocol: 'http' }),
    // The simulator has no rate limit, and a day of renewals should not take a day.
    paceStripe: createPace(sandbox ? BACKGROUND_CALLS_PER_SECOND : Number.POSITIVE_INFINITY),
    sendMail: createMailer(awsAt(inbox.endpoint), () => SENDER, { configurationSet: () => 'local', log }),
    poster: httpPoster(LOOPBACK_ONLY),
    readMailAccount: createMailAccountReader(awsAt(inbox.endpoint), () => SENDER),
    // Nothing here limits the functions, which is like Lambda's usual quota, and the issuer is the runtime's own.
    readAwsAccount: async () => ({
      concurrency: 1000,
      workerConcurrency: workerConcurrencyOf(functions),
      signInMail: null,
    }),
    verifyToken: createTokenVerifier(() => issuer.settings),
    appUrl,
    apiOrigin: appUrl,
    chargingHeld,
    operatorEmails: () => [OPERATOR_EMAIL],
    log,
  };
}
