import { expect, test } from 'vitest';
import { inPlaceOf } from '../../../lib/rules/stripe-billing/link-in-place.ts';
import { CARDS } from '../../support/drive.ts';
import { startStripeGym, stripeObjects, subjects } from './stripe-gym.ts';

const link = (gym, member, stripeSubscriptionId) =>
  gym.owner.post(`/members/${member.id}/stripe-subscription`, { stripeSubscriptionId });

const existing = (dues, plan, member) =>
  dues.local.post('/stripe/subscription', { priceId: plan.stripePriceId, email: member.email, madeByPlatform: true });

test('linking the subscription that a pending purchase made completes that purchase', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  await dues.faults({ webhooks: 'DROP' });
  const member = await gym.join(plan);
  const [made] = stripeObjects(dues, gym, 'subscription');
  expect(made.metadata).toEqual({ duesSubscriptionId: member.subscriptionId });
  expect(await link(gym, member, made.id)).toMatchObject({ id: member.subscriptionId, status: 'ACTIVE' });
  await skipTo('2027-05-02');
  expect(await member.payments()).toEqual(['2027-04-01', '2027-05-01'].map((day) => [day, 3000]));
});

test('a link takes the place of a membership that staff entered, but not of one that Dues has charged', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const [entered, charged] = [await gym.signUp(), await gym.join(await gym.plan())];
  const enrolment = { memberId: entered.id, membershipPlanId: plan.id, payment: 'OFFLINE' };
  const { subscription } = await gym.owner.post('/membership-subscriptions', enrolment);
  await skipTo('2027-04-10');
  const mailed = await subjects(entered);
  expect(await link(gym, entered, (await existing(dues, plan, entered)).id)).toMatchObject({
    id: subscription.id,
    billedBy: 'STRIPE',
    status: 'ACTIVE',
    currentPeriodEnd: '2027-05-10',
  });
  await dues.settle();
  expect(await subjects(entered)).toEqual(mailed);
  await expect(link(gym, charged, (await existing(dues, plan, charged)).id)).rejects.toThrow(/answered 409.*by card/);
});

test("a replaced membership's years still count", () => {
  const since = (memberSince) => ({ memberSince }) as never;
  expect(inPlaceOf(since('2020-02-01'), since('2026-01-01')).memberSince).toBe('2020-02-01');
});

test('failures from before the link do not count, and a paused subscription is refused', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const [late, paused] = [await gym.signUp(), await gym.signUp()];
  const [owing, resting] = [await existing(dues, plan, late), await existing(dues, plan, paused)];
  await dues.local.post('/stripe/subscription/change', { subscriptionId: owing.id, collection: 'LEAVE_PAST_DUE' });
  await dues.local.post('/stripe/subscription/change', { subscriptionId: resting.id, collection: 'PAUSED' });
  await expect(link(gym, paused, resting.id)).rejects.toThrow(/answered 409.*paused/);

  await late.cardBehavesAs(CARDS.declined);
  await skipTo('2027-05-09');
  expect(await link(gym, late, owing.id)).toMatchObject({ status: 'PAST_DUE', billedBy: 'STRIPE' });
  expect(stripeObjects(dues, gym, 'invoice').filter(({ status }) => status === 'open')).toMatchObject([
    { attempt_count: 3 },
  ]);
});

test('an invoice that was open before the latest is reported, and recorded once it is paid', async () => {
  const { dues, gym, stripePlan, skipTo } = await startStripeGym();
  const member = await gym.signUp();
  const source = await existing(dues, await stripePlan({ durationType: 'DAYS', durationValue: 2 }), member);
  await member.cardBehavesAs(CARDS.declined);
  await skipTo('2027-04-04');
  await member.cardBehavesAs(CARDS.good);
  await skipTo('2027-04-05');
  expect(await link(gym, member, source.id)).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-04-07' });
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'PAYMENT_FAILED' }]);
  await skipTo('2027-04-06');
  expect(await member.invoices()).toMatchObject(
    ['2027-04-05', '2027-04-03'].map((periodStart) => ({ periodStart, status: 'PAID', amountRefunded: 0 })),
  );
});
