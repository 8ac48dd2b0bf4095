import { expect, test } from 'vitest';
import { movesMoney } from '../../../infra/local/stripe/faults.ts';
import { CARDS, everyPage } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const STRIPE_TROUBLE = /no clear answer|could not say/;

/** A member who paid 30.00 for 1 April to 1 May. */
async function paidMember({ card, ...options } = {}) {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', ...options });
  const plan = await gym.plan();
  const member = await gym.join(plan, { card });
  const [[invoice], [charge]] = [await member.invoices(), await member.charges()];
  return {
    dues,
    gym,
    plan,
    member,
    invoice,
    charge,
    request: (subscriptionId = member.subscriptionId) =>
      gym.owner.post('/cancellation-requests', { subscriptionId, reason: 'Injury', refundRequested: true }),
    refund: (body = {}) => gym.owner.send('POST', `/invoices/${invoice.id}/refund`, body),
    /** As Stripe and as Dues have it. */
    refunded: () =>
      dues
        .settle()
        .then(async () => [(await member.charges())[0].amountRefunded, (await member.invoices())[0].amountRefunded]),
    openTasks: async () =>
      (await gym.owner.get('/tasks?status=OPEN')).data.map(({ kind, priority }) => `${kind} ${priority}`),
  };
}

test('a cancellation at period end opens a review task, and can be undone through E', async () => {
  const { dues, gym, member, openTasks } = await paidMember();
  await Promise.all([member.act('cancel-at-period-end'), member.act('cancel-at-period-end')]);
  expect(await openTasks()).toEqual(['CANCELLATION_REVIEW LOW']);
  await gym.owner.post(`/tasks/${(await gym.owner.get('/tasks')).data[0].id}/complete`);
  expect(await openTasks()).toEqual([]);
  await dues.moveTo('2027-05-01', { skip: true });
  await member.act('reactivate');
  await dues.sweep();
  expect((await member.subscription()).currentPeriodEnd).toBe('2027-06-01');
});

test("an admin's cancellation racing the sweep makes one event and one mail", async () => {
  const { dues, gym, member } = await paidMember();
  await member.act('cancel-at-period-end');
  dues.runtime.clock.set(Date.parse('2027-05-02T10:00:00Z'));
  await Promise.all([
    dues.sweep(3),
    gym.owner.send('POST', `/membership-subscriptions/${member.subscriptionId}/cancel`, {}),
  ]);
  expect(
    (await everyPage(gym.owner, `/members/${member.id}/events`)).filter(
      ({ type }) => type === 'SUBSCRIPTION_CANCELLED',
    ),
  ).toHaveLength(1);
  expect((await member.mails()).filter(({ subject }) => /cancelled/.test(subject))).toHaveLength(1);
});

test.each([
  ['had gone through is refunded', { type: 'LOSE_REPLY' }, [0, 3000]],
  ['had not is never sent', { type: 'FAIL', status: 503 }, [0]],
])('on a cancellation while its outcome is unknown, a charge that %s', async (_, mishap, refunds) => {
  const { dues, member } = await paidMember({ expectErrors: STRIPE_TROUBLE });
  await dues.faults({ webhooks: 'DROP' });
  dues.runtime.stripe.intercept((call) => (movesMoney(call) ? mishap : { type: 'FAIL', status: 429 }));
  await dues.moveTo('2027-05-01', { skip: true });
  await member.act('cancel');
  dues.runtime.stripe.intercept(() => undefined);
  await dues.moveTo('2027-05-03');
  expect((await member.charges()).map(({ amountRefunded }) => amountRefunded)).toEqual(refunds);
  expect((await member.subscription()).status).toBe('CANCELLED');
});

test.each([
  [undefined, 30],
  ['PRORATED', 20],
  ['NONE', 0],
])('two admins approving a request on 11 April with %s make one refund, of %i', async (refund, amount) => {
  const { dues, gym, member, request, refunded, openTasks } = await paidMember();
  await dues.moveTo('2027-04-11', { skip: true });
  const { id } = await request();
  await expect(request()).rejects.toThrow(/409/);
  expect(await openTasks()).toEqual(['CANCELLATION_REQUEST URGENT']);
  const approve = () => gym.owner.send('POST', `/cancellation-requests/${id}/approve`, { refund });
  expect((await Promise.all([approve(), approve()])).map(({ status }) => status).toSorted()).toEqual([200, 409]);
  expect([await refunded(), (await member.subscription()).status, await openTasks()]).toEqual([
    [amount * 100, amount],
    'CANCELLED',
    [],
  ]);
});

test('a rejected request changes nothing and tells the member', async () => {
  const { gym, member, request, refunded } = await paidMember();
  const { id } = await request();
  const mailsBefore = (await member.mails()).length;
  await gym.owner.post(`/cancellation-requests/${id}/reject`, { reason: 'Outside the terms' });
  expect([await refunded(), (await member.subscription()).status, (await member.mails()).length]).toEqual([
    [0, 0],
    'ACTIVE',
    mailsBefore + 1,
  ]);
  expect((await member.api.get('/cancellation-requests')).data).toMatchObject([{ status: 'REJECTED' }]);
});

test('the refund of an offline payment opens a task', async () => {
  const { gym, plan, request, openTasks } = await paidMember();
  const { subscriptionId } = await gym.owner.post('/members', {
    firstName: 'Sample',
    lastName: 'Cash',
    membershipPlanId: plan.id,
  });
  expect(
    (await gym.owner.post(`/cancellation-requests/${(await request(subscriptionId)).id}/approve`)).refundAmount,
  ).toBe(30);
  expect(await openTasks()).toEqual(['MANUAL_REFUND HIGH']);
});

test('refunds never exceed the payment, also when they race', async () => {
  const { refund, refunded } = await paidMember();
  const replies = await Promise.all([refund({ amount: 20 }), refund({ amount: 20 }), refund({ amount: 30.01 })]);
  expect([replies.map(({ status }) => status).toSorted(), await refunded()]).toEqual([
    [200, 409, 409],
    [2000, 20],
  ]);
});

test.each([{ type: 'LOSE_REPLY' }, { type: 'FAIL', status: 500, remembered: true }])(
  'a refund that meets %o is made once, two days later',
  async (mishap) => {
    const { dues, refund, refunded } = await paidMember({ expectErrors: STRIPE_TROUBLE });
    await dues.faults({ webhooks: 'DROP' });
    dues.runtime.stripe.intercept((call) => (movesMoney(call) ? mishap : { type: 'FAIL', status: 429 }));
    await refund({ amount: 10 });
    dues.runtime.stripe.intercept(() => undefined);
    await dues.moveTo('2027-04-03', { skip: true });
    expect(await refunded()).toEqual([1000, 10]);
    expect((await dues.items()).filter(({ kind }) => kind === 'refund')).toMatchObject([{ state: { status: 'MADE' } }]);
  },
);

test("refunds made in Stripe's dashboard are recorded once, beside Dues's own", async () => {
  const { dues, charge, refund, refunded } = await paidMember();
  await dues.faults({ webhooks: 'DUPLICATE_AND_SHUFFLE' });
  await refund({ amount: 5 });
  await dues.local.post('/stripe/refund', { chargeId: charge.id, amount: 700 });
  await dues.local.post('/stripe/refund', { chargeId: charge.id, amount: 700 });
  expect(await refunded()).toEqual([1900, 19]);
});

test('a refund that fails later is taken off the invoice and opens a task', async () => {
  const { refund, refunded, openTasks } = await paidMember({ card: CARDS.refundsFail });
  await refund();
  expect([await refunded(), await openTasks()]).toEqual([[0, 0], ['REFUND_FAILED HIGH']]);
});

test('a dispute turns off automatic renewal and opens an urgent task; what is lost counts as refunded until an appeal wins', async () => {
  const { dues, member, charge, refunded, openTasks } = await paidMember();
  await dues.faults({ webhooks: 'DUPLICATE_AND_SHUFFLE' });
  const dispute = (outcome) =>
    dues.local.post('/stripe/dispute', { chargeId: charge.id, amount: 1200, outcome }).then(refunded);
  expect(await dispute()).toEqual([0, 0]);
  expect((await member.subscription()).autoRenew).toBe(false);
  expect(await dispute('lost')).toEqual([0, 12]);
  expect(await dispute('won')).toEqual([0, 0]);
  expect(await openTasks()).toEqual(['DISPUTE URGENT']);
});
