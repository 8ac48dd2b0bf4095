import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { checkGateway } from '../../cli/check-gateway.ts';
import { connectStripe } from '../../lib/platform/stripe.ts';
import { STRIPE_EVENTS } from '../../lib/stripe/events.ts';
import { checkAws } from '../../lib/use-cases/doctor/check-aws.ts';
import { checkAppUrl, checkOperators } from '../../lib/use-cases/doctor/check-settings.ts';
import { startDues } from '../support/dues.ts';
import { runDues } from './run-dues.ts';

/** `replaced` holds services to put in place of the doctor's own. */
async function startPatient() {
  const replaced = {};
  const dues = await startDues({
    adjustServices: (services, { name }) =>
      name === 'doctor' ? new Proxy(services, { get: (own, key) => replaced[key] ?? own[key] }) : services,
  });
  const operator = await dues.signIn('operator@example.com');
  const withStatus = async (wanted) =>
    Object.fromEntries(
      (await operator.get('/doctor')).checks
        .filter(({ status }) => status === wanted)
        .map(({ name, message, advice }) => [name, `${message} ${advice}`]),
    );
  return { dues, replaced, failures: () => withStatus('FAIL'), warnings: () => withStatus('WARN') };
}

const saying = (pattern) => expect.stringMatching(pattern);

test('the command passes a sound deployment, and fails a broken one with what to do', async () => {
  const { dues } = await startPatient();
  const gym = await dues.gym();
  await dues.gym({ stripeAccountId: 'self' });
  const sound = await runDues(['doctor', '--url', dues.url]);
  expect(sound).toMatchObject({ code: 0, stdout: saying(/WARN {2}stripe-key[\s\S]*19 passed, 1 warned, 0 failed/) });

  await dues.local.post('/charging', { held: true });
  expect(await runDues(['doctor', '--url', dues.url])).toMatchObject({
    code: 1,
    stdout: saying(/FAIL {2}charging .*\n +Finish the catch-up/),
  });
  expect(await runDues(['doctor', '--url', dues.url, '--email', gym.ownerEmail])).toMatchObject({
    code: 1,
    stderr: saying(/403/),
  });
});

test("each fault in Stripe's key and endpoints is found", async () => {
  const { dues, replaced, failures, warnings } = await startPatient();
  const { services, stripe } = dues.runtime;
  const endpoints = (await services.stripe()).client.v1.webhookEndpoints;
  const storeSecrets = (secrets) => {
    const at = { host: '127.0.0.1', port: stripe.port, protocol: 'http' };
    replaced.stripe = connectStripe(async () => ({ ...stripe.secrets, ...secrets }), at);
  };
  expect(await warnings()).toHaveProperty('tenants');

  storeSecrets({ webhookSecrets: ['whsec_only_one'] });
  expect(await failures()).toEqual({ 'stripe-signing-secrets': saying(/secrets: 1.*endpoints: 2/) });
  storeSecrets({ secretKey: 'sk_test_rolled' });
  expect(await failures()).toEqual({ 'stripe-key': saying(/refuses the key/) });
  replaced.stripe = () => Promise.reject(new Error('No such secret'));
  expect(await failures()).toEqual({ 'stripe-key': saying(/could not be read: No such secret/) });
  storeSecrets({});

  await endpoints.update('we_platform', { enabled_events: STRIPE_EVENTS.filter((type) => type !== 'refund.failed') });
  expect(await failures()).toEqual({ 'stripe-webhook': saying(/add: refund.failed$/) });
  await endpoints.update('we_platform', { enabled_events: STRIPE_EVENTS, disabled: true });
  expect(await failures()).toEqual({ 'stripe-webhook': saying(/disabled/) });
  await endpoints.update('we_platform', { disabled: false });

  await endpoints.update('we_connect', { url: `${dues.url}/elsewhere` });
  expect(await failures()).toEqual({});
  await dues.gym({ stripeAccountId: 'acct_connected' });
  expect(await failures()).toEqual({ 'stripe-connect-webhook': saying(`add one for ${dues.url}/api/v1/webhooks`) });
});

test("each tenant's account, a restricted key's permissions and the portal are checked", async () => {
  const { dues, replaced, failures, warnings } = await startPatient();
  const { services, stripe } = dues.runtime;
  const [gone, restricted, sound] = [await dues.gym(), await dues.gym(), await dues.gym()];
  await dues.local.post('/stripe/account', { account: gone.tenant.stripeAccountId, connected: false });
  await dues.local.post('/stripe/account', { account: restricted.tenant.stripeAccountId, chargesEnabled: false });
  expect(await failures()).toEqual({
    [`stripe-account:${gone.id}`]: saying(/no access.*connect it again/),
    [`stripe-account:${restricted.id}`]: saying(/take payments/),
  });

  const paidOutOnly = { account: restricted.tenant.stripeAccountId, chargesEnabled: true, takesCards: false };
  await dues.local.post('/stripe/account', paidOutOnly);
  expect((await failures())[`stripe-account:${restricted.id}`]).toMatch(/card_payments/);

  const earlier = { features: { payment_method_update: { enabled: true } }, metadata: { duesPortal: 'card' } };
  const { v1 } = (await services.stripe()).client;
  await v1.billingPortal.configurations.create(earlier, { stripeContext: sound.tenant.stripeAccountId });
  expect((await warnings())[`stripe-portal:${sound.id}`]).toMatch(/default ways to pay/);
  await (await sound.signUp()).api.post('/billing/portal', {});
  expect((await warnings())[`stripe-portal:${sound.id}`]).toBeUndefined();

  const restrict = (lacks) => {
    const secrets = { ...stripe.secrets, secretKey: stripe.restrictedKey(lacks) };
    replaced.stripe = connectStripe(async () => secrets, { host: '127.0.0.1', port: stripe.port, protocol: 'http' });
  };
  restrict(['refunds:write', 'disputes', 'webhook_endpoints']);
  expect(await failures()).toMatchObject({
    'stripe-webhook': saying(/read Webhook Endpoints/),
    [`stripe-account:${sound.id}`]: saying(/accounts: Charges and Refunds: write; Disputes: read$/),
  });
  restrict(['account']);
  expect((await warnings())[`stripe-account:${sound.id}`]).toMatch(/read Accounts/);
});

test('each fault in SES is found, and a service that is down fails only its own check', async () => {
  const { dues, replaced, failures, warnings } = await startPatient();
  const { account } = dues.runtime.inbox;
  const sound = { ...account };
  const failuresWith = (change) => {
    Object.assign(account, sound, change);
    return failures();
  };
  expect(await failuresWith({ enabled: false })).toEqual({ 'ses-sending': saying(/paused/) });
  expect(await failuresWith({ sandbox: true })).toEqual({ 'ses-quota': saying(/sandbox.*production access/) });
  expect(await failuresWith({ sentInLastDay: 50_000 })).toEqual({ 'ses-quota': saying(/higher quota/) });
  expect(await failuresWith({ sentInLastDay: 40_000 })).toEqual({});
  expect(await warnings()).toHaveProperty('ses-quota');
  expect(await failuresWith({ identities: { 'dues@example.com': 'Pending' } })).toEqual({
    'ses-sender': saying(/dues@example.com/),
  });
  expect(await failuresWith({ dailyQuota: -1, identities: { 'dues@example.com': 'Success' } })).toEqual({});
  expect(await warnings()).not.toHaveProperty('ses-dkim');
  await failuresWith({ dkim: {} });
  expect(await warnings()).toHaveProperty('ses-dkim', saying(/spam.*Set mailDomain/));
  await failuresWith({ dkim: { 'example.com': 'Pending' } });
  expect(await warnings()).toHaveProperty('ses-dkim', saying(/in DNS/));

  const down = () => Promise.reject(new Error('Timed out'));
  Object.assign(replaced, {
    readMailAccount: down,
    readAwsAccount: down,
    table: { name: 'dues', client: { send: down } },
  });
  expect(await failures()).toEqual({
    'ses-sending': saying(/Timed out/),
    'aws-account': saying(/Timed out/),
    tenants: saying(/Timed out/),
  });
});

test.each([
  [{ concurrency: 10, signInMail: 'COGNITO' }, ['FAIL', 'WARN']],
  [{ concurrency: 30, signInMail: 'SES' }, ['WARN', 'PASS']],
  [{ concurrency: 1000, signInMail: null }, ['PASS', 'PASS']],
])('an account with %j gets %j for its concurrency and its sign-up mail', async (account, statuses) => {
  const checks = await checkAws(async () => ({ ...account, workerConcurrency: 23 }));
  expect(checks.map(({ status }) => status)).toEqual(statuses);
});

test('a gateway that may not invoke the default function fails the preflight and the unknown path', async () => {
  const gateway = createServer((_, response) => response.writeHead(500).end('{"message":"Internal Server Error"}'));
  await once(gateway.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void gateway.close());
  expect(await checkGateway(`http://127.0.0.1:${gateway.address().port}`)).toMatchObject([
    { name: 'preflight', status: 'FAIL', message: saying(/got 500/) },
    { name: 'unknown-path', status: 'FAIL', message: saying(/got 500/) },
  ]);
});

test('an address that members cannot use, or a mistyped operator, fails', () => {
  const urls = ['https://club.example.com', 'http://club.example.com', 'club.example.com'];
  expect(urls.map((url) => checkAppUrl(url).status)).toEqual(['PASS', 'FAIL', 'FAIL']);
  expect(checkOperators(['a@example.com', 'b@example.com c@example.com']).status).toBe('FAIL');
});
