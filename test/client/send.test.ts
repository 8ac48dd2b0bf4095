import { expect, test } from 'vitest';
import { createClient } from '../../client/index.ts';

const refusal = (status, code, wait = '0') =>
  Response.json({ statusCode: status, code, message: code }, { status, headers: { 'retry-after': wait } });

/** A client that gets these answers in turn, and then success. */
function clientAnswered(answers, options = {}) {
  const sent = [];
  let tokens = 0;
  async function fetch(request) {
    request.signal.throwIfAborted();
    sent.push({ ...Object.fromEntries(request.headers), body: await request.text() });
    const answer = answers.shift() ?? Response.json({ id: 'done' });
    if (answer instanceof Error) throw answer;
    return answer;
  }
  const dues = createClient({
    url: 'http://127.0.0.1',
    token: () => `t${++tokens}`,
    tenantId: 'gym',
    fetch,
    ...options,
  });
  return { sent, dues, add: (init) => dues.POST('/members', { body: { firstName: 'Sample' }, ...init }) };
}

test('a POST is sent again under the same key and with a fresh token, and the next call has another key', async () => {
  const { sent, add } = clientAnswered([
    refusal(429, 'RATE_LIMITED'),
    new Response('Gateway', { status: 503 }),
    refusal(409, 'REQUEST_IN_PROGRESS'),
  ]);
  expect((await add()).data).toEqual({ id: 'done' });
  const same = { 'idempotency-key': sent[0]['idempotency-key'], 'x-tenant-id': 'gym', body: '{"firstName":"Sample"}' };
  expect(sent).toMatchObject([1, 2, 3, 4].map((n) => ({ ...same, authorization: `Bearer t${n}` })));
  await add();
  expect(sent[4]['idempotency-key']).toMatch(/^[0-9a-f-]{36}$/);
  expect(sent[4]['idempotency-key']).not.toBe(same['idempotency-key']);
});

test("a caller's own key is kept, and a dry run or a read has none", async () => {
  const { sent, add, dues } = clientAnswered([]);
  await add({ headers: { 'Idempotency-Key': 'mine' } });
  await add({ body: { dryRun: true } });
  await dues.GET('/members');
  expect(sent.map((one) => one['idempotency-key'])).toEqual(['mine', undefined, undefined]);
});

test.each([
  ['a decline', () => [refusal(402, 'CARD_DECLINED')], 1, { status: 402, code: 'CARD_DECLINED' }],
  ['a fault', () => [refusal(500, 'UNEXPECTED')], 1, { status: 500 }],
  ['a long wait', () => [refusal(503, 'CHARGING_HELD', '900')], 1, { code: 'CHARGING_HELD' }],
  ['endless refusal', () => Array.from({ length: 9 }, () => refusal(503, 'BUSY')), 4, { code: 'BUSY' }],
  ['a lost answer', () => [new TypeError('fetch failed')], 1, { status: 0, code: 'NO_ANSWER' }],
])('%s throws, with the key that was used', async (_, answers, tries, expected) => {
  const { sent, add } = clientAnswered(answers());
  const error = await add().catch((thrown) => thrown);
  expect(error).toMatchObject({ ...expected, idempotencyKey: sent[0]['idempotency-key'] });
  expect(sent).toHaveLength(tries);
});

test('a signal ends a wait', async () => {
  const { sent, add } = clientAnswered([refusal(429, 'RATE_LIMITED', '60')]);
  await expect(add({ signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ cause: { name: 'TimeoutError' } });
  expect(sent.length).toBeLessThan(2);
});
