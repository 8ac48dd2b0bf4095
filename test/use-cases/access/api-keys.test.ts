import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

test('a key works in its own tenant alone, is shown once, and stops when deleted', async () => {
  const { dues, gym } = await startGym({ settings: { id: 'with_under_scores' } });
  const other = await dues.gym();
  const { key, ...listed } = await gym.owner.post('/api-keys', { name: ' Door ', role: 'COACH' });
  const statusOf = async (token, headers = {}) =>
    (await dues.withHeaders({ authorization: `Bearer ${token}`, ...headers }).send('GET', '/tenant')).status;

  expect((await gym.owner.get('/api-keys')).data).toEqual([{ ...listed, name: 'Door' }]);
  expect(JSON.stringify(await dues.items())).not.toContain(key.slice(-64));
  expect(await statusOf(key)).toBe(200);
  expect(await statusOf(key, { 'x-tenant-id': gym.id })).toBe(200);
  expect(await statusOf(key, { 'x-tenant-id': other.id })).toBe(403);
  expect(await statusOf(key.replace(gym.id, other.id))).toBe(401);
  expect((await gym.owner.send('POST', '/api-keys', { name: 'Too much', role: 'OWNER' })).status).toBe(400);

  await gym.owner.delete(`/api-keys/${listed.id}`);
  expect(await statusOf(key)).toBe(401);
  expect((await gym.owner.send('DELETE', `/api-keys/${listed.id}`)).status).toBe(404);
});
