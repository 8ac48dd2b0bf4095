import { DeleteCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { CARDS, everyPage } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

/** Copies the table. What it answers with puts the copy back, and then follows the runbook up to the catch-up. */
async function backUp(dues) {
  const copy = await dues.items();
  const { now: restoredTo } = await dues.local.get('/clock');
  const { client, name: TableName } = dues.runtime.services.table;
  return async ({ held = true } = {}) => {
    const current = await dues.items();
    const { now: billedUntil } = await dues.local.get('/clock');
    await dues.local.post('/charging', { held });
    for (const { pk, sk } of current.filter((item) => !copy.some(({ pk, sk }) => pk === item.pk && sk === item.sk)))
      await client.send(new DeleteCommand({ TableName, Key: { pk, sk } }));
    for (const Item of copy) await client.send(new PutCommand({ TableName, Item }));
    return { restoredTo, billedUntil };
  };
}

async function release(dues) {
  await dues.local.post('/charging', { held: false });
  await dues.sweep();
}

const renewTwice = async (dues) => {
  for (const day of ['2027-02-28', '2027-03-31', '2027-04-02']) await dues.moveTo(day, { skip: true });
};
const periods = async (member) =>
  (await member.invoices()).map(({ id, status, total, periodStart, periodEnd }) => [
    id,
    status,
    total,
    periodStart,
    periodEnd,
  ]);

test('without the runbook, a restore charges two months again', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  const restore = await backUp(dues);
  await renewTwice(dues);
  const times = await restore({ held: false });
  expect((await dues.local.send('POST', '/reconcile', times)).status).toBe(409);
  await dues.sweep();
  expect(await member.payments()).toHaveLength(5);
});

test('with it, the periods paid since are recorded in order, and nobody is charged or mailed again', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  const [steady, early, retried] = [await gym.join(plan), await gym.join(plan), await gym.join(plan)];
  const trying = await gym.join(await gym.plan({ trialDays: 28 }));
  const everyone = [steady, early, retried, trying];
  const restore = await backUp(dues);

  await dues.moveTo('2027-02-20', { skip: true });
  await early.api.post('/membership/renew', {});
  await retried.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-02-28', { skip: true });
  await retried.cardBehavesAs(CARDS.good);
  await gym.owner.post(`/invoices/${(await steady.invoices())[1].id}/refund`, { amount: 5 });
  for (const day of ['2027-03-03', '2027-03-31', '2027-04-02']) await dues.moveTo(day, { skip: true });
  const state = () =>
    Promise.all(everyone.map(async (one) => [await periods(one), await one.charges(), (await one.mails()).length]));
  const before = await state();

  const times = await restore();
  await dues.sweep();
  expect(await steady.invoices()).toHaveLength(1);
  expect((await steady.door()).access).toBe('FULL');
  expect(await steady.api.send('POST', '/membership/renew', {})).toMatchObject({ status: 503 });
  await dues.local.post('/reconcile');
  await dues.local.post('/reconcile', times);
  await dues.local.post('/reconcile', times);
  await release(dues);

  expect(await state()).toEqual(before);
  expect((await steady.invoices())[1].amountRefunded).toBe(5);
  await dues.local.post('/reconcile');
  expect(await everyPage(gym.owner, '/tasks')).toMatchObject([{ memberId: steady.id, amount: 5 }]);
  await dues.moveTo('2027-04-30', { skip: true });
  expect((await steady.payments()).map(([day]) => day)).toEqual([
    '2027-01-31',
    '2027-02-28',
    '2027-03-31',
    '2027-04-30',
  ]);
});

test('what cannot be placed goes to staff, and is not charged again', async () => {
  const { dues, gym } = await startGym();
  const [plan, dearer, repriced] = [await gym.plan(), await gym.plan({ price: 60 }), await gym.plan()];
  const [upgraded, left, raised] = [await gym.join(plan), await gym.join(plan), await gym.join(repriced)];
  const restore = await backUp(dues);

  // On the first day the upgrade costs what a renewal would, and must not be taken for one.
  await upgraded.api.post(`/members/${upgraded.id}/membership/change-plan`, { membershipPlanId: dearer.id });
  await left.act('cancel');
  await gym.owner.patch(`/membership-plans/${repriced.id}`, { price: 35, grandfatherPricing: false });
  const newcomer = await gym.join(plan);
  await renewTwice(dues);
  const charges = () => Promise.all([upgraded, left, raised, newcomer].map((one) => one.charges()));
  const before = await charges();

  await dues.local.post('/reconcile', await restore());
  await release(dues);
  expect(await charges()).toEqual(before);
  expect((await raised.invoices()).map(({ total }) => total)).toEqual([30, 35, 35]);
  expect(await upgraded.invoices()).toHaveLength(1);
  const tasks = await everyPage(gym.owner, '/tasks');
  const amountsFor = (id) => tasks.flatMap(({ memberId, amount }) => (memberId === id ? [amount] : [])).toSorted();
  expect([upgraded.id, left.id, raised.id, null].map(amountsFor)).toEqual([[30, 60, 60], [null], [], [30, 30, 30]]);
});

test('a renewal that fell due only after billing stopped is charged on release', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  const restore = await backUp(dues);
  await dues.moveTo('2027-02-27', { skip: true });
  const times = await restore();
  await dues.moveTo('2027-03-02', { skip: true });
  await dues.local.post('/reconcile', times);
  expect(await member.payments()).toHaveLength(1);
  await release(dues);
  expect((await member.payments()).map(([day]) => day)).toEqual(['2027-01-31', '2027-03-02']);
});

test('what Stripe billed since is recorded, or goes to staff for as long as it is not linked', async () => {
  const { dues, gym } = await startGym();
  const billed = await gym.owner.post(`/membership-plans/${(await gym.plan()).id}/stripe-price`, {});
  const steady = await gym.join(billed);
  const switched = await gym.join(await gym.plan({ durationValue: 12 }));
  const first = switched.subscriptionId;
  const restore = await backUp(dues);

  await switched.act('cancel');
  await switched.buy(billed);
  await gym.join(billed);
  const { id } = await dues.local.post('/stripe/subscription', {
    priceId: billed.stripePriceId,
    email: 'a@example.com',
  });
  await gym.owner.post('/imports', `Name,Stripe subscription id\nSample Linked,${id}`);
  await dues.moveTo('2027-03-01', { skip: true });
  const mails = await steady.mails();

  await dues.local.post('/reconcile', await restore());
  expect(await steady.invoices()).toMatchObject([{ status: 'PAID' }, { status: 'PAID' }]);
  expect(await steady.mails()).toEqual(mails);
  expect((await gym.owner.get(`/membership-subscriptions/${first}`)).autoRenew).toBe(false);
  const taskCounts = async () => {
    const tasks = await everyPage(gym.owner, '/tasks');
    return [steady.id, switched.id, null].map((id) => tasks.filter(({ memberId }) => memberId === id).length);
  };
  // Two invoices each: the member who switched; and the newcomer and the linked one, who are members no more.
  expect(await taskCounts()).toEqual([0, 2, 4]);

  await release(dues);
  await dues.moveTo('2027-04-01', { skip: true });
  await dues.local.post('/reconcile');
  expect(await taskCounts()).toEqual([0, 3, 5]);
});

test('debits that have cleared, are on their way, or were sent again are all entered, and none is sent twice', async () => {
  const { dues, gym } = await startGym({ settings: { paymentMethods: ['card', 'us_bank_account'] } });
  const plan = await gym.plan();
  const [steady, retried] = [await gym.signUp(), await gym.signUp()];
  for (const member of [steady, retried]) {
    const { checkoutUrl } = await member.api.post('/membership-subscriptions', { membershipPlanId: plan.id });
    await fetch(checkoutUrl, {
      method: 'POST',
      body: new URLSearchParams({ bank: '000123456789' }),
      redirect: 'manual',
    });
  }
  await dues.settle();
  const restore = await backUp(dues);

  await dues.moveTo('2027-02-28', { skip: true });
  await retried.cardBehavesAs('000222222227');
  await dues.moveTo('2027-03-06', { skip: true });
  await retried.cardBehavesAs('000123456789');
  for (const day of ['2027-03-09', '2027-03-31', '2027-04-02']) await dues.moveTo(day, { skip: true });
  const debits = async (member) => (await member.invoices()).map(({ debit }) => debit);
  const state = () =>
    Promise.all([steady, retried].map(async (one) => [await periods(one), await debits(one), await one.charges()]));
  const before = await state();
  expect(await debits(retried)).toEqual(['CLEARED', 'CLEARED', 'ON_ITS_WAY']);

  await dues.local.post('/reconcile', await restore());
  await release(dues);
  expect(await state()).toEqual(before);
  await dues.moveTo('2027-04-07', { skip: true });
  expect([await debits(steady), (await gym.owner.get('/tasks')).data]).toEqual([['CLEARED', 'CLEARED', 'CLEARED'], []]);
});
