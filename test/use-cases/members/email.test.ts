import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';
import { stripeObjects } from '../stripe-billing/stripe-gym.ts';

test("a changed name or email reaches Stripe's customer, also when Stripe is down at that moment", async () => {
  const { dues, gym } = await startGym({ expectErrors: /could not say/ });
  const member = await gym.join(await gym.plan());
  async function atStripeAfter(edit) {
    await gym.owner.patch(`/members/${member.id}`, edit);
    await dues.settle();
    return stripeObjects(dues, gym, 'customer');
  }
  expect(await atStripeAfter({ email: 'new@example.com' })).toMatchObject([{ email: 'new@example.com' }]);

  await dues.faults({ failWith: { status: 503, times: 100 } });
  await atStripeAfter({ lastName: 'Renamed' });
  expect(await atStripeAfter({ email: null })).toMatchObject([{ name: 'Sample Member' }]);
  await dues.faults({});
  await dues.sweep();
  expect(stripeObjects(dues, gym, 'customer')).toMatchObject([{ name: 'Sample Renamed', email: null }]);

  const calls = [];
  dues.runtime.stripe.intercept((call) => void calls.push(call));
  await atStripeAfter({ phone: '555 0100' });
  await dues.sweep();
  expect(calls).toEqual([]);
});

test("giving an older record a member's email does not change who signs in with it", async () => {
  const { gym } = await startGym();
  const older = await gym.owner.post('/members', { firstName: 'Older', lastName: 'Record' });
  const member = await gym.signUp();
  await gym.owner.patch(`/members/${older.id}`, { email: member.email });
  await gym.owner.post('/members', { firstName: 'Newer', lastName: 'Record', email: member.email });
  expect((await member.me()).id).toBe(member.id);
});

test('an email that changes while the club is on another Stripe account is right when the club goes back', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  await gym.operator.patch(`/tenants/${gym.id}`, { stripeAccountId: 'acct_other' });
  await gym.owner.patch(`/members/${member.id}`, { email: 'new@example.com' });
  await dues.settle();
  await gym.operator.patch(`/tenants/${gym.id}`, { stripeAccountId: gym.tenant.stripeAccountId });
  await dues.settle();
  expect(stripeObjects(dues, gym, 'customer')).toMatchObject([{ email: 'new@example.com' }]);
});
