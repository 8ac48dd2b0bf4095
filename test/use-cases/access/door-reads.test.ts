import { expect, test } from 'vitest';
import { startFrom } from '../../compatibility/carry-on.ts';
import { ofEachRelease } from '../../compatibility/releases.ts';
import { startDues, startGym } from '../../support/dues.ts';
import { withTableSend } from '../../support/table-calls.ts';

/** `check` gives the door's answer and its round trips. `reads` can alter what it reads, and move its clock with no sweep. */
async function startDoor() {
  const reads = { trips: 0, now: null, alter: (item) => item };
  const watched = (services) =>
    withTableSend({ ...services, now: () => reads.now ?? services.now() }, async (command) => {
      reads.trips += 1;
      const reply = await services.table.client.send(command);
      return reply.Item ? { ...reply, Item: reads.alter(reply.Item) } : reply;
    });
  const { dues, gym } = await startGym({
    adjustServices: (services, { name }) => (name === 'door' ? watched(services) : services),
  });
  async function check({ id }, api = gym.owner) {
    reads.trips = 0;
    const answer = await api.get(`/members/${id}/entitlements`);
    return { ...answer, trips: reads.trips };
  }
  return { dues, gym, reads, check };
}

test('a door that has seen a plan checks anyone on it in one round trip, and still acts on each change at once', async () => {
  const { dues, gym, check } = await startDoor();
  const plan = await gym.plan({ classCredits: 4 });
  const [first, second, leaver] = [await gym.join(plan), await gym.join(plan), await gym.join(plan)];
  const { key, id: keyId } = await gym.owner.post('/api-keys', { name: 'Door', role: 'COACH' });
  const door = dues.withHeaders({ authorization: `Bearer ${key}` });
  const employee = await gym.owner.post('/staff', { email: 'coach@example.com', role: 'COACH' });
  const coach = await dues.signIn('coach@example.com', gym.id);

  expect(await check(first, door)).toMatchObject({ access: 'FULL', trips: 2 });
  for (const api of [door, coach, second.api])
    expect(await check(second, api)).toMatchObject({ access: 'FULL', remainingCredits: 4, trips: 1 });
  expect(await check(await gym.signUp(), door)).toMatchObject({ access: 'NONE', trips: 1 });

  await gym.owner.post(`/membership-subscriptions/${leaver.subscriptionId}/cancel`, {});
  expect(await check(leaver, door)).toMatchObject({ access: 'NONE', trips: 1 });

  await gym.owner.patch(`/membership-plans/${plan.id}`, { name: 'Renamed', classCredits: 6 });
  expect(await check(first, door)).toMatchObject({ plan: { name: 'Renamed' }, remainingCredits: 6, trips: 2 });
  expect(await check(second, door)).toMatchObject({ plan: { name: 'Renamed' }, remainingCredits: 6, trips: 1 });

  await gym.owner.delete(`/api-keys/${keyId}`);
  await gym.owner.delete(`/staff/${employee.id}`);
  const statusFor = async (api) => (await api.send('GET', `/members/${first.id}/entitlements`)).status;
  expect([await statusFor(door), await statusFor(coach)]).toEqual([401, 403]);
});

test('a plan that is read before its edit shows is not remembered', async () => {
  const { gym, reads, check } = await startDoor();
  const plan = await gym.plan();
  const member = await gym.join(plan);
  await gym.owner.patch(`/membership-plans/${plan.id}`, { name: 'Renamed' });

  reads.alter = (item) => ({ ...item, name: plan.name, version: item.version - 1 });
  expect((await check(member)).plan.name).toBe(plan.name);
  reads.alter = (item) => item;
  expect((await check(member)).plan.name).toBe('Renamed');
});

test('a dependant takes one round trip until a renewal hangs on the payer, and a seat takes two', async () => {
  const { gym, reads, check } = await startDoor();
  const plan = await gym.plan({ seats: 1 });
  const [payer, guest] = [await gym.join(plan), await gym.signUp()];
  const add = (firstName) => payer.api.post(`/members/${payer.id}/dependants`, { firstName, lastName: 'Sample' });
  const [child, partner] = [await add('Child'), await add('Partner')];
  await payer.act('seats', { memberId: child.id });
  const { subscription } = await payer.buy(plan, { memberId: partner.id });
  await gym.owner.post(`/membership-subscriptions/${subscription.id}/seats`, { memberId: guest.id });
  async function tripsOfAll() {
    const answers = [await check(payer), await check(partner), await check(child), await check(guest)];
    expect(answers.map(({ access }) => access)).toEqual(['FULL', 'FULL', 'FULL', 'FULL']);
    return answers.map(({ trips }) => trips);
  }

  await check(payer);
  expect(await tripsOfAll()).toEqual([1, 1, 2, 2]);
  reads.now = '2027-03-02T10:00:00.000Z';
  expect(await tripsOfAll()).toEqual([1, 2, 2, 3]);
});

test('a member with too many packs to copy is read from the table', async () => {
  const { dues, gym, check } = await startDoor();
  const pack = await gym.owner.post('/membership-plans', {
    name: 'Five classes',
    type: 'CLASS_PACK',
    classCredits: 5,
    price: 20,
    currency: 'USD',
  });
  const { id } = await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Hoarder' });
  for (let n = 0; n < 12; n++)
    await gym.owner.post('/membership-subscriptions', {
      memberId: id,
      membershipPlanId: pack.id,
      payment: 'OFFLINE',
    });

  expect((await dues.items()).find((item) => item.id === id)).not.toHaveProperty('subscriptionsCopy');
  expect(await check({ id })).toMatchObject({ remainingCredits: 60, trips: 2 });
});

test('what 0.1.0 stored is checked as it is, and in one round trip after the first sweep', async () => {
  const [, fixture] = ofEachRelease('stored.json').find(([version]) => version === '0.1.0');
  let trips = 0;
  const onUse = (name) => name === 'door' && trips++;
  const { dues, owner } = await startFrom(fixture, (options) => startDues({ ...options, onUse }));
  const { id } = fixture.items.find(({ kind, email }) => kind === 'member' && email === 'steady@example.com');
  async function warmCheck() {
    await owner.get(`/members/${id}/entitlements`);
    trips = 0;
    return [(await owner.get(`/members/${id}/entitlements`)).access, trips];
  }

  expect(await warmCheck()).toEqual(['FULL', 2]);
  await dues.sweep();
  expect(await warmCheck()).toEqual(['FULL', 1]);
});

test('edits of many plans and of the club at once all hold, though each writes the tenant', async () => {
  const { gym } = await startGym();
  const plans = await Promise.all(Array.from({ length: 12 }, () => gym.plan()));
  await Promise.all([
    ...plans.map(({ id }) => gym.owner.patch(`/membership-plans/${id}`, { classCredits: 7 })),
    gym.owner.patch('/tenant', { gracePeriodDays: 3 }),
  ]);

  const { data } = await gym.owner.get('/membership-plans');
  expect(data.map(({ classCredits }) => classCredits)).toEqual(plans.map(() => 7));
  expect((await gym.owner.get('/tenant')).gracePeriodDays).toBe(3);
});
