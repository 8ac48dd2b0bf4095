import assert from 'node:assert/strict';

/** @import { Json } from '../../infra/local/client.ts' */

/** A member joins on 31 January and is billed through April, over HTTP alone. @param {string} url */
export async function runMainJob(url) {
  /** @param {string} path @param {{ token?: string, body?: object }} request @returns {Promise<Json>} */
  async function call(path, { token, body } = {}) {
    const headers = token ? { authorization: `Bearer ${token}` } : undefined;
    const response = await fetch(url + path, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) });
    if (!response.ok) assert.fail(`${path} answered ${response.status}: ${await response.text()}`);
    return response.headers.get('content-type')?.includes('json') ? response.json() : response.text();
  }
  /** @param {string} email @param {string} [tenantId] @returns {Promise<(path: string, body?: object) => Json>} */
  async function signIn(email, tenantId) {
    const { token } = await call('/_local/token', { body: { email, tenantId } });
    return (path, body) => call(`/api/v1${path}`, { token, body });
  }

  const operator = await signIn('operator@example.com');
  await operator('/tenants', { id: 'gym', name: 'Sample Gym', ownerEmail: 'owner@example.com' });
  const owner = await signIn('owner@example.com', 'gym');
  const terms = { price: 30, currency: 'USD', durationType: 'MONTHS', durationValue: 1, autoRenew: true };
  const plan = await owner('/membership-plans', { name: 'Monthly', ...terms });
  const person = await signIn('member@example.com', 'gym');
  const { member } = await person('/me', { firstName: 'Sample', lastName: 'Member' });
  const { checkoutUrl } = await person('/membership-subscriptions', { membershipPlanId: plan.id });
  const card = new URLSearchParams({ card: '4242424242424242' });
  await fetch(checkoutUrl, { method: 'POST', body: card, redirect: 'manual' });
  await call('/_local/settle', { body: {} });
  const renewals = ['2027-02-28', '2027-03-31', '2027-04-30'];
  for (const day of renewals) await call('/_local/clock', { body: { now: `${day}T10:00:00Z`, skip: true } });

  /** @type {Json[]} */
  const charges = (await call('/_local/stripe/charges?email=member@example.com')).data;
  assert.deepEqual(
    charges.map(({ at, amount, status }) => [at.slice(0, 10), amount, status]),
    ['2027-01-31', ...renewals].map((day) => [day, 3000, 'succeeded']),
  );
  /** @type {Json[]} */
  const mails = (await call('/_local/mail?to=member@example.com')).data;
  assert.equal(mails.filter(({ subject }) => /renewed/.test(subject)).length, 3);
  assert.equal((await person(`/members/${member.id}/entitlements`)).validUntil, '2027-05-31');

  // Each of these reads files that the package must bring.
  const [invoice] = (await person('/invoices')).data;
  assert.match(await person(`/invoices/${invoice.id}/pdf`), /^%PDF/);
  const [script] = /\/assets\/[^"]+\.js/.exec(await call('/')) ?? assert.fail('The web app has no script');
  assert.ok(await call(script));
  const [swagger] =
    /[^"]+swagger-ui-bundle\.js/.exec(await call('/docs')) ?? assert.fail('The API browser has no script');
  assert.ok(await call(swagger));
}
