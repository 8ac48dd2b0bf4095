import { DeleteCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { Books } from '../../infra/local/stripe/books.ts';
import { everyPage } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

async function startClub() {
  const { dues, gym } = await startGym();
  const books = new Books(dues.runtime.stripe.world, gym.tenant.stripeAccountId);
  const differences = async () =>
    (await everyPage(gym.owner, '/tasks')).filter(({ kind }) => kind === 'RECONCILIATION');
  return {
    dues,
    gym,
    books,
    plan: await gym.plan(),
    lastIntent: () => books.all('payment_intent').at(-1),
    /** Runs twice, since a repeat must add nothing. */
    async reconcile() {
      await dues.local.post('/reconcile');
      await dues.local.post('/reconcile');
      return differences();
    },
  };
}

function watchStripe(dues) {
  const calls = [];
  dues.runtime.stripe.intercept(({ method, path }) => void calls.push(`${method} ${path}`));
  return calls;
}

test('books that agree open no task, and cost four lists at Stripe', async () => {
  const { dues, gym, plan, books, lastIntent, reconcile } = await startClub();
  const member = await gym.join(plan);
  await gym.join(plan);
  await dues.moveTo('2027-02-28', { skip: true });
  await gym.owner.post(`/invoices/${(await member.invoices())[0].id}/refund`, { amount: 5 });
  await dues.local.post('/stripe/dispute', { chargeId: (await member.charges())[1].id, outcome: 'lost' });
  books.save({ ...lastIntent(), id: 'pi_from_the_shop', metadata: {} });
  await dues.moveTo('2027-03-01', { skip: true });

  const calls = watchStripe(dues);
  await dues.moveTo('2027-03-03');
  expect(calls).toEqual([]);
  await dues.local.post('/reconcile');
  expect(calls).toEqual(['GET /v1/payment_intents', 'GET /v1/invoices', 'GET /v1/refunds', 'GET /v1/disputes']);
  expect(await reconcile()).toEqual([]);
});

test('a charge with no record, a payment that Stripe lacks and another amount each open one task', async () => {
  const { gym, plan, books, lastIntent, reconcile } = await startClub();
  const twice = await gym.join(plan);
  books.save({ ...lastIntent(), id: 'pi_second' });
  const unpaid = await gym.join(plan);
  const lacking = books.save({ ...lastIntent(), status: 'canceled' });
  const short = await gym.join(plan);
  const smaller = books.save({ ...lastIntent(), amount: 2500, amount_received: 2500 });

  const tasks = await reconcile();
  expect(tasks.map(({ memberId, about, amount }) => [memberId, about, amount]).toSorted()).toEqual(
    [
      [twice.id, 'pi_second', 30],
      [unpaid.id, lacking.id, 30],
      [short.id, smaller.id, 25],
    ].toSorted(),
  );
});

test('a task with no member is listed, can be completed, and stays done', async () => {
  const { dues, gym, plan, books, lastIntent, reconcile } = await startClub();
  await gym.join(plan);
  books.save({ ...lastIntent(), id: 'pi_stray', metadata: { duesAttemptId: 'pay_00000000_gone_1' } });
  const [task, ...others] = await reconcile();
  expect([task, others]).toMatchObject([{ about: 'pi_stray', memberId: null, priority: 'URGENT', status: 'OPEN' }, []]);

  const stranger = (await dues.gym()).owner;
  expect((await stranger.send('POST', `/tasks/${task.id}/complete`, {})).status).toBeOneOf([403, 404]);
  expect(await gym.owner.post(`/tasks/${task.id}/complete`, {})).toMatchObject({ status: 'DONE', memberId: null });
  expect(await reconcile()).toMatchObject([{ id: task.id, status: 'DONE' }]);
});

test('a refund and a lost dispute whose webhooks never came are recorded, months after the payment', async () => {
  const { dues, gym, plan, reconcile } = await startClub();
  const yearly = await gym.plan({ durationValue: 12 });
  const [refunded, disputed] = [await gym.join(plan), await gym.join(yearly)];
  const chargeId = (await disputed.charges())[0].id;
  await dues.local.post('/stripe/dispute', { chargeId });
  await dues.moveTo('2027-04-15', { skip: true });
  expect(await reconcile()).toEqual([]);

  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/refund', { chargeId: (await refunded.charges())[0].id, amount: 1000 });
  expect(await reconcile(), 'its webhook could still come').toEqual([]);
  await dues.local.post('/stripe/dispute', { chargeId, outcome: 'lost' });
  await dues.moveTo('2027-04-16', { skip: true });

  expect((await reconcile()).map(({ memberId }) => memberId).toSorted()).toEqual([refunded.id, disputed.id].toSorted());
  expect((await refunded.invoices())[0].amountRefunded).toBe(10);
  expect((await disputed.invoices())[0].amountRefunded).toBe(30);
});

test('a dispute that stays open for a year is followed until it is lost', async () => {
  const { dues, gym, reconcile } = await startClub();
  const member = await gym.join(await gym.plan({ durationValue: 24 }));
  const chargeId = (await member.charges())[0].id;
  await dues.local.post('/stripe/dispute', { chargeId });
  for (const day of ['2027-06-01', '2028-02-01']) {
    await dues.moveTo(day, { skip: true });
    await reconcile();
  }

  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/dispute', { chargeId, outcome: 'lost' });
  await reconcile();
  expect((await member.invoices())[0].amountRefunded).toBe(30);
  expect((await dues.items()).find(({ kind }) => kind === 'reconciliation').lingering).toEqual([]);
});

test('a payment in flight is left to the sweep, and one that Dues had given up is recorded', async () => {
  const { dues, gym, plan, reconcile } = await startClub();
  await dues.faults({ webhooks: 'DROP' });
  const member = await gym.join(plan);
  expect(await reconcile()).toEqual([]);

  const { client, name: TableName } = dues.runtime.services.table;
  const attempt = (await dues.items()).find(({ kind }) => kind === 'attempt');
  await client.send(new PutCommand({ TableName, Item: { ...attempt, state: { status: 'ABANDONED' } } }));
  expect(await reconcile()).toMatchObject([{ memberId: member.id }]);
  expect(await member.invoices()).toMatchObject([{ status: 'PAID' }]);
});

test('a difference is found beyond the first page, after a page that failed', async () => {
  const { dues, gym } = await startGym({ expectErrors: /A message failed/ });
  const books = new Books(dues.runtime.stripe.world, gym.tenant.stripeAccountId);
  const member = await gym.join(await gym.plan());
  const [intent] = books.all('payment_intent');
  for (let n = 0; n < 230; n++) books.save({ ...intent, id: `pi_shop_${n}`, metadata: {} });
  const { client, name: TableName } = dues.runtime.services.table;
  const { pk, sk } = (await dues.items()).find(({ kind }) => kind === 'attempt');
  await client.send(new DeleteCommand({ TableName, Key: { pk, sk } }));

  let lists = 0;
  dues.runtime.stripe.intercept(() => (++lists === 2 ? { type: 'FAIL', status: 429 } : undefined));
  await dues.local.post('/reconcile');
  expect((await gym.owner.get('/tasks')).data).toEqual([]);
  await dues.moveTo('2027-01-31T11:00:00Z');
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ about: intent.id, memberId: member.id }]);
});

test('a subscription that Stripe bills opens no task, until a refund on it is missed', async () => {
  const { dues, gym, plan, reconcile } = await startClub();
  const member = await gym.join(await gym.owner.post(`/membership-plans/${plan.id}/stripe-price`, {}));
  expect(await reconcile()).toEqual([]);
  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/refund', { chargeId: (await member.charges())[0].id, amount: 1000 });
  await dues.moveTo('2027-02-01');
  expect(await reconcile()).toMatchObject([{ memberId: member.id, amount: 10 }]);
  expect(await member.invoices()).toMatchObject([{ amountRefunded: 10 }]);
});

test('a renewal that Stripe billed unheard is recorded, and a sale in flight or a stranger’s opens no task', async () => {
  const { dues, gym, plan, reconcile } = await startClub();
  const billed = await gym.owner.post(`/membership-plans/${plan.id}/stripe-price`, {});
  const member = await gym.join(billed);
  await dues.faults({ webhooks: 'DROP' });
  await dues.moveTo('2027-02-28T14:00:00Z', { skip: true });
  await gym.join(billed);
  await dues.local.post('/stripe/subscription', { priceId: billed.stripePriceId, email: 'stranger@example.com' });
  expect(await member.invoices()).toHaveLength(1);
  expect(await reconcile()).toEqual([]);
  expect(await member.invoices()).toMatchObject([{ status: 'PAID' }, { status: 'PAID', periodStart: '2027-02-28' }]);
});
