import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { DeleteCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { CARDS, everyPage } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const ZONE = 'Pacific/Auckland';
const WHOLE = { from: '2027-01-01', to: '2028-03-31' };

/** Each message for the totals comes twice at once, and again late, with the next batch. */
function deliveringTwice(services, { name }) {
  let earlier = [];
  function enqueue(queue, messages) {
    if (queue.name !== 'totals' || messages.length === 0) return services.enqueue(queue, messages);
    // Two workers at one mail is an error that is logged and retried, and no matter for the totals.
    const copies = messages.map(({ thenMail: _, ...work }) => work);
    const repeated = [...messages, ...copies, ...earlier];
    earlier = copies;
    return services.enqueue(queue, repeated);
  }
  return name === 'stream-router' ? { ...services, enqueue } : services;
}

/** Moves are made at 12:00 UTC, which in Auckland is already the next day. */
async function liveFourteenMonths(dues, gym) {
  const monthly = await gym.plan({ name: 'Monthly' });
  const yearly = await gym.plan({ name: 'Yearly', price: 250, durationValue: 12, taxInclusion: true });
  const trial = await gym.plan({ name: 'Trial', price: 5000, currency: 'JPY', durationValue: 6, trialDays: 7 });
  const lifetime = await gym.plan({
    price: 900,
    lifetime: true,
    durationType: null,
    durationValue: null,
    autoRenew: false,
  });
  const [steady, leaver, debtor] = [await gym.join(monthly), await gym.join(monthly), await gym.join(monthly)];
  const [annual, , quitter] = [await gym.join(yearly), await gym.join(trial), await gym.join(trial)];
  await quitter.act('cancel');
  await (await gym.signUp()).api.post('/membership-subscriptions', { membershipPlanId: monthly.id });
  await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Patron', membershipPlanId: lifetime.id });

  const refunds = [];
  const refund = async (member, amount, day) => {
    const [{ id, membershipPlanId, currency }] = await member.invoices();
    await gym.owner.post(`/invoices/${id}/refund`, { amount, reason: 'Goodwill' });
    refunds.push({ day, amount, membershipPlanId, currency });
  };
  const happenings = {
    1: () => debtor.cardBehavesAs(CARDS.stolen),
    3: () => refund(steady, 10, '2027-05-01'),
    4: () => leaver.act('cancel'),
    6: () => refund(steady, 2.5, '2027-08-01'),
    9: () => refund(annual, 100, '2027-11-01'),
  };
  for (let month = 1; month <= 14; month++) {
    await dues.moveTo(new Date(Date.UTC(2027, month + 1, 0, 12)).toISOString(), { skip: true });
    await happenings[month]?.();
  }
  await dues.settle();
  return { refunds, debtor };
}

function workedOut(invoices, refunds, { from, to }) {
  const dayOf = (at) => new Date(at).toLocaleDateString('sv', { timeZone: ZONE });
  const paid = invoices
    .filter(({ paidAt }) => paidAt)
    .map((one) => ({ ...one, day: dayOf(one.paidAt), amount: one.total }));
  const sum = (list, wanted) =>
    list
      .filter((one) => one.day >= from && one.day <= to && wanted(one))
      .reduce((cents, { amount }) => cents + Math.round(amount * 100), 0) / 100;
  return (wanted) => ({ revenue: sum(paid, wanted), refunds: sum(refunds, wanted) });
}

async function wreckTotals(dues) {
  const { client, name: TableName } = dues.runtime.services.table;
  const kept = (await dues.items()).filter(({ kind }) => kind === 'sheet' || kind === 'tally');
  const stray = { ...kept.find(({ kind }) => kind === 'sheet'), name: '2027-06-15', figures: { ended: 9 } };
  await client.send(new PutCommand({ TableName, Item: { ...stray, sk: `${stray.edition}#${stray.name}` } }));
  for (const [n, item] of kept.entries()) {
    const figures = Object.fromEntries(Object.entries(item.figures ?? {}).map(([name, value]) => [name, value + 7]));
    const wrong = item.kind === 'sheet' ? { figures } : { entries: [] };
    if (n % 3 === 0) await client.send(new DeleteCommand({ TableName, Key: { pk: item.pk, sk: item.sk } }));
    if (n % 3 === 1) await client.send(new PutCommand({ TableName, Item: { ...item, ...wrong } }));
  }
}

test('14 months of reports match the invoices, with every record delivered twice, and after a rebuild', async () => {
  const { dues, gym } = await startGym({
    now: '2027-01-31T12:00:00Z',
    settings: { timeZone: ZONE, taxRatePercent: 15 },
    adjustServices: deliveringTwice,
  });
  const { refunds, debtor } = await liveFourteenMonths(dues, gym);
  const invoices = await everyPage(gym.owner, '/invoices');
  const summary = (range) => gym.owner.get(`/reports/summary?${new URLSearchParams(range)}`);
  expect(invoices.length).toBeGreaterThan(25);

  for (const range of [WHOLE, { from: '2027-05-01', to: '2027-07-31' }, { from: '2027-05-02', to: '2027-08-01' }]) {
    const expected = workedOut(invoices, refunds, range);
    const { currencies } = await summary(range);
    expect(currencies.map(({ currency }) => currency)).toEqual(['JPY', 'USD']);
    for (const { currency, byPlan, byMonth, ...all } of currencies) {
      const where = (wanted) => expected((one) => one.currency === currency && wanted(one));
      expect(all).toMatchObject(where(() => true));
      expect(where((one) => !byPlan.some(({ planId }) => planId === one.membershipPlanId))).toEqual({
        revenue: 0,
        refunds: 0,
      });
      for (const row of byPlan) expect(row).toMatchObject(where((one) => one.membershipPlanId === row.planId));
      for (const row of byMonth) expect(row).toMatchObject(where((one) => one.day.startsWith(row.month)));
    }
  }

  const whole = await summary(WHOLE);
  const made = invoices.filter(({ payment, paidAt }) => payment === 'CARD' && paidAt < '2028-03-31T11').length;
  const declined = (await debtor.charges()).filter(({ status }) => status !== 'succeeded').length;
  expect(declined).toBeGreaterThan(0);
  expect(whole).toMatchObject({
    // 5000 ÷ 6, and 30 + 250 ÷ 1.15 ÷ 12.
    currencies: [{ mrr: 833 }, { mrr: 48.12, refunds: 112.5, byMonth: { length: 15 } }],
    activeMembers: 4,
    membersByStatus: { ACTIVE: 4, DEBT: 1 },
    churnRate: 1 / 6,
    trialConversionRate: 1 / 2,
    signupConversionRate: 6 / 7,
    paymentSuccessRate: made / (made + declined),
  });
  expect(await summary({ from: '2027-06-01', to: '2027-06-01' })).toMatchObject({ churnRate: 1 / 6 });
  expect(await summary({ from: '2027-06-02', to: '2027-06-30' })).toMatchObject({
    churnRate: 0,
    trialConversionRate: null,
    counts: { membershipsAtStart: 5 },
  });

  await wreckTotals(dues);
  expect(await summary(WHOLE)).not.toEqual(whole);
  const { key } = await gym.owner.post('/api-keys', { name: 'Rebuild', role: 'ADMIN' });
  const env = { DUES_URL: dues.url, DUES_TOKEN: key, DUES_TENANT: gym.id };
  await promisify(execFile)(process.execPath, ['bin/dues.js', 'rebuild-totals'], { env });
  expect(await summary(WHOLE)).toEqual(whole);

  const items = await dues.items();
  expect(new Set(items.filter(({ kind }) => kind === 'sheet').map(({ edition }) => edition)).size).toBe(1);
  expect(items.filter((item) => item.kind === 'tally' && JSON.stringify(item).length > 1024)).toEqual([]);
}, 180_000);
