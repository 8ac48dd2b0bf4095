import { OWN_ACCOUNT } from '../../platform/stripe.ts';
import { CONNECT_EVENTS, DEBIT_EVENTS, STRIPE_EVENTS } from '../../stripe/events.ts';
import type { WebhookEndpoint } from '../../stripe/webhook-endpoints.ts';
import { type Check, fail, pass } from './check.ts';

type Endpoint = Pick<WebhookEndpoint, 'url' | 'status' | 'application' | 'enabled_events'>;

export interface Expected {
  /** Each address at which this deployment takes webhooks, the best first. */
  urls: string[];
  /** The Stripe accounts that tenants use. */
  accounts: string[];
  /** Those of them that take direct debits. */
  debiting?: string[];
}

function checkEndpoints(
  name: string,
  whose: string,
  endpoints: Endpoint[],
  url: string | undefined,
  debits: boolean,
): Check {
  const enabled = endpoints.filter(({ status }) => status === 'enabled');
  if (endpoints.length === 0)
    return fail(name, `No endpoint sends Dues the events of ${whose}.`, `In Stripe, add one for ${url}`);
  if (enabled.length === 0) return fail(name, `The endpoint for ${whose} is disabled.`, 'Enable it in Stripe.');
  const sent = new Set(enabled.flatMap(({ enabled_events }) => enabled_events));
  const needed = [
    ...(enabled.some(({ application }) => application) ? CONNECT_EVENTS : STRIPE_EVENTS),
    ...(debits ? DEBIT_EVENTS : []),
  ];
  const missing = sent.has('*') ? [] : needed.filter((type) => !sent.has(type));
  return missing.length === 0
    ? pass(name, `The endpoint for ${whose} sends every event that Dues needs.`)
    : fail(name, `The endpoint for ${whose} leaves out events.`, `In Stripe, add: ${missing.join(', ')}`);
}

/** Stripe shows a signing secret only as it is made, so they can be counted but not compared. */
function checkSecrets(secrets: string[], endpoints: number): Check {
  const usable = new Set(secrets.filter((secret) => /^whsec_\S+$/.test(secret))).size;
  const counts = `Signing secrets: ${usable}. Enabled endpoints: ${endpoints}.`;
  return usable >= Math.max(1, endpoints)
    ? pass('stripe-signing-secrets', counts)
    : fail('stripe-signing-secrets', counts, `Put each endpoint's whsec_… in the secret's "webhookSecrets".`);
}

export function checkWebhooks(
  all: Endpoint[],
  secrets: string[],
  { urls, accounts, debiting = [] }: Expected,
): Check[] {
  const ours = all.filter(({ url }) => urls.includes(url.replace(/\?.*/, '')));
  // An endpoint that listens to connected accounts names the Connect application.
  const own = ours.filter(({ application }) => !application);
  const connect = ours.filter(({ application }) => application);
  const needsConnect = accounts.some((account) => account !== OWN_ACCOUNT);
  const needsOwn = accounts.includes(OWN_ACCOUNT) || !needsConnect;
  return [
    ...(needsOwn
      ? [checkEndpoints('stripe-webhook', 'your own account', own, urls[0], debiting.includes(OWN_ACCOUNT))]
      : []),
    ...(needsConnect
      ? [
          checkEndpoints(
            'stripe-connect-webhook',
            'connected accounts',
            connect,
            urls[0],
            debiting.some((account) => account !== OWN_ACCOUNT),
          ),
        ]
      : []),
    checkSecrets(secrets, ours.filter(({ status }) => status === 'enabled').length),
  ];
}
