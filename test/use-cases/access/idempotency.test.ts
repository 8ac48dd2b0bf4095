import { randomBytes } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packAnswer } from '../../../lib/use-cases/idempotency/kept-answer.ts';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const keyed = (api, path, body, key = 'key#1') => api.send('POST', path, body, { 'idempotency-key': key });
const coach = { email: 'coach@example.com', role: 'COACH' };
const door = { name: 'Door', role: 'COACH' };
const PACK = { type: 'CLASS_PACK', classCredits: 10, autoRenew: false };
const BUY = '/membership-subscriptions';

/** A gym whose route functions lose the table for the commands that `outage.when` picks. */
async function gymWithOutage() {
  const outage = { when: (_input) => false };
  const adjustServices = (services, { trigger }) => {
    const fail = (next) => (args) =>
      outage.when(JSON.stringify(args.input)) ? Promise.reject(new Error('Outage')) : next(args);
    if (trigger.type === 'http') services.table.client.middlewareStack.add(fail, { step: 'initialize' });
    return services;
  };
  return { outage, ...(await startGym({ adjustServices, expectErrors: /Request failed|was not kept/ })) };
}

test('a repeat gets the first answer, another request gets 409, and after a day the key is free', async () => {
  const { dues, gym } = await startGym();
  const first = await keyed(gym.owner, '/staff', coach);
  const repeat = await keyed(gym.owner, '/staff', { role: coach.role, email: coach.email });
  expect([first.status, repeat.status, repeat.body]).toEqual([201, 201, first.body]);
  expect(repeat.headers.get('idempotent-replayed')).toBe('true');

  const reused = { statusCode: 409, code: 'IDEMPOTENCY_KEY_REUSED' };
  expect((await keyed(gym.owner, '/staff', { ...coach, role: 'ADMIN' })).body).toMatchObject(reused);
  expect((await keyed(gym.owner, '/api-keys', door)).body).toMatchObject(reused);
  expect((await keyed(gym.owner, '/api-keys', door, 'k'.repeat(256))).status).toBe(400);
  await dues.moveTo('2027-02-01T11:00:00Z', { skip: true });
  expect((await keyed(gym.owner, '/api-keys', door)).status).toBe(201);
});

test('a key belongs to one caller in one tenant, the operator too', async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym();
  const signUp = async (email, { id }) =>
    (await keyed(await dues.signIn(email, id), '/me', { firstName: 'Sample', lastName: 'Member' })).body.member.id;
  const ids = [
    await signUp('a@example.com', gym),
    await signUp('b@example.com', gym),
    await signUp('a@example.com', other),
  ];
  expect(new Set(ids).size).toBe(3);
  expect(await signUp('a@example.com', gym)).toBe(ids[0]);

  const create = () => keyed(gym.operator, '/tenants', { id: 'new', name: 'New', ownerEmail: 'owner@example.com' });
  expect([(await create()).status, (await create()).status]).toEqual([201, 201]);
});

test('repeats at the same moment buy one pack, and a decline is repeated without a second try', async () => {
  const { gym } = await startGym();
  const member = await gym.join(await gym.plan());
  const order = { membershipPlanId: (await gym.plan(PACK)).id };
  const replies = await Promise.all(Array.from({ length: 6 }, () => keyed(member.api, BUY, order)));
  const bought = replies.filter(({ body }) => body.code !== 'REQUEST_IN_PROGRESS');
  expect(new Set(bought.map(({ body }) => body.subscription.id)).size).toBe(1);
  expect(await member.payments()).toHaveLength(2);

  await member.cardBehavesAs(CARDS.noFunds);
  expect((await keyed(member.api, BUY, order, 'second')).status).toBe(402);
  await member.cardBehavesAs(CARDS.good);
  expect((await keyed(member.api, BUY, order, 'second')).status).toBe(402);
  expect(await member.charges()).toHaveLength(3);
});

test('a failure before any change frees the key, at once or when the run is known to be dead', async () => {
  const { dues, gym, outage } = await gymWithOutage();
  outage.when = (input) => input.includes('TransactItems');
  expect((await keyed(gym.owner, '/staff', coach)).status).toBe(500);

  let down = false;
  outage.when = (input) => {
    down ||= input.includes('TransactItems');
    return down;
  };
  expect((await keyed(gym.owner, '/staff', coach)).status).toBe(500);
  outage.when = () => false;
  await dues.moveTo('2027-01-31T10:05:00Z', { skip: true });
  expect((await keyed(gym.owner, '/staff', coach)).status).toBe(201);
});

test('a crash after the charge never lets the retry pay again', async () => {
  const { dues, gym, outage } = await gymWithOutage();
  const member = await gym.join(await gym.plan());
  const order = { membershipPlanId: (await gym.plan(PACK)).id };
  let down = false;
  outage.when = (input) => {
    down ||= input.includes('SUCCEEDED');
    return down;
  };
  expect((await keyed(member.api, BUY, order)).status).toBe(500);
  outage.when = () => false;
  await dues.moveTo('2027-01-31T12:00:00Z');
  expect((await keyed(member.api, BUY, order)).body).toMatchObject({ statusCode: 409, code: 'REQUEST_INTERRUPTED' });
  expect(await member.payments()).toHaveLength(2);
  expect(await member.invoices()).toMatchObject([{ status: 'PAID' }, { status: 'PAID' }]);
});

test('a new API key is repeated to the same token, and cannot be read from the table', async () => {
  const { dues, gym } = await startGym();
  const { body } = await keyed(gym.owner, '/api-keys', door);
  expect((await keyed(gym.owner, '/api-keys', door)).body).toEqual(body);
  const items = await dues.items();
  expect(JSON.stringify([items, dues.logs])).not.toContain(body.key.slice(-64));
  const { answer } = items.find(({ kind }) => kind === 'keyedRequest');
  expect(() => gunzipSync(Buffer.from(answer, 'base64'))).toThrow();

  const otherToken = await dues.signIn(gym.ownerEmail);
  const headers = { 'idempotency-key': 'key#1', 'x-tenant-id': gym.id };
  expect((await otherToken.send('POST', '/api-keys', door, headers)).body.code).toBe('ANSWER_WITHHELD');
});

test('an answer that would not fit in an item is not kept', () => {
  expect(packAnswer({ statusCode: 200, body: randomBytes(400_000).toString('hex') }, null)).toBeNull();
});
