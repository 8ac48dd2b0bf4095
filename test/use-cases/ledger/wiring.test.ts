import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';
import { changePlan, startStripeGym, subjects } from '../stripe-billing/stripe-gym.ts';

const now = '2027-04-01T10:00:00Z';
const AT_ONCE = { downgradeTiming: 'IMMEDIATE', shorterCycleTiming: 'IMMEDIATE' };
const yearly = (price) => ({ price, durationValue: 12 });
const ledgerOf = async (member) => (await member.api.get(`/members/${member.id}/ledger`)).data[0];
const amountsPaid = async (member) => (await member.payments()).map(([, amount]) => amount);

test('an approval is previewed, then returns each part to its payment, and the ledger shows where money is', async () => {
  const { dues, gym } = await startGym({ now, settings: AT_ONCE });
  const member = await gym.join(await gym.plan({ price: 90 }));
  await dues.moveTo('2027-04-11', { skip: true });
  await changePlan(member, await gym.plan({ price: 120 }));
  await changePlan(member, await gym.plan({ price: 105 }));
  const credits = [{ source: 'PAYMENT', invoiceNumber: 2, amount: 10 }];
  expect(await ledgerOf(member)).toMatchObject({ paid: 110, earned: 30, held: 70, balance: 10, credits });

  const { id } = await member.api.post('/cancellation-requests', { subscriptionId: member.subscriptionId });
  const approve = (body) => gym.owner.post(`/cancellation-requests/${id}/approve`, body);
  const before = await dues.items();
  expect(await approve({ refund: 'FULL', dryRun: true })).toMatchObject({ status: 'PENDING', refundAmount: 110 });
  expect(await dues.items()).toEqual(before);
  expect((await approve({ refund: 'PRORATED' })).refundAmount).toBe(80);
  expect((await member.charges()).map(({ amountRefunded }) => amountRefunded)).toEqual([6000, 2000]);
  expect(await ledgerOf(member)).toMatchObject({ returned: 80, earned: 30, held: 0, balance: 0 });
  expect((await member.mails()).find(({ subject }) => /is cancelled/.test(subject)).text).toContain('$80.00');
});

test('a refund closes the page of an offer that was priced on it, and can end what it paid for', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan(yearly(1200)));
  const { checkoutUrl } = await changePlan(member, await gym.plan(yearly(1300)), { payment: 'CHECKOUT' });
  await gym.owner.post(`/invoices/${(await member.invoices())[0].id}/refund`, {});
  expect((await dues.enterCard(checkoutUrl, CARDS.good)).status).toBe(410);

  const { invoice } = await member.buy(await gym.plan({ type: 'CLASS_PACK', classCredits: 10, autoRenew: false }));
  await gym.owner.post(`/invoices/${invoice.id}/refund`, { revoke: true });
  expect(await member.door()).toMatchObject({ access: 'FULL', packs: [] });
  expect((await member.invoices()).map(({ status }) => status)).toEqual(['PAID', 'VOID', 'PAID']);
});

test('a rise is mailed at once, and a plan that someone waits for counts as held', async () => {
  const { gym } = await startGym({ now });
  const [plan, cheaper] = [await gym.plan({ name: 'Gold', price: 40 }), await gym.plan({ name: 'Basic', price: 20 })];
  const member = await gym.join(plan);
  await gym.owner.patch(`/membership-plans/${plan.id}`, { price: 55 });
  expect((await member.mails()).at(-1).text).toMatch(/May 1, 2027.*\$55\.00 instead of \$40\.00/s);

  await changePlan(member, cheaper);
  await expect(gym.owner.patch(`/membership-plans/${cheaper.id}`, yearly(240))).rejects.toThrow(/409.*waiting/);
  await gym.owner.patch('/tenant', { taxRatePercent: 10 });
  expect((await member.mails()).at(-1).text).toContain('$22.00 instead of $20.00');
  await gym.owner.post(`/membership-plans/${cheaper.id}/archive`, {});
  expect(await subjects(member)).toContain('Your plan change to Basic cannot go ahead');
});

test('a code of 100% saves a card, and saving a card revives no lapse', async () => {
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan({ price: 50 });
  await gym.owner.post('/promo-codes', { code: 'FREE', percentOff: 100, duration: 'ONCE' });
  const [coded, cardless] = [await gym.join(plan, { promoCode: 'FREE' }), await gym.signUp()];
  await gym.owner.post('/membership-subscriptions', {
    memberId: cardless.id,
    membershipPlanId: plan.id,
    payment: 'OFFLINE',
  });
  dues.runtime.holdCharging(true);
  await dues.moveTo('2027-05-20', { skip: true });
  await dues.enterCard((await cardless.api.post('/billing/portal', {})).url, CARDS.good);
  await dues.settle();
  dues.runtime.holdCharging(false);
  await dues.sweep();
  expect([await amountsPaid(coded), await amountsPaid(cardless)]).toEqual([[5000], []]);
});

test('a breach commits nothing and raises the alarm, and the payment is entered once it is mended', async () => {
  const { dues, gym } = await startGym({ now, expectErrors: /would break the ledger/ });
  const member = await gym.join(await gym.plan());
  const { client, name: TableName } = dues.runtime.services.table;
  async function numberPeriod(number) {
    const {
      periods: [period],
      ...stored
    } = (await dues.items()).find(({ kind }) => kind === 'subscription');
    await client.send(new PutCommand({ TableName, Item: { ...stored, periods: [{ ...period, number }] } }));
  }
  // The renewal would take this period for its own, and drop the money in it.
  await numberPeriod(2);
  await dues.moveTo('2027-05-01', { skip: true });
  await dues.sweep();

  const openTasks = async () =>
    (await gym.owner.get('/tasks?status=OPEN')).data.map(({ kind, amount }) => [kind, amount]);
  expect([(await member.invoices())[1].status, await openTasks()]).toEqual(['OPEN', [['RECONCILIATION', 30]]]);
  expect(dues.logs.some((line) => line.LedgerBreaches === 1)).toBe(true);

  await numberPeriod(1);
  await dues.sweep();
  expect([(await member.invoices())[1].status, await openTasks()]).toEqual(['PAID', []]);
  expect(await amountsPaid(member)).toEqual([3000, 3000]);
});

test('where Stripe bills, credit goes with its payment, and a refunded period is not credited again', async () => {
  const { dues, gym, plan, stripePlan, skipTo, takeOver } = await startStripeGym({ settings: AT_ONCE });
  const year = await stripePlan(yearly(1200));
  const [disputer, mover, refunded] = [await gym.join(year), await gym.join(year), await gym.join(year)];
  for (const member of [disputer, mover]) await changePlan(member, plan);
  expect(await ledgerOf(disputer)).toMatchObject({
    paid: 1200,
    held: 30,
    balance: 1170,
    credits: [{ atStripe: true }],
  });

  const [{ id: chargeId }] = await disputer.charges();
  await dues.local.post('/stripe/dispute', { chargeId, amount: 120_000, outcome: 'lost' });
  await dues.settle();
  await disputer.api.put('/membership/auto-renew', { enabled: true });
  await takeOver(mover);
  expect((await mover.me()).balance).toBe(1170);
  await gym.owner.post(`/invoices/${(await refunded.invoices())[0].id}/refund`, {});
  await expect(changePlan(refunded, await stripePlan(yearly(1300)))).rejects.toThrow(/409.*PERIOD_REFUNDED/);

  await skipTo('2027-05-02');
  expect([await amountsPaid(disputer), await amountsPaid(mover)]).toEqual([[120_000, 3000], [120_000]]);
  expect([(await ledgerOf(disputer)).balance, (await ledgerOf(mover)).balance]).toEqual([0, 1140]);
});

test('Stripe stops for an archived member, and for everyone when automated billing is off', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym();
  const [archived, other] = [await gym.join(plan), await gym.join(plan)];
  await archived.cardBehavesAs(CARDS.noFunds);
  await skipTo('2027-05-02');
  await gym.owner.patch(`/members/${archived.id}`, { status: 'ARCHIVED' });
  await archived.cardBehavesAs(CARDS.good);
  await gym.operator.patch(`/tenants/${gym.id}`, { features: ['MEMBERSHIP_PLANS'] });
  await dues.settle();
  await skipTo('2027-06-03');
  expect([await amountsPaid(archived), await amountsPaid(other)]).toEqual([[3000], [3000, 3000]]);
  expect([(await archived.subscription()).status, (await other.subscription()).status]).toEqual(['DEBT', 'EXPIRED']);
});

test('a balance goes along to Stripe, and credit there for money that has gone back opens a task', async () => {
  const { dues, gym, plan, stripePlan, skipTo, atStripe } = await startStripeGym({ settings: AT_ONCE });
  const dear = await stripePlan({ price: 90 });
  const [returner, refunded] = [await gym.join(dear), await gym.join(dear)];
  await changePlan(returner, plan);
  await atStripe(returner, { cancel: 'NOW' });
  await dues.settle();
  await returner.buy(plan);

  await gym.owner.post(`/invoices/${(await refunded.invoices())[0].id}/refund`, {});
  await atStripe(refunded, { priceId: plan.stripePriceId });
  await dues.settle();
  await skipTo('2027-05-02');
  expect([await amountsPaid(returner), (await ledgerOf(returner)).balance]).toEqual([[9000, 3000], 30]);
  const { data: tasks } = await gym.owner.get('/tasks?status=OPEN');
  expect(tasks.map(({ kind, amount }) => [kind, amount])).toEqual([['RECONCILIATION', 60]]);
});
