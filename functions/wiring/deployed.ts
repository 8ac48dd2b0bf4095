import { createAwsAccountReader } from '../../lib/platform/aws-account.ts';
import { instant } from '../../lib/platform/calendar.ts';
import { createLog } from '../../lib/platform/log.ts';
import { createMailAccountReader } from '../../lib/platform/mail-account.ts';
import { createMailer } from '../../lib/platform/mailer.ts';
import { createPublicPoster } from '../../lib/platform/outbound/public-poster.ts';
import { createPace } from '../../lib/platform/pace.ts';
import { createEnqueue } from '../../lib/platform/queues.ts';
import { readStripeSecrets } from '../../lib/platform/secrets.ts';
import { connectTable, randomToken, type Services } from '../../lib/platform/services.ts';
import { connectStripe } from '../../lib/platform/stripe.ts';
import { createTokenVerifier } from '../../lib/platform/tokens.ts';
import { BACKGROUND_CALLS_PER_SECOND } from '../../lib/use-cases/payments/stripe-budget.ts';
import { type FunctionDefinition, type Handler, queueUrlVariable } from './definition.ts';

/** The SDK waits for ever by default, which would turn one stuck connection into a timed-out function. */
const aws = { requestHandler: { connectionTimeout: 2000, requestTimeout: 5000, throwOnRequestTimeout: true } };

/** Apart from the settings, so that the deployment check can see which of them each adapter asks for. */
const adapters = {
  connectTable,
  createEnqueue,
  connectStripe,
  readStripeSecrets,
  createMailer,
  createPublicPoster,
  createMailAccountReader,
  createAwsAccountReader,
  createTokenVerifier,
};

/** The real clock, the real Stripe and the deployment's own issuer. No setting points them elsewhere. */
export function deployedServices(env = process.env, use = adapters): Services {
  function setting(name: string): string {
    const value = env[name];
    if (value === undefined) throw new Error(`The environment variable ${name} is not set`);
    return value;
  }

  const listSetting = (name: string) =>
    setting(name)
      .split(',')
      .map((part) => part.trim())
      .filter(Boolean);

  const secretSource = () => {
    const parameterName = env.STRIPE_PARAMETER_NAME;
    return parameterName ? { parameterName } : { secretId: setting('STRIPE_SECRET_ID') };
  };
  const log = createLog(setting('DEPLOYMENT'), (line) => process.stdout.write(`${JSON.stringify(line)}\n`));
  return {
    now: () => instant(Date.now()),
    randomToken,
    table: use.connectTable(setting('TABLE_NAME'), aws),
    enqueue: use.createEnqueue(aws, (queueName) => setting(queueUrlVariable(queueName))),
    stripe: use.connectStripe(() => use.readStripeSecrets(secretSource())),
    paceStripe: createPace(BACKGROUND_CALLS_PER_SECOND),
    chargingHeld: () => env.CHARGING === 'held',
    sendMail: use.createMailer(aws, () => setting('MAIL_FROM'), {
      configurationSet: () => env.MAIL_CONFIGURATION_SET,
      log,
    }),
    poster: use.createPublicPoster(),
    readMailAccount: use.createMailAccountReader(aws, () => setting('MAIL_FROM')),
    readAwsAccount: use.createAwsAccountReader(aws, () => ({
      workerConcurrency: Number(setting('WORKER_CONCURRENCY')),
      userPoolId: env.USER_POOL_ID,
    })),
    verifyToken: use.createTokenVerifier(() => ({
      issuer: setting('JWT_ISSUER'),
      audience: listSetting('JWT_AUDIENCE'),
      jwksUri: env.JWT_JWKS_URI || undefined,
    })),
    appUrl: () => setting('APP_URL'),
    apiOrigin: () => setting('API_ORIGIN'),
    operatorEmails: () => listSetting('OPERATOR_EMAILS').map((email) => email.toLowerCase()),
    log,
  };
}

/** The handler that Lambda calls. It connects on first use, so that importing a definition has no effect. */
export function deployed<Event, Result>(definition: FunctionDefinition<Event, Result>): Handler<Event, Result> {
  let handler: Handler<Event, Result> | undefined;
  return (event, context) => {
    handler ??= definition.createHandler(deployedServices());
    return handler(event, context);
  };
}
