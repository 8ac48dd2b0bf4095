import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const SITE = 'https://gym.example.com';
const STRANGER = 'https://stranger.example.com';

async function granted(api, method, path, origin = SITE) {
  const { status, headers } = await api.send(method, path, undefined, { origin });
  return [status, headers.get('access-control-allow-origin')];
}

test("answers and errors can be read from the tenant's own origins alone", async () => {
  const { dues, gym } = await startGym({ settings: { allowedOrigins: [SITE] } });
  const other = await dues.gym();
  const member = await gym.signUp();
  expect(await granted(gym.owner, 'GET', '/tenant')).toEqual([200, SITE]);
  expect(await granted(gym.owner, 'POST', '/staff')).toEqual([400, SITE]);
  expect(await granted(member.api, 'GET', '/staff')).toEqual([403, SITE]);
  expect(await granted(dues.withHeaders({}), 'GET', `/members/${member.id}/entitlements`)).toEqual([401, SITE]);
  expect(await granted(gym.owner, 'GET', '/tenant', STRANGER)).toEqual([200, null]);
  expect(await granted(other.owner, 'GET', '/tenant')).toEqual([200, null]);
  expect(await granted(other.owner, 'GET', '/tenant', dues.url)).toEqual([200, dues.url]);
});

test('a preflight passes for as long as any tenant allows the origin', async () => {
  const { dues, gym } = await startGym({ settings: { allowedOrigins: [SITE] } });
  const other = await dues.gym();
  const browser = dues.withHeaders({ 'access-control-request-method': 'POST' });
  const { headers } = await browser.send('OPTIONS', '/staff', undefined, { origin: SITE });
  expect(headers.get('access-control-allow-headers')).toBe('authorization, content-type, idempotency-key, x-tenant-id');
  expect(await granted(browser, 'OPTIONS', '/staff', STRANGER)).toEqual([204, null]);

  await other.owner.patch('/tenant', { allowedOrigins: [SITE, SITE] });
  await gym.owner.patch('/tenant', { allowedOrigins: [] });
  expect(await granted(browser, 'OPTIONS', '/staff')).toEqual([204, SITE]);
  await other.owner.patch('/tenant', { allowedOrigins: [] });
  expect(await granted(browser, 'OPTIONS', '/staff')).toEqual([204, null]);
});
