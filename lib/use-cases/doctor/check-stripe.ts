import { type SchemeName, schemesOf } from '../../model/debit.ts';
import type { Tenant } from '../../model/tenant.ts';
import { batchesOf } from '../../platform/batches.ts';
import type { Services } from '../../platform/services.ts';
import { OWN_ACCOUNT, stripeError, UnusableSecret } from '../../platform/stripe.ts';
import { problemIn } from '../../stripe/failures.ts';
import { portalFaults } from '../../stripe/portal.ts';
import { examineAccount, type Standing } from '../../stripe/setup.ts';
import { listWebhookEndpoints } from '../../stripe/webhook-endpoints.ts';
import { type Check, fail, pass, reasonOf, warn } from './check.ts';
import { checkDebits } from './check-debits.ts';
import { checkWebhooks } from './check-webhooks.ts';

/** Few enough to stay inside Stripe's rate limit with a restricted key, whose every permission takes a request. */
const ACCOUNTS_AT_ONCE = 5;

/** In real milliseconds. The answer must be on its way within the API's 29 seconds. */
const TIME_FOR_ACCOUNTS = 15_000;

const TRY_AGAIN = "Try again, and see Stripe's status page if it goes on.";

// Stripe's own messages quote part of the key.
function silence(error: unknown): string {
  const status = stripeError(error)?.statusCode;
  return status ? `Stripe answered ${status}.` : 'Stripe did not answer.';
}

function keyTrouble(error: unknown): Check {
  const failed = (message: string, advice: string) => fail('stripe-key', message, advice);
  if (!stripeError(error) || error instanceof UnusableSecret)
    return failed(
      `The key could not be read: ${reasonOf(error)}`,
      'Store {"secretKey": "sk_…", "webhookSecrets": ["whsec_…"]} under the name that the stack was given.',
    );
  if (problemIn(error) === 'KEY')
    return failed('Stripe refuses the key.', 'Put a current key in the secret\'s "secretKey".');
  return failed(silence(error), TRY_AGAIN);
}

function checkStanding(name: string, account: string, { problem, canCharge, missing }: Standing): Check {
  const own = account === OWN_ACCOUNT;
  const whose = own ? 'your own account' : account;
  if (problem === 'DISCONNECTED')
    return fail(
      name,
      `Stripe gives no access to ${whose}.`,
      'Have the club connect it again, or give the tenant another.',
    );
  if (missing.length > 0)
    return fail(
      name,
      `The key lacks permissions on ${whose}.`,
      `In Stripe, give it${own ? '' : ', for connected accounts'}: ${missing.join('; ')}`,
    );
  if (problem === 'CANNOT_CHARGE')
    return fail(
      name,
      `Stripe does not let ${whose} take payments.`,
      `Give Stripe what that account's dashboard asks for${own ? '' : ', and see that it has the capability card_payments'}.`,
    );
  if (problem)
    return fail(
      name,
      `The key may not act on ${whose}.`,
      'Use a key of the platform that the account is connected to.',
    );
  return canCharge
    ? pass(name, `Dues can reach ${whose}, and it can take payments.`)
    : warn(
        name,
        `Dues can reach ${whose}, but may not ask whether it can take payments.`,
        'In Stripe, let the key read Accounts.',
      );
}

function checkPortal(name: string, faults: string[] | null): Check {
  if (!faults) return pass(name, 'Dues will configure the portal when a member first opens it.');
  return faults.length === 0
    ? pass(name, 'The portal offers cards alone, and no cancelling.')
    : warn(
        name,
        `The portal's configuration is wrong: ${faults.join('; ')}.`,
        "Open the portal once as a member, and Dues puts it right. If this stays, turn off all but cards in that account's payment methods.",
      );
}

async function checkAccount(
  services: Services,
  label: string,
  account: string,
  schemes: SchemeName[],
): Promise<Check[]> {
  const name = `stripe-account${label}`;
  try {
    const standing = await examineAccount(services, account);
    const portal = standing.problem
      ? []
      : [
          checkPortal(`stripe-portal${label}`, await portalFaults(services, account)),
          ...(await checkDebits(services, `stripe-debits${label}`, account, schemes)),
        ];
    return [checkStanding(name, account, standing), ...portal];
  } catch (error) {
    return [fail(name, silence(error), TRY_AGAIN)];
  }
}

/** Before any tenant has an account, the deployment's own is checked, since the first tenant gets it. */
async function checkAccounts(services: Services, tenants: Tenant[]): Promise<Check[]> {
  const held = tenants.flatMap(({ id, stripeAccountId: account, ...tenant }) =>
    account ? [{ label: `:${id}`, account, schemes: schemesOf(tenant) }] : [],
  );
  const waiting = held.length > 0 ? held : [{ label: '', account: OWN_ACCOUNT, schemes: [] }];
  const timeUp = AbortSignal.timeout(TIME_FOR_ACCOUNTS);
  const checks: Check[] = [];
  for (const batch of batchesOf(ACCOUNTS_AT_ONCE, waiting)) {
    const found = batch.map(({ label, account, schemes }) =>
      timeUp.aborted
        ? [
            warn(
              `stripe-account${label}`,
              'There was no time left to check it.',
              'The daily reconciliation also finds an account that is out of reach.',
            ),
          ]
        : checkAccount(services, label, account, schemes),
    );
    checks.push(...(await Promise.all(found)).flat());
  }
  return checks;
}

async function checkEndpoints(services: Services, tenants: Tenant[], urls: string[]): Promise<Check[]> {
  const { webhookSecrets } = await services.stripe();
  const accounts = tenants.flatMap(({ stripeAccountId }) => stripeAccountId ?? []);
  const debiting = tenants.flatMap((tenant) => (schemesOf(tenant).length > 0 && tenant.stripeAccountId) || []);
  try {
    return checkWebhooks(await listWebhookEndpoints(services), webhookSecrets, { urls, accounts, debiting });
  } catch (error) {
    if (problemIn(error) !== 'PERMISSION') throw error;
    return [
      fail(
        'stripe-webhook',
        'The key may not list webhook endpoints.',
        'In Stripe, let the key read Webhook Endpoints.',
      ),
    ];
  }
}

/** `urls` are the addresses at which this deployment takes webhooks, the best first. */
export async function checkStripe(services: Services, tenants: Tenant[], urls: string[]): Promise<Check[]> {
  try {
    const endpoints = await checkEndpoints(services, tenants, urls);
    const key = (await services.stripe()).livemode
      ? pass('stripe-key', 'Stripe accepts the live key.')
      : warn('stripe-key', 'Stripe accepts the key, but it is a test key.', 'Store a live key to take real payments.');
    return [key, ...endpoints, ...(await checkAccounts(services, tenants))];
  } catch (error) {
    return [keyTrouble(error)];
  }
}
