import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

/** A member of a monthly plan, whose period runs from 1 April to 1 May unless `now` says otherwise. */
async function memberOf(fields = {}, { now = '2027-04-01T10:00:00Z', settings } = {}) {
  const { dues, gym } = await startGym({ now, settings });
  const plan = await gym.plan(fields);
  const member = await gym.join(plan);
  const change = async (target, body = {}, route = 'change-plan') => {
    const { id } = target.id ? target : await gym.plan(target);
    return (
      await member.api.send('POST', `/members/${member.id}/membership/${route}`, { membershipPlanId: id, ...body })
    ).body;
  };
  const staff = (action, body = {}) =>
    gym.owner.send('POST', `/membership-subscriptions/${member.subscriptionId}/${action}`, body);
  return { dues, gym, plan, member, change, staff, on: (day) => dues.moveTo(day, { skip: true }) };
}

const figures = ({ lines, total }) => [...lines.map(({ amount }) => amount), total];

test('30.00 to 60.00 on 11 April, then to 90.00 on 21 April; the quote and the event show the same sum', async () => {
  const { gym, member, change, on } = await memberOf();
  await on('2027-04-11');
  const sixty = await gym.plan({ price: 60 });
  const { quote } = await change(sixty, { dryRun: true });
  expect([quote.effectiveDate, figures(quote)]).toEqual(['2027-04-11', [-20, 40, 20]]);
  expect((await change(sixty)).invoice.lines).toEqual(quote.lines);
  await on('2027-04-21');
  expect(figures((await change({ price: 90 })).invoice)).toEqual([-20, 30, 10]);
  await on('2027-05-01');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 2000, 1000, 9000]);
  const changed = (await gym.owner.get(`/members/${member.id}/events`)).data.find(
    ({ type }) => type === 'PLAN_CHANGED',
  );
  expect(changed.data.proration).toMatchObject({
    periods: [{ daysLeft: 10, paidDays: 30, oldPrice: 60, newPrice: 90 }],
    credit: 20,
    charge: 30,
  });
});

test('100.00 bought for 80.00 to 200.00 on 16 April', async () => {
  const { change, on } = await memberOf({ price: 100, discountPrice: 80 });
  await on('2027-04-16');
  expect(figures((await change({ price: 200 })).invoice)).toEqual([-40, 100, 60]);
});

test('30.00 a month to 300.00 a year on 16 April, and back only at the renewal', async () => {
  const { plan, change, on } = await memberOf({ family: 'gym' });
  await on('2027-04-16');
  const { invoice, subscription } = await change(
    { price: 300, durationValue: 12, family: 'gym' },
    {},
    'change-billing-period',
  );
  expect([figures(invoice), subscription.currentPeriodEnd]).toEqual([[-15, 300, 285], '2028-04-16']);
  expect(await change(plan)).toMatchObject({
    invoice: null,
    subscription: { scheduledChange: { effectiveDate: '2028-04-16' } },
  });
});

test('a freeze from 10 to 20 March moves E from 1 to 11 April, then 11 May; an upgrade leaves the frozen days out', async () => {
  const { member, change, staff, on } = await memberOf(
    { price: 31, maxFreezeDays: 30 },
    { now: '2027-03-01T10:00:00Z' },
  );
  await on('2027-03-10');
  expect((await staff('freeze')).body).toMatchObject({ status: 'PAUSED', access: 'NONE', nextBillingDate: null });
  expect(await change({ price: 62 })).toMatchObject({
    statusCode: 409,
    message: expect.stringMatching(/frozen.*resume/),
  });
  await on('2027-03-20');
  expect((await staff('resume')).body.currentPeriodEnd).toBe('2027-04-11');
  expect(figures((await change({ price: 62 })).invoice)).toEqual([-22, 44, 22]);
  await on('2027-04-11');
  expect((await member.subscription()).currentPeriodEnd).toBe('2027-05-11');
});

test('a freeze ends by itself when the yearly allowance runs out, sweep or no sweep', async () => {
  const { dues, member, staff, on } = await memberOf({ maxFreezeDays: 40 });
  expect((await staff('freeze', { resumeOn: '2027-05-12' })).status).toBe(409);
  await staff('freeze');
  await on('2027-05-10');
  dues.runtime.clock.set(Date.parse('2027-05-11T10:00:00Z'));
  expect(await member.door()).toMatchObject({ access: 'FULL', validUntil: '2027-06-10' });
  expect((await staff('freeze')).body.code).toBe('FREEZE_ALLOWANCE');
  expect(await member.payments()).toHaveLength(1);
  await on('2028-04-01');
  expect((await staff('freeze')).status).toBe(200);
});

test('after an early renewal the period paid ahead is credited and charged in full', async () => {
  const { member, change, on } = await memberOf();
  await on('2027-04-11');
  await member.api.post('/membership/renew', {});
  expect(await change({ price: 60 })).toMatchObject({
    invoice: { total: 50 },
    subscription: { currentPeriodEnd: '2027-06-01' },
  });
});

test('an upgrade in the period that starts on 28 February keeps anchor 31', async () => {
  const { member, change, on } = await memberOf({ price: 31 }, { now: '2027-01-31T10:00:00Z' });
  await on('2027-03-10');
  expect(figures((await change({ price: 62 })).invoice)).toEqual([-21, 42, 21]);
  await on('2027-04-30');
  expect((await member.subscription()).currentPeriodEnd).toBe('2027-05-31');
});

test('a downgrade waits for E, and can be replaced or withdrawn', async () => {
  const { gym, member, change, on } = await memberOf();
  await change({ price: 10 });
  expect((await member.api.delete(`/members/${member.id}/membership/scheduled-change`)).scheduledChange).toBeNull();
  await change({ price: 15 });
  const twenty = await gym.plan({ price: 20 });
  expect((await change(twenty, { dryRun: true })).quote).toMatchObject({
    effectiveDate: '2027-05-01',
    total: 0,
    dueAtRenewal: 20,
  });
  await change(twenty, {}, 'schedule-downgrade');
  await on('2027-05-01');
  expect([(await member.payments()).at(-1), (await member.subscription()).membershipPlanId]).toEqual([
    ['2027-05-01', 2000],
    twenty.id,
  ]);
});

test('a waiting downgrade is dropped when its plan is archived, and never billed when the member cancels', async () => {
  const { gym, plan, member, change, on } = await memberOf();
  const cheap = await gym.plan({ price: 10 });
  await change(cheap);
  await gym.owner.post(`/membership-plans/${cheap.id}/archive`);
  await on('2027-05-01');
  expect(await member.subscription()).toMatchObject({ membershipPlanId: plan.id, scheduledChange: null });
  await change({ price: 20 });
  await member.act('cancel-at-period-end');
  await on('2027-06-02');
  expect([(await member.payments()).map(([, amount]) => amount), (await member.subscription()).status]).toEqual([
    [3000, 3000],
    'CANCELLED',
  ]);
});

test('an immediate downgrade puts the surplus on the balance, which a refund draws on first, and which pays the next invoice', async () => {
  const { gym, member, change, on } = await memberOf({ price: 90 }, { settings: { downgradeTiming: 'IMMEDIATE' } });
  await on('2027-04-11');
  expect(figures((await change({ price: 30 })).invoice)).toEqual([-60, 20, 40, 0]);
  expect((await member.me()).balance).toBe(40);
  expect(
    (await gym.owner.post(`/invoices/${(await member.invoices())[0].id}/refund`, { amount: 5 })).amountRefunded,
  ).toBe(5);
  expect(await member.me()).toMatchObject({ balance: 35, balances: [{ currency: 'USD', amount: 35 }] });
  await on('2027-06-01');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([9000, 2500]);
});

test('a declined upgrade, or one that cannot be made, leaves the member exactly where they were', async () => {
  const { member, change, on } = await memberOf();
  await on('2027-04-11');
  const before = [await member.subscription(), await member.me()];
  expect(await change({ price: 60, currency: 'EUR' })).toMatchObject({ statusCode: 409, code: 'OTHER_CURRENCY' });
  expect(await change({ price: 60, status: 'INACTIVE' })).toMatchObject({
    statusCode: 409,
    message: 'This plan is no longer available.',
  });
  await member.cardBehavesAs(CARDS.noFunds);
  expect((await change({ price: 60 })).statusCode).toBe(402);
  expect([await member.subscription(), await member.me()]).toEqual(before);
  await on('2027-05-01');
  expect(await change({ price: 60 })).toMatchObject({
    statusCode: 409,
    message: expect.stringMatching(/unpaid invoice/),
  });
});

test('an upgrade on the renewal day, while the sweep runs, bills the new period once', async () => {
  const { dues, gym, member, change } = await memberOf();
  const sixty = await gym.plan({ price: 60 });
  dues.runtime.clock.set(Date.parse('2027-05-01T10:00:00Z'));
  const [reply] = await Promise.all([change(sixty), dues.sweep(2)]);
  if (reply.statusCode === 409) await change(sixty);
  await dues.sweep();
  expect((await member.payments()).reduce((sum, [, amount]) => sum + amount, 0)).toBe(9000);
  expect(await member.subscription()).toMatchObject({ membershipPlanId: sixty.id, currentPeriodEnd: '2027-06-01' });
});

test('a freeze on the renewal day, while the sweep runs, loses no day and no payment', async () => {
  const { dues, member, staff, on } = await memberOf({ maxFreezeDays: 10 });
  dues.runtime.clock.set(Date.parse('2027-05-01T10:00:00Z'));
  const [{ status }] = await Promise.all([staff('freeze'), dues.sweep(2)]);
  if (status === 409) await staff('freeze');
  await on('2027-05-11');
  expect([(await member.payments()).length, (await member.subscription()).currentPeriodEnd]).toEqual([2, '2027-06-11']);
});
