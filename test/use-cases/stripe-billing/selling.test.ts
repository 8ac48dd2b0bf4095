import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startStripeGym, subjects } from './stripe-gym.ts';

test("a plan's price is checked at Stripe, and one that Dues made follows a price edit", async () => {
  const { dues, gym, plan } = await startStripeGym();
  const { id: stripePriceId } = await dues.local.post('/stripe/price', {
    account: gym.tenant.stripeAccountId,
    amount: 3000,
  });
  const foreign = await dues.local.post('/stripe/price', { account: 'acct_other', amount: 3000 });
  const refused = {
    'no price': { stripePriceId: foreign.id },
    amount: { price: 31 },
    currency: { currency: 'EUR' },
    interval: { durationValue: 3 },
  };
  for (const [cause, fields] of Object.entries(refused))
    await expect(gym.plan({ stripePriceId, ...fields })).rejects.toThrow(new RegExp(`answered 400.*${cause}`));

  const named = await gym.plan({ stripePriceId });
  await expect(gym.owner.patch(`/membership-plans/${named.id}`, { price: 35 })).rejects.toThrow('answered 400');
  const edited = await gym.owner.patch(`/membership-plans/${plan.id}`, { price: 35 });
  expect(edited.stripeProductId).toBe(plan.stripeProductId);
  expect(await (await gym.join(edited)).payments()).toEqual([['2027-04-01', 3500]]);
  expect((await gym.owner.post(`/membership-plans/${plan.id}/duplicate`, {})).stripePriceId).toBeNull();
});

test.each(['NORMAL', 'DUPLICATE_AND_SHUFFLE', 'DROP'])(
  'Stripe bills each period, and Dues records and mails it once (webhooks %s)',
  async (webhooks) => {
    const { dues, gym, plan, skipTo } = await startStripeGym();
    await dues.faults({ webhooks });
    const member = await gym.join(plan);
    await dues.sweep(2);
    await skipTo('2027-05-01');
    expect((await member.door()).access).toBe('FULL');
    await skipTo('2027-07-02');

    const months = ['04', '05', '06', '07'].map((month) => `2027-${month}-01`);
    expect(await member.payments()).toEqual(months.map((day) => [day, 3000]));
    expect(await member.invoices()).toMatchObject(
      months.map((periodStart, n) => ({ number: n + 1, status: 'PAID', total: 30, periodStart })),
    );
    expect(await member.subscription()).toMatchObject({
      billedBy: 'STRIPE',
      status: 'ACTIVE',
      currentPeriodEnd: '2027-08-01',
      nextBillingAmount: 30,
    });
    expect(await subjects(member)).toHaveLength(4);
  },
);

test('a trial converts at Stripe, and a member gets only one', async () => {
  const { gym, stripePlan, skipTo } = await startStripeGym();
  const plan = await stripePlan({ trialDays: 14 });
  const member = await gym.join(plan);
  expect(await member.subscription()).toMatchObject({ status: 'TRIAL', trialEnd: '2027-04-15', access: 'FULL' });
  await skipTo('2027-04-15');
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-05-15' });
  await member.act('cancel');
  await member.buy(plan);
  expect((await member.subscription()).status).toBe('ACTIVE');
  expect((await member.invoices()).map(({ total }) => total)).toEqual([30, 30]);
});

test('a page that was paid unheard while its purchase was cancelled is refunded and stopped', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  await dues.faults({ webhooks: 'DROP' });
  const member = await gym.join(plan);
  await member.act('cancel');
  await skipTo('2027-05-03');
  expect(await member.charges()).toMatchObject([{ amount: 3000, amountRefunded: 3000 }]);
  expect((await member.subscription()).status).toBe('CANCELLED');
});

test('what only Dues can do is refused, and a staff enrolment stays with Dues', async () => {
  const { gym, plan } = await startStripeGym();
  await gym.owner.post('/promo-codes', { code: 'TEN', percentOff: 10, duration: 'ONCE' });
  const member = await gym.signUp();
  await expect(member.buy(plan, { promoCode: 'TEN' })).rejects.toThrow('answered 409');
  await member.buy(plan);
  const pointsToTakeOver = /answered 409.*take-over/;
  await expect(member.api.post('/membership/renew', {})).rejects.toThrow(pointsToTakeOver);
  await expect(gym.owner.post(`/membership-subscriptions/${member.subscriptionId}/freeze`, {})).rejects.toThrow(
    pointsToTakeOver,
  );

  const enrolment = { memberId: (await gym.signUp()).id, membershipPlanId: plan.id, payment: 'OFFLINE' };
  expect((await gym.owner.post('/membership-subscriptions', enrolment)).subscription.billedBy).toBe('DUES');
});

test('an existing subscription is linked to one member, without a welcome, and then mirrored', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const [member, other] = [await gym.signUp(), await gym.signUp()];
  const { id } = await dues.local.post('/stripe/subscription', {
    priceId: plan.stripePriceId,
    email: member.email,
    card: CARDS.otherGood,
  });
  await skipTo('2027-05-10');
  const link = (to, stripeSubscriptionId) =>
    gym.owner.post(`/members/${to.id}/stripe-subscription`, { stripeSubscriptionId });

  await expect(link(member, 'sub_unknown')).rejects.toThrow('answered 400');
  expect(await link(member, id)).toMatchObject({
    billedBy: 'STRIPE',
    status: 'ACTIVE',
    currentPeriodStart: '2027-05-01',
    currentPeriodEnd: '2027-06-01',
  });
  await expect(link(other, id)).rejects.toThrow(/answered 409.*already linked/);
  expect((await member.me()).paymentMethod.last4).toBe('4444');
  expect(await subjects(member)).toEqual([]);
  await skipTo('2027-06-01');
  expect((await member.invoices()).map(({ periodStart }) => periodStart)).toEqual(['2027-05-01', '2027-06-01']);
});

test('an import links the subscriptions in its column, and says which it could not', async () => {
  const { dues, gym, plan } = await startStripeGym();
  const { id } = await dues.local.post('/stripe/subscription', {
    priceId: plan.stripePriceId,
    email: 'one@example.com',
  });
  const file = `First name,Last name,Email,Stripe subscription id\nSample,One,one@example.com,${id}\nSample,Two,two@example.com,sub_unknown\n`;
  const { body: started } = await gym.owner.send('POST', '/imports', file, { 'content-type': 'text/csv' });
  await dues.settle();
  expect(JSON.stringify(await gym.owner.get(`/imports/${started.id}`))).toContain('names no subscription');
  expect((await gym.owner.get('/membership-subscriptions')).data).toMatchObject([
    { billedBy: 'STRIPE', stripeSubscriptionId: id },
  ]);
});
