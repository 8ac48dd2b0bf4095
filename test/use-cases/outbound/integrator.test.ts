import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { createClient } from '../../../client/index.ts';
import { document, misfit } from '../../support/contract.ts';
import { everyPage } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';
import { listen, startReceiver, subscribe } from '../../support/receiver.ts';

const typesAt = (hook) => hook.events().map(({ type }) => type);
const statusesAt = async (hook) => (await hook.deliveries()).map(({ status }) => status);

test('a retry follows its endpoint as it is edited, rotated twice, switched off and on, or deleted', async () => {
  const { dues, gym } = await startGym();
  const filter = { events: ['MEMBER_CREATED'] };
  const hooks = await Promise.all([1, 2, 3, 4].map(() => subscribe(gym, filter)));
  const [moved, paused, off, deleted] = hooks;
  for (const hook of hooks) hook.answerWith(500);
  const member = await gym.signUp();
  await dues.settle();

  const next = await startReceiver();
  await gym.owner.patch(moved.path, { url: `${next.url}?club=ç 1#part`, events: ['MEMBER_UPDATED'] });
  const rotate = async () => (await gym.owner.post(`${moved.path}/rotate-secret`)).secret;
  const secrets = [moved.secret, await rotate(), await rotate()];
  for (const { path } of [paused, off]) await gym.owner.patch(path, { enabled: false });
  await gym.owner.delete(deleted.path);
  await gym.signUp();
  await dues.settle();
  expect(await gym.owner.patch(paused.path, { enabled: true })).toMatchObject(filter);
  for (const hook of hooks) hook.answerWith(200);
  await gym.owner.patch(`/members/${member.id}`, { lastName: 'Other' });
  await dues.moveTo('2027-01-31T10:30:00Z');

  for (const secret of secrets)
    expect(
      next
        .verified(secret)
        .map(({ type }) => type)
        .toSorted(),
    ).toEqual(['MEMBER_CREATED', 'MEMBER_UPDATED']);
  expect(next.requests[0].path).toBe('/dues?club=%C3%A7%201');
  expect([await statusesAt(paused), await statusesAt(off)]).toEqual([['DELIVERED'], ['FAILED']]);
  expect([off.requests.length, deleted.requests.length]).toEqual([1, 1]);
  expect(dues.runtime.queues.bodiesIn('outbound')).toEqual([]);

  await dues.moveTo('2027-02-05', { skip: true });
  const [delivered] = await moved.deliveries();
  next.requests.length = 0;
  await gym.owner.post(`${moved.path}/deliveries/${delivered.id}/resend`);
  await dues.settle();
  expect(next.verified(secrets[2])).toMatchObject([{ id: delivered.eventId, timestamp: delivered.timestamp }]);
  for (const former of secrets.slice(0, 2)) expect(() => next.verified(former)).toThrow(/signature/);

  const other = await dues.gym();
  const theirs = await subscribe(other);
  const astray = [
    await gym.owner.send('GET', `${deleted.path}/deliveries`),
    await gym.owner.send('POST', `${paused.path}/deliveries/${delivered.id}/resend`),
    await other.owner.send('GET', `${moved.path}/deliveries`),
    await other.owner.send('POST', `${moved.path}/rotate-secret`),
    await other.owner.send('POST', `${theirs.path}/deliveries/${delivered.id}/resend`),
  ];
  expect(astray.map(({ status }) => status)).toEqual([404, 404, 403, 403, 404]);
});

test('a new URL has its own three days, whatever the old one did', async () => {
  const { dues, gym } = await startGym();
  const hook = await subscribe(gym);
  hook.answerWith(500);
  await gym.owner.post(`${hook.path}/test`);
  await dues.settle();
  await dues.moveTo('2027-02-03T09:00:00Z', { skip: true });
  await gym.owner.patch(hook.path, { url: `${hook.url}/new` });
  await dues.moveTo('2027-02-03T14:00:00Z', { skip: true });
  expect(hook.requests.at(-1).path).toBe('/dues/new');
  expect([(await gym.owner.get(hook.path)).enabled, await statusesAt(hook)]).toEqual([true, ['PENDING']]);
  await dues.moveTo('2027-02-06T15:00:00Z', { skip: true });
  expect([(await gym.owner.get(hook.path)).disabledReason, await statusesAt(hook)]).toEqual(['FAILING', ['FAILED']]);
});

test('odd answers are stored as short text, and bad URLs are refused', async () => {
  const { dues, gym } = await startGym();
  const elsewhere = await startReceiver();
  const answers = [
    [(response) => response.writeHead(308, { location: elsewhere.url }).end(), 'PENDING', 308],
    [(response) => response.end(Buffer.alloc(3_000_000, Buffer.from([0, 255, 27, 0xed, 0xa0, 65]))), 'DELIVERED', 200],
    [(response) => response.socket.end('Not HTTP\r\n\r\n'), 'PENDING', null],
    [(response) => response.socket.end('HTTP/1.1 200 OK\r\ncontent-length: 99\r\n\r\nCut'), 'DELIVERED', 200],
  ];
  for (const [answer, status, statusCode] of answers) {
    const hook = Object.assign(await subscribe(gym), { answer });
    await gym.owner.post(`${hook.path}/test`);
    await dues.settle();
    const text = expect.stringMatching(/^\P{Cc}{0,500}$/u);
    expect(await hook.deliveries()).toMatchObject([{ status, statusCode, answer: text, attempts: 1 }]);
    expect(hook.requests[0].headers['content-length']).toBe(String(hook.requests[0].body.length));
  }
  expect(elsewhere.requests).toEqual([]);

  const { url } = elsewhere;
  for (const bad of ['', ' ', null, 7, url.replace('http', 'ftp'), url.slice(7), `${url}/${'a'.repeat(2000)}`]) {
    const { body } = await gym.owner.send('POST', '/webhook-endpoints', { url: bad });
    expect(body).toMatchObject({
      statusCode: 400,
      errors: expect.arrayContaining([expect.objectContaining({ field: 'url' })]),
    });
  }
});

test('an import, a family, a debit and an erasure are told in ids, with the member that each is about', async () => {
  const { dues, gym } = await startGym({ settings: { paymentMethods: ['card', 'sepa_debit'] } });
  const plan = await gym.plan({ currency: 'EUR', name: 'Basic' });
  const before = new Set((await everyPage(gym.owner, '/events')).map(({ id }) => id));
  const hook = await subscribe(gym);
  const job = await gym.owner.post(
    '/imports',
    'Name,Email,Plan,Start,End\nSample Row,row@example.com,Basic,2027-01-15,2027-02-15',
  );
  await dues.settle();
  const imported = await everyPage(gym.owner, '/events');
  await gym.owner.post(`/imports/${job.id}/undo`);

  const payer = await gym.signUp();
  const child = await payer.api.post(`/members/${payer.id}/dependants`, { firstName: 'Child', lastName: 'Sample' });
  const order = { membershipPlanId: plan.id, memberId: child.id };
  const { checkoutUrl } = await payer.api.post('/membership-subscriptions', order);
  await fetch(checkoutUrl, {
    method: 'POST',
    body: new URLSearchParams({ bank: 'DE89370400440532013000' }),
    redirect: 'manual',
  });
  await dues.settle();
  await dues.moveTo('2027-02-07', { skip: true });
  const leaver = await gym.signUp();
  await gym.owner.post(`/members/${leaver.id}/erase`);
  await dues.settle();

  const logged = [...imported, ...(await everyPage(gym.owner, '/events'))].filter(
    ({ id, type }) => !before.has(id) && !type.startsWith('WEBHOOK_'),
  );
  expect(new Map(hook.events().map(({ id, data }) => [id, data.memberId]))).toEqual(
    new Map(logged.map(({ id, memberId }) => [id, memberId])),
  );
  const about = (id) => hook.events().flatMap(({ type, data }) => (data.memberId === id ? [type] : []));
  expect(about(child.id)).toEqual(expect.arrayContaining(['SUBSCRIPTION_STARTED', 'DEBIT_CLEARED']));
  expect(about(leaver.id)).toContain('MEMBER_ERASED');
  expect(typesAt(hook)).toEqual(expect.arrayContaining(['MEMBERSHIP_IMPORTED', 'IMPORT_FINISHED', 'IMPORT_UNDONE']));
  for (const { id: _, ...event } of hook.events())
    expect(
      misfit(document.webhooks[event.type].post.requestBody.content['application/json'].schema, event),
    ).toBeFalsy();
  expect(hook.requests.map(({ body }) => body).join()).not.toMatch(/Sample|Child|@|DE89|cus_/);
});

test('the client sends a file as it is, walks pages, and learns what came of an answer that broke off', async () => {
  const { dues, gym } = await startGym();
  const { key: token } = await gym.owner.post('/api-keys', { name: 'Sample', role: 'ADMIN' });
  const client = createClient({ url: dues.url, token });
  const file = (n) => `Name\nSample Çelik${n}`;
  for (const body of [file(1), new Blob([file(2)]), Buffer.from(file(3))]) {
    await client.POST('/imports', { body });
    await dues.settle();
  }
  const walk = async () => {
    const members = await Array.fromAsync(client.list('/members', { params: { query: { limit: 2 } } }));
    return members.map(({ lastName }) => lastName).toSorted();
  };
  expect(await walk()).toEqual(['Çelik1', 'Çelik2', 'Çelik3']);
  await expect(client.POST('/members', { body: { firstName: 7 } })).rejects.toMatchObject({
    status: 400,
    errors: expect.arrayContaining([expect.objectContaining({ field: 'firstName' })]),
  });

  const breakingOff = createClient({
    url: dues.url,
    token,
    async fetch(request) {
      const whole = await fetch(request);
      await whole.text();
      return new Response(new ReadableStream({ pull: (body) => body.error(new TypeError('terminated')) }), whole);
    },
  });
  const body = { firstName: 'Sample', lastName: 'Once' };
  const error = await breakingOff.POST('/members', { body }).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'ApiError', code: 'NO_ANSWER' });
  await client.POST('/members', { body, headers: { 'Idempotency-Key': error.idempotencyKey } });
  expect((await walk()).filter((name) => name === 'Once')).toHaveLength(1);
});

test("somebody else's page is no answer, whatever its status", async () => {
  const page = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Wi-Fi'));
  const client = createClient({ url: await listen(page) });
  await expect(client.GET('/members')).rejects.toMatchObject({ name: 'ApiError', code: 'NO_ANSWER', status: 200 });
});
