import { expect, test } from 'vitest';
import { withAllLines } from '../../../lib/stripe/invoices.ts';
import { phasesLeadingTo } from '../../../lib/stripe/subscription-changes.ts';
import { CARDS } from '../../support/drive.ts';
import { booksOf, changePlan, startStripeGym, stripeObjects, subjects } from './stripe-gym.ts';

const expectErrors = /Stripe (could not say|has not taken|did not collect)|STRIPE_UNAVAILABLE|OUTCOME_UNKNOWN/;

/** Fails the calls that match, until the function that it returns is called. */
function failing(dues, matches = (_call) => true) {
  dues.runtime.stripe.intercept((call) => (matches(call) ? { type: 'FAIL', status: 429 } : undefined));
  return () => dues.runtime.stripe.intercept(() => undefined);
}

test.each([
  ['in time', false, 'STRIPE'],
  ['too late for Stripe to be told', true, 'DUES'],
])('a plan that is archived and restored %s keeps its members', async (_, down, billedBy) => {
  const { dues, gym, plan, skipTo } = await startStripeGym({ expectErrors });
  const member = await gym.join(plan);
  await gym.plan();
  await gym.owner.post(`/membership-plans/${plan.id}/archive`, {});
  await dues.settle();
  const recover = failing(dues, ({ method, path }) => down && method === 'POST' && path === '/v1/subscriptions/:id');
  await gym.owner.post(`/membership-plans/${plan.id}/restore`, {});
  await dues.settle();
  expect(stripeObjects(dues, gym, 'subscription')).toMatchObject([{ cancel_at_period_end: down }]);
  await skipTo('2027-05-01');
  recover();
  await skipTo('2027-05-03');
  expect(await member.subscription()).toMatchObject({ billedBy, status: 'ACTIVE', currentPeriodEnd: '2027-06-01' });
  expect(await member.payments()).toHaveLength(2);
});

test('a cancellation and a take-over are stored while Stripe is down', async () => {
  const { dues, gym, plan, skipTo, takeOver } = await startStripeGym({ expectErrors });
  const all = [await gym.join(plan), await gym.join(plan), await gym.join(plan)];
  const recover = failing(dues);
  expect((await all[0].act('cancel')).status).toBe('CANCELLED');
  expect((await all[1].act('cancel-at-period-end')).cancelAtPeriodEnd).toBe(true);
  await expect(takeOver(all[2])).rejects.toThrow(/answered 503.*is stored/);
  recover();
  await skipTo('2027-04-02');
  await skipTo('2027-05-02');
  expect(await Promise.all(all.map(async (member) => (await member.charges()).length))).toEqual([1, 1, 2]);
  expect((await all[2].subscription()).billedBy).toBe('DUES');
});

test('an ending that Stripe holds as a take-over is not read as a cancellation', async () => {
  const { dues, gym, plan, takeOver, atStripe } = await startStripeGym();
  const [taken, restored] = [await gym.join(plan), await gym.join(plan)];
  await takeOver(taken);
  const marked = stripeObjects(dues, gym, 'subscription').filter(({ metadata }) => metadata.duesTakeOver);
  expect(marked).toMatchObject([{ metadata: { duesTakeOver: taken.subscriptionId } }]);

  // What a restored table finds: the mark at Stripe, and no take-over of its own.
  const { stripeSubscriptionId } = await restored.subscription();
  const books = booksOf(dues, gym);
  books.save({
    ...books.get('subscription', stripeSubscriptionId),
    metadata: { duesTakeOver: restored.subscriptionId },
  });
  await atStripe(restored, { cancel: 'AT_PERIOD_END' });
  await dues.settle();
  expect(await restored.subscription()).toMatchObject({ billedBy: 'DUES', cancelAtPeriodEnd: false });
});

test('a member who has paid a later period is not past due for an earlier one', async () => {
  const { dues, gym, stripePlan, skipTo, atStripe } = await startStripeGym();
  const member = await gym.join(await stripePlan({ durationType: 'DAYS', durationValue: 2 }));
  await member.cardBehavesAs(CARDS.declined);
  await skipTo('2027-04-04');
  expect((await member.subscription()).status).toBe('PAST_DUE');
  await member.cardBehavesAs(CARDS.good);
  await skipTo('2027-04-05');
  await atStripe(member, {});
  await dues.settle();
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-04-07' });
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'PAYMENT_FAILED' }]);
});

test('a payment on its way is no failure, and a pause gives no free access', async () => {
  const { gym, plan, skipTo, atStripe, takeOver } = await startStripeGym();
  const [slow, paused] = [await gym.join(plan), await gym.join(plan)];
  await atStripe(slow, { collection: 'SLOW' });
  await atStripe(paused, { collection: 'PAUSED' });
  await skipTo('2027-05-02');
  expect(await slow.subscription()).toMatchObject({ status: 'ACTIVE', access: 'FULL' });
  await skipTo('2027-06-10');
  expect((await subjects(slow)).filter((subject) => subject.includes('failed'))).toEqual([]);
  expect(await paused.subscription()).toMatchObject({
    status: 'ACTIVE',
    access: 'NONE',
    currentPeriodEnd: '2027-05-01',
  });
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'RECONCILIATION' }]);
  await expect(takeOver(paused)).rejects.toThrow(/answered 409.*paused/);
  await atStripe(paused, { collection: 'NORMAL' });
  await skipTo('2027-07-01');
  expect(await paused.subscription()).toMatchObject({ access: 'FULL', currentPeriodEnd: '2027-08-01' });
});

test('an upgrade is not paid on a page, and one that Stripe does not confirm says so', async () => {
  const { dues, gym, plan, stripePlan } = await startStripeGym({ expectErrors });
  const [member, higher] = [await gym.join(plan), await stripePlan({ price: 60 })];
  await expect(changePlan(member, higher, { payment: 'CHECKOUT' })).rejects.toThrow(/answered 409.*billing portal/);
  failing(dues, ({ method }) => method === 'POST');
  await expect(changePlan(member, higher)).rejects.toThrow(/answered 503.*may have charged/);
  expect(await member.charges()).toHaveLength(1);
});

test('an invoice that cannot be voided does not hold up a cancellation', async () => {
  const { dues, gym, plan, skipTo } = await startStripeGym({ expectErrors });
  const member = await gym.join(plan);
  await member.cardBehavesAs(CARDS.declined);
  await skipTo('2027-05-02');
  failing(dues, ({ path }) => path.endsWith('/void'));
  await member.act('cancel');
  expect(stripeObjects(dues, gym, 'subscription')).toMatchObject([{ status: 'canceled' }]);
});

test("a downgrade keeps the item's own tax rates and discounts in both phases", () => {
  const price = { id: 'price_old', recurring: { interval: 'month', interval_count: 1 } };
  const item = { price, discounts: ['di_1'], tax_rates: [{ id: 'txr_1' }] };
  const plan = { stripePriceId: 'price_new', duration: { type: 'MONTHS', value: 1 } };
  const phases = phasesLeadingTo(plan as never, { items: { data: [item] }, discounts: [] } as never, {} as never);
  const kept = { items: [{ discounts: [{ discount: 'di_1' }], tax_rates: ['txr_1'] }] };
  expect(phases).toMatchObject([kept, kept]);
});

test('an invoice with more lines than came with it is read whole', async () => {
  const lines = [{ id: 'il_1' }, { id: 'il_2' }];
  const v1 = { invoices: { listLineItems: () => lines } };
  const invoice = { id: 'in_1', lines: { data: lines.slice(0, 1), has_more: true } };
  expect((await withAllLines(v1 as never, 'acct_1', invoice as never)).lines.data).toEqual(lines);
});
