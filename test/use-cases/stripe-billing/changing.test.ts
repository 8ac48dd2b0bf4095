import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { changePlan, startStripeGym, subjects } from './stripe-gym.ts';

const amounts = async (member) => (await member.payments()).map(([, amount]) => amount);

test("an upgrade is charged by Stripe's proration, once, and a decline changes nothing", async () => {
  const { dues, gym, plan, stripePlan, skipTo } = await startStripeGym();
  const [higher, yearly] = [await stripePlan({ price: 60 }), await stripePlan({ price: 900, durationValue: 12 })];
  const member = await gym.join(plan);
  await skipTo('2027-04-11');
  expect((await changePlan(member, higher, { dryRun: true })).quote.total).toBe(20);
  await member.cardBehavesAs(CARDS.declined);
  await expect(changePlan(member, higher)).rejects.toThrow('answered 402');
  expect((await member.subscription()).membershipPlanId).toBe(plan.id);

  await member.cardBehavesAs(CARDS.good);
  await dues.faults({ loseReplies: 5 });
  expect(await changePlan(member, higher)).toMatchObject({
    subscription: { membershipPlanId: higher.id, currentPeriodEnd: '2027-05-01' },
    invoice: { status: 'PAID', lines: [{ amount: -20 }, { amount: 40 }] },
  });
  await skipTo('2027-04-16');
  expect((await changePlan(member, yearly)).subscription.currentPeriodEnd).toBe('2028-04-16');
  expect(await amounts(member)).toEqual([3000, 2000, 87_000]);
});

test('a downgrade waits for the end of the period, survives a change of mind about leaving, and can be withdrawn', async () => {
  const { gym, plan, stripePlan, skipTo } = await startStripeGym();
  const lower = await stripePlan({ price: 45, durationValue: 3 });
  const [member, undecided] = [await gym.join(plan), await gym.join(plan)];
  for (const one of [member, undecided]) await changePlan(one, lower);
  await member.act('cancel-at-period-end');
  expect(await member.act('reactivate')).toMatchObject({
    membershipPlanId: plan.id,
    scheduledChange: { effectiveDate: '2027-05-01' },
  });
  await undecided.api.delete(`/members/${undecided.id}/membership/scheduled-change`);
  await skipTo('2027-05-02');
  expect(await member.subscription()).toMatchObject({
    membershipPlanId: lower.id,
    currentPeriodEnd: '2027-08-01',
    scheduledChange: null,
  });
  expect([await amounts(member), await amounts(undecided)]).toEqual([
    [3000, 4500],
    [3000, 3000],
  ]);
});

test('however a membership is ended, Stripe bills no more, and access holds through E', async () => {
  const { dues, gym, plan, stripePlan, skipTo, atStripe } = await startStripeGym();
  const archived = await stripePlan();
  const all = [await gym.join(plan), await gym.join(plan), await gym.join(plan), await gym.join(archived)];
  const [inDues, inPortal, notRenewing] = all;
  await dues.faults({ webhooks: 'DUPLICATE_AND_SHUFFLE' });
  await inDues.act('cancel-at-period-end');
  for (const cancel of ['AT_PERIOD_END', 'UNDO', 'AT_PERIOD_END']) await atStripe(inPortal, { cancel });
  await notRenewing.api.put('/membership/auto-renew', { enabled: false });
  await gym.owner.post(`/membership-plans/${archived.id}/archive`, {});
  await dues.settle();
  expect((await inPortal.subscription()).cancelAtPeriodEnd).toBe(true);

  await skipTo('2027-05-01T20:00:00Z');
  for (const member of all) expect((await member.door()).access).toBe('FULL');
  await skipTo('2027-05-02');
  const statuses = await Promise.all(all.map(async (member) => (await member.subscription()).status));
  expect(statuses).toEqual(['CANCELLED', 'CANCELLED', 'EXPIRED', 'EXPIRED']);
  for (const member of all) expect(await amounts(member)).toEqual([3000]);
  expect(await subjects(inDues)).toHaveLength(3);
});

test.each([
  ['DEBT', 'DEBT', 'OPEN', 'DROP'],
  ['CANCEL', 'CANCELLED', 'VOID', 'DUPLICATE_AND_SHUFFLE'],
])('after the third failed payment, %s applies', async (afterFinalFailure, status, invoiceStatus, webhooks) => {
  const { dues, gym, plan, skipTo } = await startStripeGym({ settings: { afterFinalFailure } });
  const member = await gym.join(plan);
  await member.cardBehavesAs(CARDS.declined);
  await dues.faults({ webhooks });
  for (const day of ['02', '04', '05']) await skipTo(`2027-05-${day}`);
  expect(await member.subscription()).toMatchObject({
    status: 'PAST_DUE',
    access: 'LIMITED',
    currentPeriodEnd: '2027-05-01',
  });
  await skipTo('2027-05-08');
  await member.cardBehavesAs(CARDS.good);
  await skipTo('2027-06-10');
  expect((await member.subscription()).status).toBe(status);
  expect((await member.invoices()).map((invoice) => invoice.status)).toEqual(['PAID', invoiceStatus]);
  expect((await subjects(member)).filter((subject) => subject.includes('failed'))).toHaveLength(3);
  expect(await member.charges()).toHaveLength(4);
  if (status === 'DEBT')
    expect((await member.api.post('/membership/renew', {})).subscription.currentPeriodEnd).toBe('2027-07-10');
});

test("a past-due member pays Stripe's invoice by card, on its page, or by changing card", async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const all = [await gym.join(plan), await gym.join(plan), await gym.join(plan)];
  const [byCard, onPage, newCard] = all;
  for (const member of all) await member.cardBehavesAs(CARDS.declined);
  await skipTo('2027-05-02');
  await expect(byCard.api.post('/membership/renew', {})).rejects.toThrow('answered 402');
  await byCard.cardBehavesAs(CARDS.good);
  await byCard.api.post('/membership/renew', {});
  await dues.enterCard((await onPage.api.post('/membership/renew', { payment: 'CHECKOUT' })).checkoutUrl, CARDS.good);
  await dues.enterCard((await newCard.api.post('/billing/portal', {})).url, CARDS.otherGood);
  await dues.settle();
  for (const member of all) {
    expect(await member.subscription()).toMatchObject({
      status: 'ACTIVE',
      billedBy: 'STRIPE',
      currentPeriodEnd: '2027-06-01',
    });
    expect(await amounts(member)).toEqual([3000, 3000]);
  }
});

test('refunds and disputes are recorded against the mirrored invoice', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const [leaver, disputer] = [await gym.join(plan), await gym.join(plan)];
  await dues.local.post('/stripe/refund', { chargeId: (await leaver.charges())[0].id, amount: 500 });
  await dues.local.post('/stripe/dispute', { chargeId: (await disputer.charges())[0].id, outcome: 'lost' });
  await dues.settle();
  expect((await leaver.invoices())[0].amountRefunded).toBe(5);
  const { id } = await leaver.api.post('/cancellation-requests', {
    subscriptionId: leaver.subscriptionId,
    reason: 'Moving',
    refundRequested: true,
  });
  await gym.owner.post(`/cancellation-requests/${id}/approve`, {});
  await skipTo('2027-05-03');
  expect(await leaver.charges()).toMatchObject([{ amountRefunded: 3000 }]);
  expect(await disputer.invoices()).toMatchObject([{ amountRefunded: 30 }]);
});
