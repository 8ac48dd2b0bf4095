import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { handOverNumbers } from '../../infra/hand-over-numbers.ts';
import { everyPage } from '../support/drive.ts';
import { startDues, startGym } from '../support/dues.ts';

/** A club gives one number before the restore point and two after it. The copy is a table of its own. */
async function restoredCopy() {
  const { dues, gym } = await startGym({ settings: { stripeAccountId: null }, expectErrors: /A message failed/ });
  const { id: membershipPlanId } = await gym.plan({ autoRenew: false });
  async function sell({ settle }, owner) {
    const { id } = await owner.post('/members', { firstName: 'Sample', lastName: 'Cash', membershipPlanId });
    await settle();
    return (await owner.get(`/invoices?memberId=${id}`)).data[0].documentNumber;
  }
  await sell(dues, gym.owner);
  const items = await dues.items();
  const { now: restoredTo } = await dues.local.get('/clock');
  await sell(dues, gym.owner);
  expect(await sell(dues, gym.owner)).toBe('2027-000003');

  let loading = true;
  const copy = await startDues({
    now: '2027-01-31T12:00:00Z',
    adjustServices: (services) => ({ ...services, enqueue: async (...all) => loading || services.enqueue(...all) }),
  });
  const { table } = copy.runtime.services;
  for (const Item of items) await table.client.send(new PutCommand({ TableName: table.name, Item }));
  await copy.settle();
  loading = false;
  const owner = await copy.signIn(gym.ownerEmail, gym.id);
  return {
    handOver: () => handOverNumbers(dues.runtime.services.table, table, copy.runtime.services.now),
    async catchUp() {
      await copy.local.post('/charging', { held: true });
      await copy.local.post('/reconcile', { restoredTo, billedUntil: '2027-01-31T11:00:00Z' });
      await copy.local.post('/charging', { held: false });
    },
    sellOnOld: () => sell(dues, gym.owner),
    sellOnCopy: () => sell(copy, owner),
    gaps: async () =>
      (await everyPage(owner, '/events')).flatMap(({ type, data }) =>
        type === 'TENANT_NUMBERS_SKIPPED' ? data.gaps : [],
      ),
  };
}

test('a restored table resumes above the old one, which gives no more numbers, and the gap is recorded', async () => {
  const { handOver, catchUp, sellOnOld, sellOnCopy, gaps } = await restoredCopy();
  expect(await handOver()).toMatchObject([{ from: '2027-000002', to: '2027-000003' }]);
  expect(await handOver()).toEqual([]);
  await catchUp();
  expect([await sellOnOld(), await sellOnCopy()]).toEqual([null, '2027-000004']);
  expect(await gaps()).toEqual([{ from: '2027-000002', to: '2027-000003' }]);
});

test('without the old table, the catch-up leaps once over whatever may have been given', async () => {
  const { catchUp, sellOnCopy, gaps } = await restoredCopy();
  await catchUp();
  await catchUp();
  expect(await sellOnCopy()).toBe('2027-100002');
  expect(await gaps()).toContainEqual({ from: '2027-000002', to: '2027-100001' });
});
