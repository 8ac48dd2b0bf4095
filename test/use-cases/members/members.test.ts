import { expect, test } from 'vitest';
import { sharedDues } from '../../support/shared-dues.ts';

const dues = sharedDues();
const NAME = { firstName: 'Sample', lastName: 'Member' };

test('an enrolment computes its end, keeps its price, and is in the audit log in major units', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  const member = await gym.owner.post('/members', {
    ...NAME,
    email: ' Sample@Example.COM ',
    membershipPlanId: plan.id,
    membershipPriceAtPurchase: 24.5,
  });
  await gym.owner.patch(`/membership-plans/${plan.id}`, { price: 99 });
  expect(await gym.owner.get(`/members/${member.id}?includePlan=true`)).toMatchObject({
    email: 'sample@example.com',
    membershipStartDate: '2027-01-31',
    membershipEndDate: '2027-02-28',
    membershipPriceAtPurchase: 24.5,
    membershipPlan: { id: plan.id, price: 99 },
  });
  const { data } = await gym.owner.get(`/members/${member.id}/events`);
  expect(data.at(-1)).toMatchObject({ type: 'MEMBER_CREATED', memberId: member.id, actor: { email: gym.ownerEmail } });
  expect(data.find(({ type }) => type === 'INVOICE_ISSUED').data).toMatchObject({
    currency: 'USD',
    total: 24.5,
    lines: [{ kind: 'PLAN', amount: 24.5 }],
  });
});

test.each([
  ['2026-06-15', '2026-07-15', 'EXPIRED', 'NONE'],
  ['2027-01-10', '2027-02-10', 'ACTIVE', 'FULL'],
  ['2027-03-01', '2027-04-01', 'ACTIVE', 'NONE'],
])('an enrolment from %s ends on %s, and is %s with access %s', async (start, end, status, access) => {
  const gym = await dues.gym();
  const body = { ...NAME, membershipPlanId: (await gym.plan()).id, membershipStartDate: start, payment: 'WAIVED' };
  const { subscriptionId } = await gym.owner.post('/members', body);
  expect(await gym.owner.get(`/membership-subscriptions/${subscriptionId}`)).toMatchObject({
    currentPeriodEnd: end,
    status,
    access,
  });
});

test('a refused enrolment stores no member', async () => {
  const gym = await dues.gym();
  const [plan, offSale] = [await gym.plan(), await gym.plan({ status: 'INACTIVE' })];
  const create = async (body) => (await gym.owner.send('POST', '/members', { ...NAME, ...body })).status;
  expect(await create({ membershipPlanId: offSale.id })).toBe(409);
  expect(await create({ membershipPlanId: 'nothing' })).toBe(404);
  expect(await create({ membershipPlanId: plan.id, membershipPriceAtPurchase: 9.999 })).toBe(400);
  expect((await gym.owner.get('/members')).data).toEqual([]);
});

test('every wrong field of a member is reported at once', async () => {
  const { owner } = await dues.gym();
  const { body } = await owner.send('POST', '/members', {
    lastName: ' ',
    email: 'nobody',
    membershipStartDate: '2027-02-30',
  });
  expect(body.errors.map(({ field }) => field).toSorted()).toEqual([
    'email',
    'firstName',
    'lastName',
    'membershipPlanId',
    'membershipStartDate',
  ]);
});

test('an externalId belongs to one member, even when requests race, until it is cleared', async () => {
  const { owner } = await dues.gym();
  const create = () => owner.send('POST', '/members', { ...NAME, externalId: 'A#1' });
  const replies = await Promise.all([create(), create(), create()]);
  expect(replies.map(({ status }) => status).toSorted()).toEqual([201, 409, 409]);
  await owner.patch(`/members/${replies.find(({ status }) => status === 201).body.id}`, { externalId: null });
  expect((await create()).status).toBe(201);
});

test('archiving a member stops renewal and keeps the paid period', async () => {
  const gym = await dues.gym();
  const member = await gym.join(await gym.plan());
  await gym.owner.patch(`/members/${member.id}`, { status: 'ARCHIVED' });
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', autoRenew: false, nextBillingDate: null });
  expect((await gym.owner.get('/members?status=ACTIVE')).data).toEqual([]);
  expect((await gym.owner.get('/members?status=ARCHIVED')).data).toMatchObject([
    { id: member.id, membershipEndDate: '2027-02-28' },
  ]);
});

test('a member edits their own name and phone, and nothing else; nobody edits the plan here', async () => {
  const gym = await dues.gym();
  const { api, id } = await gym.signUp();
  expect(await api.patch('/me', { firstName: 'Renamed', phone: '123' })).toMatchObject({
    role: 'MEMBER',
    member: { firstName: 'Renamed', lastName: 'Member', phone: '123' },
  });
  expect((await api.send('PATCH', '/me', { email: 'other@example.com' })).status).toBe(400);
  const { body } = await gym.owner.send('PATCH', `/members/${id}`, { membershipPlanId: (await gym.plan()).id });
  expect([body.statusCode, body.message]).toEqual([400, expect.stringContaining('change-plan')]);
});
