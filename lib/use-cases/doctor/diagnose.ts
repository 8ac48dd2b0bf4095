import type { Tenant } from '../../model/tenant.ts';
import type { Services } from '../../platform/services.ts';
import { stripeError } from '../../platform/stripe.ts';
import { itemKey, locate } from '../../platform/table/collection.ts';
import { readItems, type Table } from '../../platform/table/reads.ts';
import { allTenantIds } from '../../store/directory.ts';
import { openItem } from '../../store/open-item.ts';
import { tenants as tenantItems } from '../../store/tenant-items.ts';
import { listWebhookEndpoints } from '../../stripe/webhook-endpoints.ts';
import { type Check, fail, pass, reasonOf, warn } from './check.ts';
import { checkAws } from './check-aws.ts';
import { checkMail } from './check-mail.ts';
import { checkAppUrl, checkCharging, checkOperators, checkTenants } from './check-settings.ts';
import { checkWebhooks, type Expected } from './check-webhooks.ts';

async function stripeAccountsOfTenants(table: Table): Promise<(string | null)[]> {
  const keys = (await allTenantIds(table)).map((id) => itemKey(id, locate(tenantItems, {})));
  return (await readItems(table, keys)).flatMap((item) => (item ? [openItem<Tenant>(item).stripeAccountId] : []));
}

function stripeTrouble(error: unknown): Check {
  const failed = (message: string, advice: string) => fail('stripe-key', message, advice);
  const fromStripe = stripeError(error);
  if (!fromStripe)
    return failed(
      `The key could not be read: ${reasonOf(error)}`,
      'Store {"secretKey": "sk_…", "webhookSecrets": ["whsec_…"]} under the name that the stack was given.',
    );
  // Stripe's own messages quote part of the key.
  const { statusCode } = fromStripe;
  if (statusCode === 401) return failed('Stripe refuses the key.', 'Put a current key in the secret\'s "secretKey".');
  if (statusCode === 403)
    return failed('The key may not list webhook endpoints.', 'In Stripe, let the key read Webhook Endpoints.');
  return failed(
    statusCode ? `Stripe answered ${statusCode}.` : 'Stripe did not answer.',
    "Try again, and see Stripe's status page if it goes on.",
  );
}

async function checkStripe(services: Services, expected: Expected): Promise<Check[]> {
  const { livemode, webhookSecrets } = await services.stripe();
  const endpoints = await listWebhookEndpoints(services);
  return [
    livemode
      ? pass('stripe-key', 'Stripe accepts the live key.')
      : warn('stripe-key', 'Stripe accepts the key, but it is a test key.', 'Store a live key to take real payments.'),
    ...checkWebhooks(endpoints, webhookSecrets, expected),
  ];
}

/** Only reads. A service that is down fails its own check, and the others still run. */
export async function diagnose(services: Services, webhookUrls: string[]): Promise<Check[]> {
  const { tenants, accounts } = await stripeAccountsOfTenants(services.table).then(
    (all) => ({ tenants: checkTenants(all.length), accounts: all.filter((account) => account !== null) }),
    (error) => ({
      tenants: fail('tenants', `The table could not be read: ${reasonOf(error)}`, 'See that it exists and is active.'),
      accounts: [],
    }),
  );
  const [stripe, mail, aws] = await Promise.all([
    checkStripe(services, { urls: webhookUrls, accounts }).catch((error) => [stripeTrouble(error)]),
    services
      .readMailAccount()
      .then(checkMail, (error) => [
        fail('ses-sending', `SES could not be asked: ${reasonOf(error)}`, "See that the stack's region offers SES."),
      ]),
    checkAws(services.readAwsAccount),
  ]);
  return [
    checkAppUrl(services.appUrl()),
    checkOperators(services.operatorEmails()),
    checkCharging(services.chargingHeld()),
    tenants,
    ...stripe,
    ...mail,
    ...aws,
  ];
}
