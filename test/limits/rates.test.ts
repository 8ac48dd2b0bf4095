import { expect, test } from 'vitest';
import { payingSchema } from '../../functions/api/paying-schemas.ts';
import { routes } from '../../functions/manifest.ts';
import { withinRate } from '../../lib/use-cases/rates/within-rate.ts';
import { sharedDues } from '../support/shared-dues.ts';

const dues = sharedDues();

const atOnce = (times, call) => Promise.all(Array.from({ length: times }, (_, n) => call(n)));
const refusedIn = (replies) => replies.filter(({ status }) => status === 429);
const wait = (seconds) => dues.runtime.clock.set(dues.runtime.clock.now() + seconds * 1000);
const portal = ({ api }, headers) => api.send('POST', '/billing/portal', {}, headers);
const itemsOf = async (gym, kind) =>
  (await dues.items()).filter((item) => item.kind === kind && item.pk.startsWith(`T#${gym.id}#`));

test('every paying call is counted', () => {
  const paying = routes.filter(({ response }) => response === payingSchema);
  expect(paying.length).toBeGreaterThan(0);
  expect(paying.filter(({ rate }) => rate !== 'paying').map(({ name }) => name)).toEqual([]);
});

test('asking Stripe about a subscription shares the allowance of card changes', async () => {
  const gym = await dues.gym();
  const member = await gym.join(await gym.plan());
  const { data } = await member.api.get('/membership-subscriptions');
  const verify = () => member.api.send('POST', `/membership-subscriptions/${data[0].id}/verify`, {});
  for (let call = 0; call < 19; call++) await portal(member);
  expect((await verify()).status).toBe(200);
  expect((await verify()).status).toBe(429);
});

test('cancelling and reactivating share one allowance, since each sends a mail', async () => {
  const gym = await dues.gym();
  const member = await gym.join(await gym.plan());
  const act = (action) => member.api.send('POST', `/membership-subscriptions/${member.subscriptionId}/${action}`, {});
  for (let round = 0; round < 10; round++)
    for (const action of ['cancel-at-period-end', 'reactivate']) expect((await act(action)).status).toBe(200);
  for (const action of ['cancel-at-period-end', 'reactivate', 'cancel']) expect((await act(action)).status).toBe(429);
});

test('of 25 card changes at once a member gets 20, and more after Retry-After', async () => {
  const gym = await dues.gym();
  const member = await gym.join(await gym.plan());
  const replies = await atOnce(25, () => portal(member));
  expect(replies.map(({ status }) => status).toSorted()).toEqual([...Array(20).fill(200), ...Array(5).fill(429)]);

  const { body, headers } = await portal(member, { 'idempotency-key': 'later' });
  const seconds = Number(headers.get('retry-after'));
  expect(seconds).toBeLessThanOrEqual(60);
  expect(body).toMatchObject({
    code: 'RATE_LIMITED',
    message: `You can make at most 20 card changes a minute. Try again in ${seconds} seconds.`,
  });
  expect((await portal(await gym.signUp())).status, 'another member').toBe(200);
  expect((await member.door()).access).toBe('FULL');
  wait(seconds);
  expect((await portal(member, { 'idempotency-key': 'later' })).status).toBe(200);
});

test('paying calls share one allowance, and cancellation requests have their own', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  const { api, subscriptionId, charges } = await gym.join(plan);
  const buyAgain = () => api.send('POST', '/membership-subscriptions', { membershipPlanId: plan.id });
  expect(refusedIn(await atOnce(19, buyAgain))).toEqual([]);
  expect((await api.send('POST', '/membership/renew', {})).status).toBe(429);
  expect(await charges()).toHaveLength(1);
  expect((await api.send('POST', '/membership/renew', { dryRun: true })).status).not.toBe(429);
  const asked = await atOnce(21, () => api.send('POST', '/cancellation-requests', { subscriptionId }));
  expect(refusedIn(asked)).toHaveLength(1);
});

test('dry runs, replays and bad input are not counted, and bad input leaves its key unused', async () => {
  const gym = await dues.gym();
  const body = { membershipPlanId: (await gym.plan()).id };
  const { api } = await gym.signUp();
  const buy = (fields) => api.send('POST', '/membership-subscriptions', fields, { 'idempotency-key': 'one' });
  await api.post('/membership-subscriptions', { ...body, dryRun: true });
  expect((await buy({ ...body, payment: 'BEANS' })).status).toBe(400);
  expect((await buy({ ...body, successUrl: 'https://elsewhere.example.com/' })).status).toBe(400);
  expect([await itemsOf(gym, 'rateCounter'), await itemsOf(gym, 'keyedRequest')]).toEqual([[], []]);

  expect([(await buy(body)).status, (await buy(body)).status]).toEqual([201, 201]);
  const [counter, ...others] = await itemsOf(gym, 'rateCounter');
  expect([counter.calls, others]).toEqual([[[expect.any(Number), 1]], []]);
  expect(counter.ttl - counter.calls[0][0]).toBe(3600);
});

test('staff enrol 40 members at once', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  const replies = await atOnce(40, async () => {
    const { id } = await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Member' });
    const body = { membershipPlanId: plan.id, memberId: id, payment: 'OFFLINE' };
    return (await gym.owner.send('POST', '/membership-subscriptions', body)).status;
  });
  expect(replies).toEqual(Array(40).fill(201));
});

test('an allowance split over lanes is exact, and its minute slides', async () => {
  const counted = { tenantId: 'lanes', caller: 'key', rate: 'paying', allowance: { perMinute: 12, lanes: 4 } };
  const callsAt = async (time, times) => {
    const services = { ...dues.runtime.services, now: () => `2027-01-31T10:${time}.000Z` };
    const outcomes = await atOnce(times, () =>
      withinRate(services, counted, async () => 'ran').catch((refusal) => refusal.details.retryAfterSeconds),
    );
    return outcomes.filter((outcome) => outcome !== 'ran');
  };
  expect(await callsAt('00:30', 5)).toEqual([]);
  expect(await callsAt('00:50', 9)).toEqual([40, 40]);
  expect(await callsAt('01:29', 1)).toEqual([1]);
  expect(await callsAt('01:30', 6)).toEqual([20]);
});
