import { expect, test } from 'vitest';
import { movesMoney } from '../../../infra/local/stripe/faults.ts';
import { parseStripeSecrets } from '../../../lib/platform/secrets.ts';
import { startStripeGym, subjects, tasksOf } from '../stripe-billing/stripe-gym.ts';

const expectErrors = /no clear answer|could not say|could not be made|A call to Stripe failed|STRIPE_SETUP_BROKEN/;

/** Dues bills two members 30.00 on 1 May. */
async function dueInMay() {
  const secret = { text: null };
  const stripeOf = (services) => async () => (secret.text ? parseStripeSecrets(secret.text) : services.stripe());
  const started = await startStripeGym({
    expectErrors,
    adjustServices: (services) =>
      new Proxy(services, { get: (own, key) => (key === 'stripe' ? stripeOf(own) : own[key]) }),
  });
  const { dues, gym } = started;
  const own = await gym.plan();
  return {
    ...started,
    own,
    secret,
    members: [await gym.join(own), await gym.join(own)],
    account: (change) =>
      dues.local.post('/stripe/account', { account: gym.tenant.stripeAccountId, ...change }).then(dues.settle),
    payCash: ({ id }) => gym.owner.post(`/members/${id}/membership/renew`, { payment: 'OFFLINE' }),
    setupTasks: async () => (await tasksOf(gym)).filter(({ kind }) => kind === 'STRIPE_SETUP'),
  };
}

const breakages = {
  'a key that Stripe refuses': [
    ({ dues }, broken) => dues.faults(broken ? { failWith: { status: 401, times: 1000 } } : {}),
    /key/,
  ],
  'a secret that was mistyped': [
    ({ secret }, broken) => Object.assign(secret, { text: broken ? '{"secretKey": "sk_test_simulated",}' : null }),
    /key/,
  ],
  'a disconnected account': [({ account }, broken) => account({ connected: !broken }), /disconnected/],
  'an account that may not charge': [({ account }, broken) => account({ chargesEnabled: !broken }), /take payments/],
};

test.each(Object.keys(breakages))(
  '%s keeps the work, tells the operator and the club, and lets staff take cash',
  async (name) => {
    const started = await dueInMay();
    const { dues, gym, own, members, payCash, setupTasks, skipTo } = started;
    const [setBroken, saying] = breakages[name];
    const [atDesk, waiting] = members;
    await setBroken(started, true);
    await skipTo('2027-05-01');

    expect(await setupTasks()).toMatchObject([{ priority: 'URGENT', note: expect.stringMatching(saying) }]);
    expect((await dues.mailTo(gym.ownerEmail)).filter(({ subject }) => /Stripe/.test(subject))).toHaveLength(1);
    expect(dues.logs.some((line) => line.StripeSetupBroken)).toBe(true);
    const purchase = await (await gym.signUp()).api.send('POST', '/membership-subscriptions', {
      membershipPlanId: own.id,
    });
    expect(purchase.body.code).toBe('STRIPE_SETUP_BROKEN');
    expect((await payCash(atDesk)).subscription.currentPeriodEnd).toBe('2027-06-01');

    await setBroken(started, false);
    await skipTo('2027-05-03');
    expect([(await atDesk.payments()).length, (await waiting.payments()).length]).toEqual([1, 2]);
    expect((await waiting.subscription()).currentPeriodEnd).toBe('2027-06-01');
    expect((await subjects(waiting)).join()).not.toMatch(/failed/);
    expect(await setupTasks()).toEqual([]);
  },
);

test('an outage is no broken setup: cash is refused while the charge may have been made', async () => {
  const { dues, members, payCash, setupTasks, skipTo } = await dueInMay();
  dues.runtime.stripe.intercept((call) => (movesMoney(call) ? { type: 'FAIL', status: 503 } : undefined));
  await skipTo('2027-05-01');
  await expect(payCash(members[0])).rejects.toThrow(/PAYMENT_IN_PROGRESS|in progress|under way/i);
  expect(await setupTasks()).toEqual([]);
});

test('an account that stays disconnected gives no free access, and coming back revives no lapse', async () => {
  const { gym, plan, members, account, skipTo } = await dueInMay();
  const [member] = members;
  const [atStripe, leaving] = [await gym.join(plan), await gym.join(plan)];
  await skipTo('2027-04-30');
  await account({ connected: false });
  await gym.owner.post(`/invoices/${(await members[1].invoices())[0].id}/refund`, { amount: 5 });
  await leaving.act('cancel-at-period-end');
  const kinds = async () => (await tasksOf(gym)).map(({ kind }) => kind);
  expect(await kinds()).toEqual(expect.arrayContaining(['STRIPE_ACTION', 'STRIPE_SETUP']));

  const access = () => Promise.all([member, atStripe].map(async (one) => (await one.door()).access));
  await skipTo('2027-05-02');
  expect(await access()).toEqual(['FULL', 'FULL']);
  await skipTo('2027-05-08');
  expect(await access()).toEqual(['LIMITED', 'LIMITED']);
  expect(await kinds()).toContain('REFUND_FAILED');

  await account({ connected: true });
  await skipTo('2027-05-09');
  expect(await access()).toEqual(['LIMITED', 'FULL']);
  expect(await member.payments()).toHaveLength(1);
  // Stripe renewed the one who had left, and that has gone back.
  expect((await leaving.charges()).map(({ amountRefunded }) => amountRefunded)).toEqual([0, 3000]);
  expect((await kinds()).filter((kind) => kind.startsWith('STRIPE'))).toEqual([]);
});

test('a test key in place of the live one loses no card, and tells no member that theirs failed', async () => {
  const { dues, members, account, payCash, skipTo } = await dueInMay();
  const [atDesk, waiting] = members;
  await account({ objectsLeftIn: 'live' });
  await skipTo('2027-05-01');
  expect(dues.logs.some((line) => line.StripeSetupBroken)).toBe(true);
  expect((await waiting.api.send('POST', '/billing/portal', {})).body.code).toBe('STRIPE_SETUP_BROKEN');
  expect((await payCash(atDesk)).subscription.currentPeriodEnd).toBe('2027-06-01');

  await account({ objectsLeftIn: null });
  await skipTo('2027-05-03');
  expect([(await atDesk.payments()).length, (await waiting.payments()).length]).toEqual([1, 2]);
  expect((await subjects(waiting)).join()).not.toMatch(/failed/);
});

test('after the live key replaces a test key, what was left in test mode blocks nobody', async () => {
  const { dues, gym, own, plan, members, account, payCash, skipTo } = await dueInMay();
  const [unanswered, changingCard] = members;
  const browsing = await gym.signUp();
  const buy = ({ api }, { id }) => api.send('POST', '/membership-subscriptions', { membershipPlanId: id });
  dues.runtime.stripe.intercept((call) => (movesMoney(call) ? { type: 'FAIL', status: 503 } : undefined));
  await skipTo('2027-05-01');
  await buy(browsing, own);
  await account({ objectsLeftIn: 'test' });

  // The first try finds that the customer is gone.
  expect((await buy(browsing, own)).body.code).toBe('STRIPE_UNAVAILABLE');
  expect((await buy(browsing, own)).body.checkoutUrl).toMatch(/checkout/);
  expect((await changingCard.api.post('/billing/portal', {})).url).toMatch(/portal/);
  expect((await buy(await gym.signUp(), plan)).body.code).toBe('STRIPE_REFUSED');

  dues.runtime.stripe.intercept(() => undefined);
  const paid = (await changingCard.invoices()).find(({ status }) => status === 'PAID');
  expect((await gym.owner.send('POST', `/invoices/${paid.id}/refund`, { amount: 5 })).body.code).toBe('REFUND_REFUSED');
  await skipTo('2027-05-03');
  expect((await payCash(unanswered)).subscription.currentPeriodEnd).toBe('2027-06-01');
});

test('a renewal that was charged just as the account was disconnected goes back, if the desk took cash for it', async () => {
  const { dues, members, account, payCash, skipTo } = await dueInMay();
  const [atDesk, waiting] = members;
  await dues.faults({ webhooks: 'DROP' });
  dues.runtime.stripe.intercept((call) => (movesMoney(call) ? { type: 'LOSE_REPLY' } : { type: 'FAIL', status: 503 }));
  await skipTo('2027-05-01');
  dues.runtime.stripe.intercept(() => undefined);
  await account({ connected: false });
  await payCash(atDesk);

  await account({ connected: true });
  await skipTo('2027-05-02');
  await dues.local.post('/reconcile', {});
  await skipTo('2027-05-03');
  const returned = async (member) => (await member.charges()).map(({ amountRefunded }) => amountRefunded);
  expect([await returned(atDesk), await returned(waiting)]).toEqual([
    [0, 3000],
    [0, 0],
  ]);
  for (const member of members) expect((await member.subscription()).currentPeriodEnd).toBe('2027-06-01');
});
