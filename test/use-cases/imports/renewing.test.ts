import { expect, test } from 'vitest';
import { onAccount } from '../../../lib/platform/stripe.ts';
import { startGym } from '../../support/dues.ts';
import { membersOf, runImport, TODAY, withErrorsOnly } from './support.ts';

/** A customer with a saved card, as another product would have left them in the club's Stripe account. */
async function customerWithCard(dues, gym, email) {
  const { v1 } = (await dues.runtime.services.stripe()).client;
  const account = onAccount(gym.tenant.stripeAccountId);
  const { id } = await v1.customers.create({ email }, account);
  const page = { mode: 'setup', currency: 'usd', customer: id, success_url: dues.url, cancel_url: dues.url };
  await dues.enterCard(
    (await v1.checkout.sessions.create({ ...page, managed_payments: { enabled: false } }, account)).url,
  );
  return id;
}

const chargesOf = async (dues, email) =>
  (await dues.local.get(`/stripe/charges?email=${email}`)).data.map(({ at, amount }) => [at.slice(0, 10), amount]);

test('a linked card carries renewals on, and a lapsed member is never billed for the gap', async () => {
  const { dues, gym } = await startGym({ now: TODAY });
  await gym.plan({ name: 'Monthly' });
  const [current, lapsed] = [
    await customerWithCard(dues, gym, 'a@example.com'),
    await customerWithCard(dues, gym, 'b@example.com'),
  ];
  const job = await runImport(
    dues,
    gym,
    `Name,Email,Plan,Start,End,Stripe customer id
Sample Current,a@example.com,Monthly,2026-05-17,2027-01-17,${current}
Sample Lapsed,b@example.com,Monthly,2026-05-10,2027-01-10,${lapsed}
Sample Sharing,c@example.com,Monthly,2026-05-17,2027-01-17,${current}
Sample Unknown,d@example.com,Monthly,2026-05-17,2027-01-17,cus_none`,
  );
  const errors = [{ field: 'stripeCustomerId' }];
  expect(withErrorsOnly(job)).toMatchObject({
    summary: { create: 2, error: 2 },
    rows: [
      { line: 4, errors },
      { line: 5, errors },
    ],
  });
  expect((await membersOf(gym)).Current.paymentMethod.last4).toBe('4242');
  await dues.sweep();
  expect(await dues.mailTo('a@example.com')).toEqual([]);

  await dues.moveTo('2027-01-19');
  expect(await chargesOf(dues, 'a@example.com')).toEqual([['2027-01-17', 3000]]);
  expect(await chargesOf(dues, 'b@example.com')).toEqual([]);
  // A payment is a change, and a reminder is not.
  expect(await gym.owner.post(`/imports/${job.id}/undo`)).toMatchObject({
    removed: 1,
    kept: [{ lastName: 'Current' }],
  });
});

test('nobody renews on an imported plan until it is priced, and then on its corrected terms', async () => {
  const { dues, gym } = await startGym({ now: TODAY, settings: { defaultCurrency: 'USD' } });
  await runImport(
    dues,
    gym,
    `Name,Email,Plan,End,Stripe customer
Sample Early,a@example.com,Basic,2027-01-16,${await customerWithCard(dues, gym, 'a@example.com')}
Sample Late,b@example.com,Basic,2027-01-19,${await customerWithCard(dues, gym, 'b@example.com')}`,
  );
  await dues.moveTo('2027-01-17');
  const early = await dues.signIn('a@example.com', gym.id);
  expect((await early.get('/membership/renewal-status')).status).toBe('EXPIRED');
  expect((await early.send('POST', '/membership/renew', {})).body.code).toBe('PLAN_NOT_PRICED');
  expect(await early.get('/membership-plans/active')).toEqual([]);

  await gym.owner.patch(`/membership-plans/${(await membersOf(gym)).Late.membershipPlanId}`, {
    price: 40,
    durationValue: 1,
  });
  expect(await early.get('/membership-plans/active')).toMatchObject([{ name: 'Basic' }]);
  await dues.moveTo('2027-01-19');
  expect(await chargesOf(dues, 'b@example.com')).toEqual([['2027-01-19', 4000]]);
  expect((await membersOf(gym)).Late.membershipEndDate).toBe('2027-02-19');
});

test('an upgrade credits the unused part of what was paid before the import', async () => {
  const { dues, gym } = await startGym({ now: '2027-04-16T10:00:00Z' });
  await gym.plan({ name: 'Standard', price: 100 });
  const premium = await gym.plan({ price: 200 });
  await runImport(dues, gym, 'Name,Plan,Start,End,Paid\nSample One,Standard,2025-02-01,2027-05-01,80');
  const path = `/members/${(await membersOf(gym)).One.id}/membership/change-plan`;
  const { quote } = await gym.owner.post(path, { membershipPlanId: premium.id, payment: 'OFFLINE', dryRun: true });
  expect(quote.lines.map(({ amount }) => amount).toSorted()).toEqual([-40, 100]);
});

test('a Stripe subscription is linked without mail, and one that cannot be is never renewed by Dues', async () => {
  const { dues, gym } = await startGym({ now: TODAY });
  const plan = await gym.owner.post(`/membership-plans/${(await gym.plan({ name: 'Monthly' })).id}/stripe-price`, {});
  const { id } = await dues.local.post('/stripe/subscription', { priceId: plan.stripePriceId, email: 'a@example.com' });
  const file = `Name,Email,Plan,Member since,End,Stripe subscription id,Stripe customer id
Sample Linked,a@example.com,Monthly,2020-03-01,2027-02-10,${id},
Sample Unlinked,b@example.com,Monthly,2020-03-01,2027-02-10,sub_none,${await customerWithCard(dues, gym, 'b@example.com')}`;
  const job = await runImport(dues, gym, file);
  expect(withErrorsOnly(job)).toMatchObject({
    summary: { create: 2 },
    rows: [{ line: 3, errors: [{ field: 'stripeSubscriptionId' }] }],
  });

  const { Linked, Unlinked } = await membersOf(gym);
  const held = ({ subscriptionId }) => gym.owner.get(`/membership-subscriptions/${subscriptionId}`);
  expect(await held(Linked)).toMatchObject({ billedBy: 'STRIPE', currentPeriodEnd: '2027-02-15' });
  expect(await held(Unlinked)).toMatchObject({ billedBy: 'DUES', autoRenew: false });
  await dues.sweep();
  expect(await dues.mailTo('a@example.com')).toEqual([]);

  expect((await gym.owner.get('/invoices')).data).toMatchObject([{ memberId: Linked.id, status: 'PAID' }]);
  expect(await gym.owner.post(`/imports/${job.id}/undo`)).toMatchObject({ removed: 1, kept: [{ id: Linked.id }] });
  expect(withErrorsOnly(await runImport(dues, gym, file)).rows).toHaveLength(1);
});

test("a customer's mandate comes along once the club has its scheme on, and pays the renewals", async () => {
  const { dues, gym } = await startGym({ now: TODAY });
  await gym.plan({ name: 'Monthly', currency: 'EUR' });
  const { v1 } = (await dues.runtime.services.stripe()).client;
  const account = onAccount(gym.tenant.stripeAccountId);
  async function bring(name, email) {
    const { id: customer } = await v1.customers.create({ email }, account);
    const mandate = {
      allowed_payment_method_types: ['sepa_debit'],
      mandate_data: { customer_acceptance: { type: 'offline' } },
    };
    await v1.setupIntents.create(
      { ...mandate, customer, confirm: true, payment_method: 'pm_sepaDebit_success_de' },
      account,
    );
    await runImport(
      dues,
      gym,
      `Name,Email,Plan,End,Stripe customer id\nSample ${name},${email},Monthly,2027-01-17,${customer}`,
    );
  }
  await bring('Before', 'a@example.com');
  await gym.owner.patch('/tenant', { paymentMethods: ['card', 'sepa_debit'] });
  await bring('After', 'b@example.com');
  const { Before, After } = await membersOf(gym);
  expect([Before.paymentMethod, After.paymentMethod]).toEqual([null, { brand: 'sepa_debit', last4: '3000' }]);
  await dues.moveTo('2027-01-17', { skip: true });
  expect(await chargesOf(dues, 'b@example.com')).toEqual([['2027-01-17', 3000]]);
});
