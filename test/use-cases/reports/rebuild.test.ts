import { expect, test } from 'vitest';
import { readSummary } from '../../../lib/use-cases/reports/read-summary.ts';
import { continueRebuild } from '../../../lib/use-cases/totals/rebuild.ts';
import { sharedDues, watchedStore } from '../../support/shared-dues.ts';

/** The tenants whose rebuilds move only when the test says so. */
const stepped = new Set();

const dues = sharedDues({
  adjustServices: (services) => ({
    ...services,
    enqueue: (queue, messages) =>
      services.enqueue(
        queue,
        messages.filter(({ rebuild, tenantId }) => !(rebuild && stepped.has(tenantId))),
      ),
  }),
});

const enrol = (gym, plan, lastName) =>
  gym.owner.post('/members', { firstName: 'Sample', lastName, membershipPlanId: plan.id });

async function summaryOf(gym, query = '') {
  await dues.settle();
  return gym.owner.get(`/reports/summary${query}`);
}

test('a rebuild counts each member once while members join, leave and move in the list', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  const members = [];
  for (let n = 10; n < 33; n++) members.push(await enrol(gym, plan, `M${n}`));
  const before = await summaryOf(gym);
  const step = () => continueRebuild(dues.runtime.services, watchedStore(dues, gym.id).store);

  stepped.add(gym.id);
  expect(await gym.owner.send('POST', '/reports/rebuild')).toMatchObject({ status: 202, body: { rebuilding: true } });
  await Promise.all([step(), step()]);
  // The walk runs from M32 down, and has reached M13.
  await gym.owner.patch(`/members/${members[0].id}`, { lastName: 'Z' });
  await gym.owner.patch(`/members/${members[22].id}`, { lastName: 'A' });
  await enrol(gym, plan, 'Y');
  for (const n of [1, 20]) await gym.owner.post(`/membership-subscriptions/${members[n].subscriptionId}/cancel`, {});
  expect(await summaryOf(gym)).toEqual({ ...before, rebuilding: true });

  await step();
  expect(await summaryOf(gym)).toMatchObject({
    rebuilding: false,
    activeMembers: 22,
    churnRate: 2 / 24,
    currencies: [{ mrr: 22 * 30, revenue: 24 * 30 }],
  });
  expect((await gym.owner.get(`/membership-plans/${plan.id}`)).activeMemberCount).toBe(22);
}, 90_000);

test('a change of time zone moves payments to their new days', async () => {
  const gym = await dues.gym();
  await enrol(gym, await gym.plan(), 'Member');
  const february = '?from=2027-02-01&to=2027-02-28';
  expect((await summaryOf(gym, february)).currencies).toMatchObject([{ revenue: 0 }]);
  await gym.owner.patch('/tenant', { timeZone: 'Pacific/Kiritimati' });
  expect((await summaryOf(gym, february)).currencies).toMatchObject([{ revenue: 30 }]);
});

test('a summary reads only totals, and no more of them for more members', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  async function readsAfterEnrolling(...names) {
    for (const name of names) await enrol(gym, plan, name);
    await dues.settle();
    const { store, read } = watchedStore(dues, gym.id);
    await readSummary(store, { from: '2026-01-01', to: '2027-01-31' });
    return read;
  }
  const few = await readsAfterEnrolling('A');
  expect(new Set(few)).toEqual(new Set([`T#${gym.id}#TOTALS`]));
  expect(await readsAfterEnrolling('B', 'C', 'D')).toEqual(few);
});

test('a new club has no figures, for the last twelve months unless it names a possible range', async () => {
  const gym = await dues.gym();
  expect(await summaryOf(gym)).toMatchObject({
    from: '2026-02-01',
    to: '2027-01-31',
    currencies: [],
    activeMembers: 0,
    churnRate: null,
    trialConversionRate: null,
    signupConversionRate: null,
    paymentSuccessRate: null,
  });
  for (const query of ['from=2027-02-01&to=2027-01-01', 'from=1990-01-01', 'from=2027-02-30'])
    expect(await gym.owner.send('GET', `/reports/summary?${query}`)).toMatchObject({
      status: 400,
      body: { errors: [{ field: 'from' }] },
    });
});
