import { expect, test } from 'vitest';
import { listPlans } from '../../../lib/use-cases/plans/list-plans.ts';
import { MONTHLY } from '../../support/drive.ts';
import { sharedDues, watchedStore } from '../../support/shared-dues.ts';

const dues = sharedDues();
const at = ({ id }, action = '') => `/membership-plans/${id}${action}`;
const names = (plans) => plans.map(({ name }) => name);
const statuses = (replies) => replies.map(({ status }) => status).toSorted();
const enrol = (gym, plan) =>
  gym.owner.send('POST', '/members', { firstName: 'Sample', lastName: 'Member', membershipPlanId: plan.id });

test('ten creations of one name at the same moment give one plan', async () => {
  const { owner } = await dues.gym();
  const spellings = ['İzmir Café #1', 'izmir cafe\u0301 #1', ' IZMIR CAFÉ #1', 'ızmır café #1', 'Izmir Café #1'];
  const replies = await Promise.all(
    [...spellings, ...spellings].map((name) => owner.send('POST', '/membership-plans', { ...MONTHLY, name })),
  );
  expect(statuses(replies)).toEqual([201, ...Array(9).fill(409)]);
  expect(replies.find(({ status }) => status === 409).body.message).toBe('A plan with this name already exists');
  expect((await owner.get('/membership-plans')).pagination.total).toBe(1);
});

test('a name or code is free again once its plan is renamed or deleted', async () => {
  const gym = await dues.gym();
  const [gold, other] = [await gym.plan({ name: 'Gold', code: 'G' }), await gym.plan()];
  expect((await gym.owner.send('PATCH', at(other), { code: 'g' })).status).toBe(409);
  expect((await gym.owner.patch(at(gold), { name: 'GOLD' })).name).toBe('GOLD');
  await gym.owner.patch(at(gold), { name: 'Silver' });
  expect((await gym.owner.patch(at(other), { name: 'Gold' })).name).toBe('Gold');
  expect((await gym.owner.send('DELETE', at(gold))).status).toBe(204);
  expect(await gym.plan({ name: 'Silver', code: 'G' })).toMatchObject({ code: 'G', tenantId: gym.id });
});

test('archiving the last two active plans at the same moment leaves one', async () => {
  const gym = await dues.gym();
  const both = [await gym.plan(), await gym.plan()];
  expect(statuses(await Promise.all(both.map((plan) => gym.owner.send('POST', at(plan, '/archive')))))).toEqual([
    200, 400,
  ]);
  const [last, ...others] = await gym.owner.get('/membership-plans/active');
  expect(others).toEqual([]);
  for (const reply of [
    await gym.owner.send('DELETE', at(last)),
    await gym.owner.send('PATCH', at(last), { status: 'INACTIVE' }),
  ])
    expect([reply.status, reply.body.message]).toEqual([400, 'At least one active plan must exist']);
});

test('a purchase racing a delete never leaves a subscription without its plan', async () => {
  const gym = await dues.gym();
  await gym.plan();
  for (let round = 0; round < 5; round++) {
    const plan = await gym.plan();
    const deleteSoon = new Promise((go) => setTimeout(go, round * 10)).then(() => gym.owner.send('DELETE', at(plan)));
    const [bought, deleted] = await Promise.all([enrol(gym, plan), deleteSoon]);
    const read = await gym.owner.send('GET', at(plan));
    expect([
      [201, 400, 200],
      [404, 204, 404],
    ]).toContainEqual([bought.status, deleted.status, read.status]);
  }
});

test('a plan in use keeps its terms, and is archived instead of deleted', async () => {
  const gym = await dues.gym();
  const [plan] = [await gym.plan(), await gym.plan()];
  const { body: member } = await enrol(gym, plan);
  const send = (method, action, body) => gym.owner.send(method, at(plan, action), body);

  expect((await send('PATCH', '', { durationValue: 3 })).body.code).toBe('PLAN_IN_USE');
  expect((await send('PATCH', '', { price: 35 })).body.price).toBe(35);
  expect((await send('DELETE')).body.message).toBe(
    'Cannot delete plan with existing members. Archive the plan instead.',
  );
  expect((await send('GET', '/members')).body.data).toMatchObject([
    { id: member.id, subscription: { status: 'ACTIVE' } },
  ]);
  expect((await send('POST', '/archive')).body).toMatchObject({
    id: plan.id,
    status: 'ARCHIVED',
    activeMemberCount: 1,
  });
  expect((await send('POST', '/archive')).status).toBe(400);
  expect((await enrol(gym, plan)).body.message).toBe('This plan is no longer available.');
  expect((await send('POST', '/restore')).body.status).toBe('ACTIVE');
  expect((await send('POST', '/restore')).status).toBe(400);

  const log = (await gym.owner.get('/events?limit=100')).data.filter(
    ({ type, data }) => type.startsWith('PLAN_') && data.planId === plan.id && !data.subscriptionId,
  );
  expect(log.map(({ type }) => type)).toEqual(['PLAN_RESTORED', 'PLAN_ARCHIVED', 'PLAN_UPDATED', 'PLAN_CREATED']);
  expect(log[2].data).toEqual({
    planId: plan.id,
    name: plan.name,
    currency: 'USD',
    changes: { price: { from: 30, to: 35 } },
  });
});

test('copies get names of their own, no code, and stay off sale', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan({ name: 'Gold', code: 'G', benefits: ['Sauna'], features: { towels: 2 } });
  const copies = [await gym.owner.post(at(plan, '/duplicate')), await gym.owner.post(at(plan, '/duplicate'))];
  expect(names(copies)).toEqual(['Gold (Copy)', 'Gold (Copy 2)']);
  expect(copies[0]).toMatchObject({
    code: null,
    status: 'INACTIVE',
    price: 30,
    benefits: ['Sauna'],
    features: { towels: 2 },
  });
});

test('the list is ordered, filtered, searched and paged', async () => {
  const gym = await dues.gym();
  await gym.plan({ name: 'Unset', price: 5 });
  await gym.plan({ name: 'Café', price: 100, sortOrder: 2 });
  await gym.plan({ name: 'First', price: 20, sortOrder: -1, status: 'INACTIVE' });
  await gym.plan({ name: 'Later', price: 9 });
  const list = async (query) => names((await gym.owner.get(`/membership-plans?${query}`)).data);
  expect(await list('')).toEqual(['First', 'Café', 'Unset', 'Later']);
  expect(await list('sort=price,asc')).toEqual(['Unset', 'Later', 'First', 'Café']);
  expect(await list('sort=name,desc&status=ACTIVE')).toEqual(['Unset', 'Later', 'Café']);
  expect(await list('search=AFE')).toEqual(['Café']);
  expect(await gym.owner.get('/membership-plans?limit=3&page=2')).toMatchObject({
    data: [{ name: 'Later' }],
    pagination: { page: 2, limit: 3, total: 4, totalPages: 2 },
  });
  expect((await gym.owner.send('GET', '/membership-plans?sort=colour')).status).toBe(400);
});

test('members and visitors see what is public and on sale, and a member the plan that they hold', async () => {
  const gym = await dues.gym();
  const hidden = await gym.plan({ isPublic: false });
  await gym.plan({ name: 'Open' });
  await gym.plan({ status: 'INACTIVE' });
  const [member, visitor] = [await gym.signUp(), await dues.signIn('visitor@example.com', gym.id)];
  await gym.owner.post('/membership-subscriptions', {
    memberId: member.id,
    membershipPlanId: hidden.id,
    payment: 'OFFLINE',
  });
  expect(names((await member.api.get('/membership-plans')).data)).toEqual(['Open']);
  expect(names(await visitor.get('/membership-plans/active'))).toEqual(['Open']);
  expect((await member.api.get(at(hidden))).id).toBe(hidden.id);
  expect((await visitor.send('GET', at(hidden))).status).toBe(404);
});

test('features gate editing plans and creating packs', async () => {
  const gym = await dues.gym({ features: ['MEMBERSHIP_PLANS'] });
  const plan = await gym.plan();
  expect((await gym.owner.send('PATCH', at(plan), { type: 'DROP_IN' })).body.code).toBe('FEATURE_OFF');
  await expect(gym.plan({ type: 'CLASS_PACK', classCredits: 10 })).rejects.toThrow('FEATURE_OFF');
  await gym.operator.patch(`/tenants/${gym.id}`, { features: [] });
  expect((await gym.owner.send('PATCH', at(plan), { price: 1 })).body.code).toBe('FEATURE_OFF');
});

test('listing 100 plans with their member counts reads no member items', async () => {
  const gym = await dues.gym();
  const held = await gym.plan();
  await Promise.all([enrol(gym, held), enrol(gym, held)]);
  for (let batch = 0; batch < 11; batch++) await Promise.all(Array.from({ length: 9 }, () => gym.plan()));
  await dues.settle();
  const { store, read } = watchedStore(dues, gym.id);
  const listed = await listPlans({ store, asStaff: true }, {});
  expect(listed.map(({ activeMemberCount }) => activeMemberCount)).toEqual([2, ...Array(99).fill(0)]);
  expect(new Set(read)).toEqual(new Set([`T#${gym.id}#PLANS`, `T#${gym.id}#TOTALS`]));
});
