import { DeleteCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';
import { startStripeGym, tasksOf } from '../stripe-billing/stripe-gym.ts';

const moveTo = (gym, stripeAccountId) => gym.operator.send('PATCH', `/tenants/${gym.id}`, { stripeAccountId });

/** Two members have each paid 30.00 on the account that the gym has since left. */
async function afterMoving() {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  const plan = await gym.plan();
  const members = [await gym.join(plan), await gym.join(plan)];
  const [refunded, disputed] = await Promise.all(members.map(async (one) => (await one.charges())[0].id));
  expect((await moveTo(gym, 'acct_new')).status).toBe(200);
  return {
    dues,
    gym,
    async moneyGoesBack() {
      await dues.local.post('/stripe/dispute', { chargeId: disputed, outcome: 'lost' });
      await dues.settle();
      await dues.local.post('/stripe/refund', { chargeId: refunded, amount: 1000 });
      await dues.settle();
    },
    returned: () => Promise.all(members.map(async (one) => (await one.invoices())[0].amountRefunded)),
    /** Leaves the table as release 0.1.0 would have, where only the audit log tells of the change. */
    async asReleased() {
      const { client, name: TableName } = dues.runtime.services.table;
      const items = await dues.items();
      const { formerStripeAccounts: _, ...Item } = items.find(({ kind }) => kind === 'tenant');
      const { pk, sk } = items.find(({ formerTenantIds }) => formerTenantIds?.length);
      await client.send(new PutCommand({ TableName, Item }));
      await client.send(new DeleteCommand({ TableName, Key: { pk, sk } }));
    },
  };
}

test('the account cannot be changed while a plan has its price or Stripe bills anyone there', async () => {
  const { gym, plan, takeOver } = await startStripeGym();
  const member = await gym.join(plan);
  const refusal = (await moveTo(gym, 'acct_new')).body;
  expect(refusal).toMatchObject({ statusCode: 409, code: 'STRIPE_ACCOUNT_IN_USE' });
  expect(refusal.message).toMatch(new RegExp(`stripePriceId to null.*${plan.id}.*take over.*${member.subscriptionId}`));

  await gym.owner.patch(`/membership-plans/${plan.id}`, { stripePriceId: null });
  expect((await moveTo(gym, null)).status).toBe(409);
  await takeOver(member);
  expect((await moveTo(gym, 'acct_new')).body).toEqual({ ...gym.tenant, stripeAccountId: 'acct_new' });
});

test('a disconnected account can be replaced: its plans lose their prices, and its memberships pass to Dues with renewal off', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const member = await gym.join(plan);
  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/account', { account: gym.tenant.stripeAccountId, connected: false });
  await dues.faults({});
  expect((await moveTo(gym, 'acct_new')).status).toBe(200);
  await dues.settle();

  expect((await gym.owner.get(`/membership-plans/${plan.id}`)).stripePriceId).toBeNull();
  const subscription = await member.subscription();
  expect(subscription).toMatchObject({ billedBy: 'DUES', autoRenew: false, currentPeriodEnd: '2027-05-01' });
  expect(await tasksOf(gym)).toMatchObject([
    { priority: 'URGENT', note: expect.stringContaining(`cancel ${subscription.stripeSubscriptionId}`) },
  ]);
  await skipTo('2027-05-02');
  const renewed = await gym.owner.post(`/members/${member.id}/membership/renew`, { payment: 'OFFLINE' });
  expect(renewed.subscription).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-06-02' });
});

test('a refund and a dispute on a former account reach its tenant, and not the one that has the account now', async () => {
  const { dues, gym, moneyGoesBack, returned } = await afterMoving();
  const next = await dues.gym({ stripeAccountId: gym.tenant.stripeAccountId });
  await moneyGoesBack();
  expect(await returned()).toEqual([10, 30]);
  await dues.moveTo('2027-04-02');
  await dues.local.post('/reconcile');
  expect((await tasksOf(gym)).map(({ kind, amount }) => [kind, amount])).toEqual([
    ['RECONCILIATION', 10],
    ['DISPUTE', 30],
  ]);
  expect(await tasksOf(next)).toEqual([]);
});

test('so they do when release 0.1.0 changed the account', async () => {
  const { moneyGoesBack, returned, asReleased } = await afterMoving();
  await asReleased();
  await moneyGoesBack();
  expect(await returned()).toEqual([10, 30]);
});

test('with no webhook, the reconciliation finds the former account in the audit log, and reads it from the start', async () => {
  const { dues, gym, moneyGoesBack, returned, asReleased } = await afterMoving();
  await asReleased();
  await dues.faults({ webhooks: 'DROP' });
  await moneyGoesBack();
  await dues.moveTo('2027-04-02');
  await dues.local.post('/reconcile');
  expect(await returned()).toEqual([10, 30]);
  expect((await tasksOf(gym)).map(({ kind }) => kind)).toContain('DISPUTE');

  // One that is disconnected later is passed over, and the present account is still compared.
  await dues.local.post('/stripe/account', { account: gym.tenant.stripeAccountId, connected: false });
  await dues.local.post('/reconcile');
  expect(dues.logs.filter(({ message }) => message === 'Reconciled with Stripe')).toHaveLength(2);
});
