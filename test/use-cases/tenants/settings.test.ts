import { expect, test } from 'vitest';
import { tenantOfStripeAccount } from '../../../lib/store/directory.ts';
import { startGym } from '../../support/dues.ts';

test('a change keeps the other settings, and every wrong field is named at once', async () => {
  const { gym } = await startGym();
  await Promise.all([
    gym.owner.patch('/tenant', { defaultCurrency: ' try ' }),
    gym.owner.patch('/tenant', { locale: 'tr' }),
  ]);
  const { body } = await gym.owner.send('PATCH', '/tenant', {
    timeZone: 'Mars/Base',
    gracePeriodDays: 31,
    name: 'New',
    colour: 1,
  });
  expect(body.errors.map(({ field }) => field)).toEqual(['timeZone', 'gracePeriodDays', 'colour']);
  expect(await gym.owner.get('/tenant')).toEqual({ ...gym.tenant, defaultCurrency: 'TRY', locale: 'tr' });
});

test('only admins see the Stripe account, and visitors see the club only while they may sign up', async () => {
  const { dues, gym } = await startGym();
  const { stripeAccountId: _hidden, ...shown } = gym.tenant;
  const visitor = await dues.signIn('visitor@example.com', gym.id);
  expect(await (await gym.signUp()).api.get('/tenant')).toEqual(shown);
  expect(await visitor.get('/tenant')).toEqual(shown);
  await gym.owner.patch('/tenant', { selfSignup: false });
  expect((await visitor.send('GET', '/tenant')).status).toBe(403);
});

test('the operator alone sets features and the Stripe account, which serves one tenant', async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym();
  const { stripeAccountId } = gym.tenant;
  const change = ({ id }, body) => gym.operator.send('PATCH', `/tenants/${id}`, body);
  expect((await gym.owner.send('PATCH', '/tenant', { features: [] })).status).toBe(403);
  expect((await gym.owner.send('PATCH', '/tenant', { stripeAccountId: 'acct_mine' })).status).toBe(403);
  expect((await change(other, { stripeAccountId })).body.code).toBe('STRIPE_ACCOUNT_TAKEN');

  await change(gym, { stripeAccountId: null, features: [] });
  expect(await gym.operator.get(`/tenants/${gym.id}`)).toMatchObject({ stripeAccountId: null, features: [] });
  expect((await change(other, { stripeAccountId })).status).toBe(200);
  const holder = (account) => tenantOfStripeAccount(dues.runtime.services.table, account);
  expect([await holder(stripeAccountId), await holder(other.tenant.stripeAccountId)]).toEqual([other.id, null]);
  expect((await change({ id: 'nobody' }, {})).status).toBe(404);
});
