import { expect, test } from 'vitest';
import { Books } from '../../../infra/local/stripe/books.ts';
import { movesMoney } from '../../../infra/local/stripe/faults.ts';
import { startGym } from '../../support/dues.ts';

const expectErrors = /no clear answer|could not say|could not be made/;

/** E is 1 May. */
async function dueInMay() {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', expectErrors });
  const plan = await gym.plan({ family: 'gym' });
  const member = await gym.join(plan);
  const failCharges = (status) =>
    dues.runtime.stripe.intercept((call) => (status && movesMoney(call) ? { type: 'FAIL', status } : undefined));
  return { dues, gym, plan, member, failCharges, on: (when) => dues.moveTo(when, { skip: true }) };
}

test('opening one Checkout page after another does not put off the renewal', async () => {
  const { member, on } = await dueInMay();
  const statuses = [];
  for (const when of ['2027-04-30T20:00:00Z', '2027-05-01T15:00:00Z', '2027-05-02T10:00:00Z']) {
    await on(when);
    statuses.push((await member.api.send('POST', '/membership/renew', { payment: 'CHECKOUT' })).status);
  }
  await on('2027-05-02T11:00:00Z');
  expect([statuses, (await member.payments()).length]).toEqual([[200, 200, 409], 2]);
});

test("nor does it keep yesterday's proration", async () => {
  const { gym, member, on } = await dueInMay();
  const yearly = await gym.plan({ family: 'gym', price: 300, durationValue: 12 });
  const { invoice } = await member.api.post(`/members/${member.id}/membership/change-plan`, {
    membershipPlanId: yearly.id,
    payment: 'CHECKOUT',
  });
  const reopen = async (when) =>
    on(when).then(() => member.api.send('POST', `/invoices/${invoice.id}/pay`, { payment: 'CHECKOUT' }));
  expect((await reopen('2027-04-02T06:00:00Z')).status).toBe(200);
  expect((await reopen('2027-04-03T02:00:00Z')).body.code).toBe('OFFER_EXPIRED');
});

test('a charge that Stripe refuses outright is no decline: staff get one task and the alarm, and can take the money offline', async () => {
  const { dues, gym, member, failCharges, on } = await dueInMay();
  failCharges(400);
  await on('2027-05-01');
  await dues.moveTo('2027-05-04');
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', access: 'FULL' });
  expect((await gym.owner.get('/tasks')).data).toMatchObject([
    { kind: 'PAYMENT_FAILED', note: expect.stringContaining('refused') },
  ]);
  expect(dues.logs.some((line) => line.UnknownForADay)).toBe(true);
  const { subscription } = await gym.owner.post(`/members/${member.id}/membership/renew`, { payment: 'OFFLINE' });
  expect(subscription.currentPeriodEnd).toBe('2027-06-01');
});

test('a renewal that never reached Stripe is not sent once the member has cancelled at period end', async () => {
  const { dues, member, failCharges, on } = await dueInMay();
  failCharges(429);
  await on('2027-05-01');
  failCharges(null);
  await member.act('cancel-at-period-end');
  await dues.moveTo('2027-05-03');
  expect([(await member.payments()).length, (await member.subscription()).status]).toEqual([1, 'CANCELLED']);
});

test("a request is not approved with a refund while the renewal's outcome is unknown", async () => {
  const { gym, member, failCharges, on } = await dueInMay();
  failCharges(503);
  await on('2027-05-01');
  const { id } = await member.api.post('/cancellation-requests', {
    subscriptionId: member.subscriptionId,
    refundRequested: true,
  });
  expect((await gym.owner.send('POST', `/cancellation-requests/${id}/approve`, {})).body.code).toBe(
    'PAYMENT_IN_PROGRESS',
  );
});

test('a period that was paid ahead and refunded earns no credit from the one before it', async () => {
  const { gym, member, on } = await dueInMay();
  const { invoice } = await member.api.post('/membership/renew', {});
  await on('2027-05-01');
  await gym.owner.post(`/invoices/${invoice.id}/refund`, {});
  const upgrade = { membershipPlanId: (await gym.plan({ price: 60 })).id };
  expect((await member.api.post(`/members/${member.id}/membership/change-plan`, upgrade)).invoice.total).toBe(60);
});

test('a charge that an edit of the dates brings within a week is still announced, once', async () => {
  const { dues, gym, member } = await dueInMay();
  await gym.owner.patch(`/members/${member.id}`, { membershipEndDate: '2027-04-12' });
  await dues.moveTo('2027-04-04');
  await gym.owner.patch(`/members/${member.id}`, { membershipEndDate: '2027-04-10' });
  await dues.moveTo('2027-04-09');
  expect((await member.mails()).filter(({ subject }) => /Upcoming/.test(subject))).toHaveLength(1);
});

test('a member whose customer Stripe no longer has can pay again as a new one', async () => {
  const { dues, plan, member } = await dueInMay();
  await member.act('cancel');
  const { world } = dues.runtime.stripe;
  world.journal.shelf('stripe-objects').delete(Books.everywhere(world, 'customer')[0].object.id);
  await expect(member.buy(plan, { payment: 'CHECKOUT' })).rejects.toThrow(/Try again/);
  await member.buy(plan);
  expect((await member.door()).access).toBe('FULL');
});
