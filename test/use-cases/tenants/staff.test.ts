import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

test('a role is claimed by a verified email alone, and changes with the next request', async () => {
  const { dues, gym } = await startGym();
  const { id } = await gym.owner.post('/staff', { email: ' Coach@Example.com ', role: 'COACH' });
  const coach = await dues.signIn('coach@example.com', gym.id);
  const unverified = await dues.signIn('coach@example.com', gym.id, { emailVerified: false });
  expect((await coach.get('/me')).role).toBe('COACH');
  expect((await unverified.send('GET', '/me')).status).toBe(403);
  expect((await gym.owner.send('POST', '/staff', { email: 'coach@example.com', role: 'ADMIN' })).status).toBe(409);

  await gym.owner.patch(`/staff/${id}`, { role: 'ADMIN' });
  expect((await coach.get('/me')).role).toBe('ADMIN');
  await gym.owner.delete(`/staff/${id}`);
  expect((await coach.send('GET', '/me')).status).toBe(403);
});

test('the last owner stays, also when two owners remove each other at once', async () => {
  const { dues, gym } = await startGym();
  let [survivor] = (await gym.owner.get('/staff')).data;
  expect((await gym.owner.send('DELETE', `/staff/${survivor.id}`)).body.code).toBe('LAST_OWNER');
  expect((await gym.owner.send('PATCH', `/staff/${survivor.id}`, { role: 'ADMIN' })).body.code).toBe('LAST_OWNER');

  for (let round = 0; round < 4; round++) {
    const first = await dues.signIn(survivor.email, gym.id);
    const rival = await first.post('/staff', { email: `owner-${round}@example.com`, role: 'OWNER' });
    const second = await dues.signIn(rival.email, gym.id);
    const replies = await Promise.all([
      first.send('DELETE', `/staff/${rival.id}`),
      second.send('DELETE', `/staff/${survivor.id}`),
    ]);
    expect(replies.filter(({ status }) => status === 204)).toHaveLength(1);
    if (replies[1].status === 204) survivor = rival;
  }
});

test('a person sees each tenant in which they have a role', async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym({ id: 'other', name: 'Other' });
  const member = await other.signUp(gym.ownerEmail);
  const tenantsOf = async (...token) => (await (await dues.signIn(gym.ownerEmail, ...token)).get('/me/tenants')).data;
  expect(await tenantsOf()).toEqual([
    { id: gym.id, name: 'Sample Gym', role: 'OWNER', memberId: null },
    { id: 'other', name: 'Other', role: 'MEMBER', memberId: member.id },
  ]);
  expect(await tenantsOf('other')).toMatchObject([{ id: 'other' }]);
  expect(await tenantsOf(undefined, { emailVerified: false })).toEqual([]);
});
