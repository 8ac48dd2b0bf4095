import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

test('anyone may read and cache the public plans, and nothing else of the club', async () => {
  const { dues, gym } = await startGym({ settings: { taxId: 'secret-tax-id', replyToEmail: 'secret@example.com' } });
  const second = await gym.plan({ name: 'Second', code: 'secret-code', sortOrder: 2 });
  await gym.plan({ name: 'First', sortOrder: 1 });
  await gym.plan({ name: 'secret hidden', isPublic: false });
  await gym.plan({ name: 'secret inactive', status: 'INACTIVE' });
  await gym.owner.post(`/membership-plans/${second.id}/stripe-price`, {});
  const read = (id) => dues.withHeaders({}).send('GET', `/public/${id}`);

  const { body, headers } = await read(gym.id);
  expect(body).toMatchObject({ name: 'Sample Gym', locale: 'en', takesCards: true, logoUrl: null, brandColor: null });
  expect(body.plans.map(({ name, price, billedBy }) => [name, price, billedBy])).toEqual([
    ['First', 30, 'DUES'],
    ['Second', 30, 'STRIPE'],
  ]);
  expect(JSON.stringify(body)).not.toMatch(/secret|acct_|price_|prod_|MemberCount|@/);
  expect(headers.get('cache-control')).toBe('public, max-age=60');

  const member = await gym.signUp();
  const { quote } = await member.api.post('/membership-subscriptions', { membershipPlanId: second.id, dryRun: true });
  expect(quote).toMatchObject({ total: 30, nextBillingDate: '2027-02-28', nextBillingAmount: 30 });

  expect((await read((await dues.gym({ stripeAccountId: null })).id)).body.takesCards).toBe(false);
  await gym.owner.patch('/tenant', { selfSignup: false });
  const refusals = await Promise.all([gym.id, 'no-such-club', 'NOT%23AN%20ID', 'x'.repeat(3000)].map(read));
  expect(refusals.map(({ status, body }) => [status, body])).toEqual(Array(4).fill([404, refusals[0].body]));
});
