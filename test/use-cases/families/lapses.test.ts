import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

test("a payer's first card does not revive a dependant's lapse that no sweep has written down", async () => {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  const payer = await gym.signUp();
  const { id: memberId } = await payer.api.post(`/members/${payer.id}/dependants`, {
    firstName: 'Sample',
    lastName: 'Child',
  });
  const order = { memberId, membershipPlanId: (await gym.plan()).id, payment: 'OFFLINE', autoRenew: true };
  const { subscription } = await gym.owner.post('/membership-subscriptions', order);
  // Becoming a customer wakes the family, so that is done before the lapse.
  await payer.api.post('/billing/portal', {});
  await dues.settle();
  await dues.local.post('/charging', { held: true });
  await dues.moveTo('2027-06-20', { skip: true });

  await dues.enterCard((await payer.api.post('/billing/portal', {})).url, CARDS.good);
  await dues.settle();
  await dues.local.post('/charging', { held: false });
  await dues.sweep();
  expect((await payer.me()).paymentMethod.last4).toBe('4242');
  expect(await payer.payments()).toEqual([]);
  expect(await gym.owner.get(`/membership-subscriptions/${subscription.id}`)).toMatchObject({
    status: 'EXPIRED',
    autoRenew: true,
  });
});
