import { expect, test } from 'vitest';
import { onAccount } from '../../../lib/platform/stripe.ts';
import { doImportWork } from '../../../lib/use-cases/imports/run-import.ts';
import { startGym } from '../../support/dues.ts';
import { withTableSend } from '../../support/table-calls.ts';
import { membersOf, runImport, startUnqueued, TODAY, withErrorsOnly } from './support.ts';

async function startClub() {
  const { dues, gym } = await startGym({ now: TODAY });
  const { v1 } = (await dues.runtime.services.stripe()).client;
  const account = onAccount(gym.tenant.stripeAccountId);
  const plan = await gym.owner.post(`/membership-plans/${(await gym.plan({ name: 'Monthly' })).id}/stripe-price`, {});
  return {
    dues,
    gym,
    plan,
    v1,
    account,
    async subscribe(email, priceId = plan.stripePriceId) {
      const { id } = await dues.local.post('/stripe/subscription', { priceId, email });
      return v1.subscriptions.retrieve(id, {}, account);
    },
    async priceOfNoPlan() {
      const terms = { currency: 'usd', unit_amount: 2500, recurring: { interval: 'month', interval_count: 1 } };
      const { id: product } = await v1.products.create({ name: 'Old' }, account);
      return (await v1.prices.create({ ...terms, product }, account)).id;
    },
    held: ({ subscriptionId }) => gym.owner.get(`/membership-subscriptions/${subscriptionId}`),
  };
}

test('a customer whom Stripe already bills is never billed by Dues as well', async () => {
  const { dues, gym, subscribe, priceOfNoPlan, held } = await startClub();
  const known = await subscribe('a@example.com');
  const unknown = await subscribe('b@example.com', await priceOfNoPlan());
  const ended = await subscribe('c@example.com');
  await dues.local.post('/stripe/subscription/change', { subscriptionId: ended.id, cancel: 'NOW' });
  const job = await runImport(
    dues,
    gym,
    `Name,Email,Plan,End,Stripe customer id
Sample Known,a@example.com,Monthly,2027-02-15,${known.customer}
Sample Unknown,b@example.com,Monthly,2027-02-15,${unknown.customer}
Sample Ended,c@example.com,Monthly,2027-02-15,${ended.customer}`,
  );
  const naming = ({ id }) => [{ field: 'stripeCustomerId', message: expect.stringContaining(id) }];
  expect(withErrorsOnly(job)).toMatchObject({
    summary: { create: 3 },
    rows: [
      { line: 2, errors: naming(known) },
      { line: 3, errors: naming(unknown) },
    ],
  });
  const { Known, Unknown, Ended } = await membersOf(gym);
  expect(await held(Known)).toMatchObject({ billedBy: 'STRIPE' });
  expect(await held(Unknown)).toMatchObject({ billedBy: 'DUES', autoRenew: false });
  expect(await held(Ended)).toMatchObject({ billedBy: 'DUES', autoRenew: true });

  await dues.moveTo('2027-02-16', { skip: true });
  const amounts = async (email) =>
    (await dues.local.get(`/stripe/charges?email=${email}`)).data.map(({ amount }) => amount);
  expect(await amounts('a@example.com')).toEqual([3000, 3000]);
  expect(await amounts('b@example.com')).toEqual([2500, 2500]);
});

test('a subscription goes on the plan that holds its price, else on the plan that the row names', async () => {
  const { dues, gym, plan, subscribe, priceOfNoPlan, held } = await startClub();
  const job = await runImport(
    dues,
    gym,
    `Name,Plan,Stripe subscription id
Sample Priced,Gold,${(await subscribe('a@example.com')).id}
Sample Named,Monthly,${(await subscribe('b@example.com', await priceOfNoPlan())).id}`,
  );
  expect(withErrorsOnly(job).rows).toEqual([]);
  const { Priced, Named } = await membersOf(gym);
  for (const member of [Priced, Named]) {
    expect(member.membershipPlanId).toBe(plan.id);
    expect((await held(member)).billedBy).toBe('STRIPE');
  }
});

test('a warning outlives a crash between making the member and counting the chunk', async () => {
  const { dues, gym } = await startClub();
  const { services } = dues.runtime;
  const importId = await startUnqueued(dues, gym, 'Name,Plan,Stripe subscription id\nSample One,Monthly,sub_none');
  const send = (command) =>
    command.input.TransactItems?.some(({ Delete }) => Delete)
      ? Promise.reject(new Error('Crash'))
      : services.table.client.send(command);
  const crashing = withTableSend(services, send);
  const message = { tenantId: gym.id, importId, chunk: 0 };
  await expect(doImportWork(crashing, message)).rejects.toThrow('Crash');
  expect(await membersOf(gym)).toHaveProperty('One');
  await doImportWork(services, message);
  expect(await gym.owner.get(`/imports/${importId}`)).toMatchObject({
    summary: { create: 1 },
    rows: [{ line: 2, errors: [{ field: 'stripeSubscriptionId' }] }],
  });
});
