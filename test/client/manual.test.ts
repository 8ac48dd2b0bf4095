import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createClient } from '../../client/index.ts';
import { openDoor } from '../../docs/examples/door.ts';
import { createReceiver } from '../../docs/examples/receiver.ts';
import { startGym } from '../support/dues.ts';
import { listen } from '../support/receiver.ts';

test('the manual shows the examples as they are', () => {
  for (const name of ['door', 'receiver'])
    expect(readFileSync('docs/integrations.md', 'utf8')).toContain(readFileSync(`docs/examples/${name}.ts`, 'utf8'));
});

test("the manual's door checks people in, and its receiver hears of it once", async () => {
  const { dues, gym } = await startGym();
  const [member, visitor] = [await gym.join(await gym.plan()), await gym.signUp()];
  const { id, secret } = await gym.owner.post('/webhook-endpoints', { url: dues.url, events: ['CHECKED_IN'] });
  const heard = [];
  const url = await listen(createReceiver(secret, (event) => heard.push(event)));
  await gym.owner.patch(`/webhook-endpoints/${id}`, { url });

  const { key } = await gym.owner.post('/api-keys', { name: 'Door', role: 'DESK' });
  const scan = openDoor(dues.url, key);
  const passOf = async ({ api, id }) => (await api.get(`/members/${id}/pass`)).code;
  expect(await scan(await passOf(member))).toBe('Welcome');
  expect(await scan(await passOf(visitor))).toMatch(/^Please see the desk \([A-Z_]+\)$/);

  const deliveries = async () => (await gym.owner.get(`/webhook-endpoints/${id}/deliveries`)).data;
  const delivered = (attempts) =>
    vi.waitFor(async () => expect(await deliveries()).toMatchObject([{ attempts, statusCode: 204 }]), 20_000);
  await delivered(1);
  await gym.owner.post(`/webhook-endpoints/${id}/deliveries/${(await deliveries())[0].id}/resend`);
  await delivered(2);
  expect(heard).toMatchObject([{ type: 'CHECKED_IN', data: { memberId: member.id } }]);
  expect((await fetch(url, { method: 'POST', body: '{}' })).status).toBe(401);

  const client = createClient({ url: `${dues.url}/api/v1/`, token: key });
  const listed = await Array.fromAsync(client.list('/members', { params: { query: { limit: 1 } } }));
  expect(listed.map(({ id }) => id).toSorted()).toEqual([member.id, visitor.id].toSorted());
  await expect(client.GET('/api-keys')).rejects.toMatchObject({ name: 'ApiError', status: 403, code: 'FORBIDDEN' });
});
