import { expect, test } from 'vitest';
import { LOOPBACK_ONLY } from '../../infra/local/loopback.ts';
import { httpPoster } from '../../lib/platform/outbound/http-poster.ts';
import { lookUpWithin, NotAllowed } from '../../lib/platform/outbound/look-up.ts';
import { allowsAll, isPublicAddress, PUBLIC_HTTPS } from '../../lib/platform/outbound/reach.ts';
import { newSecret } from '../../lib/platform/outbound/signature.ts';
import { startReceiver } from '../support/receiver.ts';

// Addresses are only judged here. Nothing is sent anywhere but to a receiver that the test starts.

test('only addresses on the public internet are public', () => {
  const notPublic = `0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.3 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.8 192.0.2.1
    192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:10.0.0.1 ::ffff:a00:1 64:ff9b::a00:1
    64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:a00:1::1 fc00::1 fd00::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 example.com 1`;
  expect(notPublic.split(/\s+/).filter(isPublicAddress)).toEqual([]);
  const open = ['11.0.0.1', '100.128.0.1', '172.15.255.255', '172.32.0.1', '2600::1'];
  expect(open.filter(isPublicAddress)).toEqual(open);
});

test('a name is refused if any one of its addresses is', () => {
  const allows = (...addresses) =>
    allowsAll(
      PUBLIC_HTTPS,
      addresses.map((address) => ({ address })),
    );
  expect([allows('11.0.0.1', '2600::1'), allows('11.0.0.1', '10.0.0.1'), allows()]).toEqual([true, false, false]);
});

test('a socket is given only addresses that were judged, and IPv4 wherever there is a choice', async () => {
  const answer = (records) => async () => (Array.isArray(records) ? records : Promise.reject({ code: records }));
  const given = (v4, v6, options = { all: true }) =>
    new Promise((resolve) => {
      const lookUp = lookUpWithin(PUBLIC_HTTPS, { resolve4: answer(v4), resolve6: answer(v6) });
      lookUp('hooks.example.com', options, (error, found) => resolve(error ?? found));
    });
  expect(await given(['11.0.0.1'], ['fd00::1'])).toEqual([{ address: '11.0.0.1', family: 4 }]);
  expect(await given(['11.0.0.1'], 'ETIMEOUT', {})).toBe('11.0.0.1');
  expect(await given('ENODATA', ['2600::1'])).toEqual([{ address: '2600::1', family: 6 }]);
  expect(await given(['11.0.0.1', '10.0.0.1'], ['2600::1'])).toBeInstanceOf(NotAllowed);
  expect(await given('ENODATA', ['::1'])).toBeInstanceOf(NotAllowed);
  expect(await given([], [])).toBeInstanceOf(NotAllowed);
  expect(await given('ENOTFOUND', ['2600::1'])).toEqual({ code: 'ENOTFOUND' });
});

test.each([
  ['https://hooks.example.com:8443/dues?key=1', null],
  ['https://[2600::1]/', null],
  ['http://hooks.example.com/', 'https://'],
  ['https://user:word@hooks.example.com/', 'password'],
  ...[
    'localhost',
    'LOCALHOST.',
    'a.localhost',
    'door',
    'door.local',
    'db.internal',
    '10.0.0.1',
    '0x7f.1',
    '2130706433',
    '[::1]',
    '[::ffff:10.0.0.1]',
  ].map((host) => [`https://${host}/`, 'public internet']),
])('deployed, the objection to %s is: %s', async (url, reason) => {
  expect(await httpPoster(PUBLIC_HTTPS).objectionTo(url)).toEqual(reason && expect.stringContaining(reason));
});

async function replyTo(answer, { mayWait = true, timeOut = 20_000 } = {}) {
  const { url, requests } = await startReceiver(answer);
  const poster = httpPoster(LOOPBACK_ONLY, { slowAfter: 50, timeOut, forBody: 500 });
  const post = { url, id: 'evt_1', body: '{}', secrets: [newSecret()], mayKeepWaiting: async () => mayWait };
  return { reply: await poster.post(post), requests };
}

test('a redirect is an answer, and is not followed', async () => {
  const { reply, requests } = await replyTo((response) => response.writeHead(307, { location: '/moved' }).end());
  expect([reply.statusCode, requests.length]).toEqual([307, 1]);
});

test('an answer is cut short and made plain, even if it never ends', async () => {
  const { reply } = await replyTo((response) => response.write(`a\0b${'😀'.repeat(100_000)}`));
  expect(reply).toEqual({ statusCode: 200, problem: null, text: `a b${'😀'.repeat(248)}\ufffd` });
  expect((await replyTo((response) => response.write('Half'))).reply).toMatchObject({ statusCode: 200, text: 'Half' });
});

test('a receiver that hangs times out, or is left at once when another worker is waiting on it', async () => {
  expect((await replyTo(() => {}, { timeOut: 200 })).reply).toMatchObject({ problem: 'TIMED_OUT' });
  expect((await replyTo(() => {}, { mayWait: false })).reply).toBe('GAVE_WAY');
  expect((await replyTo((response) => response.destroy())).reply).toMatchObject({ problem: 'UNREACHABLE' });
});
