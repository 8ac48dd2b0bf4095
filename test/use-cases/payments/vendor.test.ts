import Stripe from 'stripe';
import { expect, test } from 'vitest';
import { onAccount } from '../../../lib/platform/stripe.ts';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';
import { stripeObjects, subjects, tasksOf } from '../stripe-billing/stripe-gym.ts';

const now = '2027-04-01T10:00:00Z';

test('the portal offers cards alone, also where an earlier release configured it', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  const { client } = await dues.runtime.services.stripe();
  const earlier = { features: { payment_method_update: { enabled: true } }, metadata: { duesPortal: 'card' } };
  await client.v1.billingPortal.configurations.create(earlier, onAccount(gym.tenant.stripeAccountId));
  const { url } = await member.api.post('/billing/portal', {});
  expect(await (await fetch(url)).text()).toContain('<h1>Change your card</h1>');
  expect(stripeObjects(dues, gym, 'billing_portal.configuration')).toHaveLength(1);
});

test("the portal still opens where Stripe refuses Dues's list of payment methods", async () => {
  const { dues, gym } = await startGym({ expectErrors: /list of payment methods/ });
  const member = await gym.join(await gym.plan());
  dues.runtime.stripe.intercept(({ method, path }) =>
    method === 'POST' && path === '/v1/payment_method_configurations' ? { type: 'FAIL', status: 400 } : undefined,
  );
  for (let visit = 0; visit < 2; visit++) expect((await member.api.post('/billing/portal', {})).url).toMatch(/portal/);
  expect(stripeObjects(dues, gym, 'billing_portal.configuration')).toMatchObject([
    { features: { payment_method_update: { enabled: true }, subscription_cancel: { enabled: false } } },
  ]);
});

test('an amount under the minimum of the settlement currency is carried forward, and a large one in rupiah is charged', async () => {
  const { dues, gym } = await startGym({ now, expectErrors: /no clear answer/ });
  const plan = await gym.plan({ currency: 'TRY', price: 100 });
  const member = await gym.join(plan);
  await gym.owner.patch(`/membership-plans/${plan.id}`, { price: 15 });
  for (const day of ['2027-05-01', '2027-06-01']) await dues.moveTo(day, { skip: true });
  expect(await member.payments()).toEqual([
    ['2027-04-01', 10_000],
    ['2027-06-01', 3000],
  ]);
  expect([(await member.subscription()).currentPeriodEnd, await tasksOf(gym)]).toEqual(['2027-07-01', []]);

  const inRupiah = await gym.join(await gym.plan({ currency: 'IDR', price: 4_500_000 }));
  expect(await inRupiah.payments()).toEqual([['2027-06-01', 450_000_000]]);
});

test('a prevented dispute counts as lost if the money went back, and as won if it did not', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  const returned = [];
  for (const outcome of ['resolved', 'blocked']) {
    const member = await gym.join(plan);
    await dues.local.post('/stripe/dispute', { chargeId: (await member.charges())[0].id, outcome });
    await dues.settle();
    returned.push((await member.invoices())[0].amountRefunded);
  }
  expect(returned).toEqual([30, 0]);
});

test('a reissued card is charged on, but one whose brand changed waits for a new agreement', async () => {
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan();
  const [same, other] = [await gym.join(plan), await gym.join(plan)];
  await dues.local.post('/stripe/card', { email: same.email, card: CARDS.refundsFail, reissued: true });
  await dues.local.post('/stripe/card', { email: other.email, card: CARDS.otherGood, reissued: true });
  expect(await subjects(other)).toContain('Please save your new card');
  await dues.moveTo('2027-05-01', { skip: true });
  expect([(await same.charges()).length, (await other.charges()).length]).toEqual([2, 1]);
});

test('a charge is off-session only when the member is absent, and one that the bank questions is left with nothing waiting', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan());
  await member.api.post('/membership/renew', {});
  await dues.moveTo('2027-06-01', { skip: true });
  await member.cardBehavesAs(CARDS.needsAuthentication);
  await dues.moveTo('2027-06-10', { skip: true });
  expect((await member.api.send('POST', '/membership/renew', {})).body.code).toBe('AUTHENTICATION_REQUIRED');
  const charges = (await dues.items())
    .filter(({ kind, request }) => kind === 'attempt' && request.method === 'CARD')
    .toSorted((a, b) => a.startedAt.localeCompare(b.startedAt));
  expect(charges.map(({ request }) => request.params.off_session ?? false)).toEqual([false, true, false]);
  expect(stripeObjects(dues, gym, 'payment_intent').map(({ status }) => status)).not.toContain('requires_action');
});

test('a thin event is refused as what it is, and not for its signature', async () => {
  const { dues } = await startGym({ now });
  const payload = JSON.stringify({ id: 'evt_thin', object: 'v2.core.event', type: 'v1.payment_intent.succeeded' });
  const [secret] = dues.runtime.stripe.secrets.webhookSecrets;
  const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp: Date.parse(now) / 1000 });
  const reply = await fetch(`${dues.url}/api/v1/webhooks/stripe`, {
    method: 'POST',
    headers: { 'stripe-signature': signature },
    body: payload,
  });
  expect(await reply.json()).toMatchObject({ statusCode: 400, code: 'NOT_A_SNAPSHOT_EVENT' });
});
