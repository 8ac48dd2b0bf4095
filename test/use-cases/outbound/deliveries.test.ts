import { expect, test, vi } from 'vitest';
import { document, misfit } from '../../support/contract.ts';
import { everyPage } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';
import { subscribe } from '../../support/receiver.ts';

const byId = (a, b) => a.id.localeCompare(b.id);
const idsOf = (events) => new Set(events.map(({ id }) => id));

test("each of a club's events arrives signed, as the document describes it, with ids and nothing personal", async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym();
  const [all, some, theirs] = [
    await subscribe(gym),
    await subscribe(gym, { events: ['SUBSCRIPTION_RENEWED'] }),
    await subscribe(other),
  ];
  const member = await gym.join(await gym.plan());
  await gym.owner.patch(`/members/${member.id}`, { lastName: 'Private', phone: '5550100' });
  await dues.moveTo('2027-02-28', { skip: true });
  await member.act('cancel', { reason: 'Private reason' });
  await vi.waitFor(async () => {
    await dues.settle();
    const logged = (await everyPage(gym.owner, '/events')).filter(
      ({ type }) => !/^(TENANT_CREATED|WEBHOOK_)/.test(type),
    );
    expect(all.events().toSorted(byId)).toMatchObject(
      logged.map(({ id, type, at, memberId }) => ({ id, type, timestamp: at, data: { memberId } })).toSorted(byId),
    );
  }, 20_000);

  for (const { id: _, ...event } of all.events()) {
    expect(
      misfit(document.webhooks[event.type].post.requestBody.content['application/json'].schema, event),
    ).toBeFalsy();
    for (const value of Object.values(event.data)) expect(String(value)).toMatch(/^([a-z]+_[0-9a-f]{8}_[\w-]+|null)$/);
  }
  expect(some.events()).toMatchObject([
    { type: 'SUBSCRIPTION_RENEWED', data: { subscriptionId: member.subscriptionId } },
  ]);
  expect(() => all.verified(some.secret)).toThrow(/signature/);
  expect(theirs.requests).toEqual([]);
});

test('a receiver that is down for a day gets everything afterwards, under the same ids', async () => {
  const { dues, gym } = await startGym();
  const hook = await subscribe(gym);
  hook.answerWith(503, `<b>Down</b>${'!'.repeat(5000)}`);
  await gym.join(await gym.plan());
  await dues.moveTo('2027-02-01');
  const waiting = await hook.deliveries();
  expect(waiting.length).toBeGreaterThan(5);
  expect(waiting.map(({ timestamp }) => timestamp)).toEqual(
    waiting
      .map(({ timestamp }) => timestamp)
      .toSorted()
      .toReversed(),
  );
  for (const one of waiting)
    expect(one).toMatchObject({ status: 'PENDING', statusCode: 503, answer: `<b>Down</b>${'!'.repeat(489)}` });

  const refused = hook.requests.splice(0);
  hook.answerWith(204);
  await dues.moveTo('2027-02-01T11:00:00Z');
  expect(idsOf(hook.events())).toEqual(new Set(waiting.map(({ eventId }) => eventId)));
  expect(new Set(hook.requests.map(({ body }) => body))).toEqual(new Set(refused.map(({ body }) => body)));
  expect(new Set((await hook.deliveries()).map(({ status }) => status))).toEqual(new Set(['DELIVERED']));
  expect(dues.runtime.queues.bodiesIn('outbound')).toEqual([]);
});

test('after three days of failure, or on 410, the endpoint is switched off and the owners are told once', async () => {
  const { dues, gym } = await startGym();
  await gym.owner.post('/staff', { email: 'admin@example.com', role: 'ADMIN' });
  const [failing, gone] = [await subscribe(gym), await subscribe(gym)];
  failing.answerWith(500);
  gone.answerWith(410);
  const warnings = async (to) => (await dues.mailTo(to)).filter(({ subject }) => /switched off/.test(subject));
  await Promise.all([gym.signUp(), gym.signUp()]);
  await dues.settle();
  await dues.moveTo('2027-02-03T09:00:00Z');
  expect(await gym.owner.get(failing.path)).toMatchObject({ enabled: true });
  expect(await gym.owner.get(gone.path)).toMatchObject({ enabled: false, disabledReason: 'GONE' });

  await dues.moveTo('2027-02-03T14:00:00Z');
  expect(await gym.owner.get(failing.path)).toMatchObject({ enabled: false, disabledReason: 'FAILING' });
  expect((await warnings(gym.ownerEmail)).map(({ text }) => /410|three days/.exec(text)[0])).toEqual([
    '410',
    'three days',
  ]);
  expect(await warnings('admin@example.com')).toEqual([]);

  const [failed] = await failing.deliveries();
  const resend = `${failing.path}/deliveries/${failed.id}/resend`;
  expect(failed).toMatchObject({ status: 'FAILED', nextAttemptAt: null });
  expect((await gym.owner.send('POST', resend)).body.code).toBe('ENDPOINT_DISABLED');
  await gym.signUp();
  await dues.settle();
  failing.requests.length = 0;
  failing.answerWith(200);
  await gym.owner.patch(failing.path, { enabled: true });
  await gym.owner.post(resend);
  await dues.settle();
  expect(failing.events()).toMatchObject([{ id: failed.eventId }]);
});

test('both secrets sign for a day after a rotation, and neither is shown again', async () => {
  const { dues, gym } = await startGym();
  const hook = await subscribe(gym, { events: ['CHECKED_IN'] });
  const { secret } = await gym.owner
    .send('POST', `${hook.path}/rotate-secret`, {}, { 'idempotency-key': 'once' })
    .then(({ body }) => body);
  const sendTest = () => gym.owner.post(`${hook.path}/test`).then(dues.settle);
  await sendTest();
  expect(hook.verified(secret)).toMatchObject([{ type: 'WEBHOOK_TEST', data: { endpointId: hook.id } }]);
  expect(hook.verified(hook.secret)).toHaveLength(1);

  await dues.moveTo('2027-02-01T11:00:00Z');
  await sendTest();
  expect(hook.verified(secret)).toHaveLength(2);
  expect(() => hook.verified(hook.secret)).toThrow(/signature/);
  const shown = await Promise.all(
    ['/webhook-endpoints', hook.path, '/events', '/tenant'].map((path) => gym.owner.get(path)),
  );
  expect(JSON.stringify([shown, dues.logs])).not.toContain('whsec_');
});

test('a receiver that hangs keeps one worker, and other clubs and billing go on', async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym();
  const [hanging, healthy] = [await subscribe(gym), await subscribe(other, { events: ['SUBSCRIPTION_STARTED'] })];
  const open = new Set();
  hanging.answer = (response) => open.add(response.on('close', () => open.delete(response)));
  // More than all the workers can hold.
  const rows = Array.from({ length: 50 }, (_, n) => `Sample Member${n}`);
  await gym.owner.post('/imports', ['Name', ...rows].join('\n'));
  await vi.waitFor(() => expect(open.size).toBeGreaterThan(0), 20_000);

  const member = await other.join(await other.plan());
  await vi.waitFor(() => expect(healthy.events()).toMatchObject([{ data: { memberId: member.id } }]), 20_000);
  await vi.waitFor(() => expect(open.size).toBeLessThanOrEqual(10), 20_000);
  expect((await hanging.deliveries()).filter(({ attempts }) => attempts > 0).length).toBeLessThanOrEqual(10);

  hanging.answerWith(200);
  for (const response of open) response.end();
  await vi.waitFor(async () => {
    await dues.local.post('/clock', { now: new Date(dues.runtime.clock.now() + 3_600_000).toISOString() });
    expect(idsOf(hanging.events().filter(({ type }) => type === 'MEMBER_CREATED')).size).toBe(50);
    expect((await hanging.deliveries()).filter(({ status }) => status !== 'DELIVERED')).toEqual([]);
  }, 30_000);
});

test('a club with no endpoint switched on causes no message and no read', async () => {
  const used = [];
  const onUse = (name, use) =>
    (name === 'outbound-worker' || use === 'queue:outbound' || (name === 'stream-router' && use.startsWith('table'))) &&
    used.push(use);
  const { dues, gym } = await startGym({ onUse });
  const plan = await gym.plan();
  await gym.join(plan);
  const [off, deleted] = [await subscribe(gym), await subscribe(gym)];
  await Promise.all([gym.owner.patch(off.path, { enabled: false }), gym.owner.delete(deleted.path)]);
  await gym.join(plan);
  expect(used).toEqual([]);

  await gym.owner.patch(off.path, { enabled: true });
  await gym.owner.patch('/tenant', { name: 'Renamed' });
  await gym.signUp();
  await dues.settle();
  expect(new Set(off.events().map(({ type }) => type))).toEqual(new Set(['TENANT_UPDATED', 'MEMBER_CREATED']));
});

test('what cannot be an endpoint is refused with the reason', async () => {
  const { gym } = await startGym();
  const hook = await subscribe(gym);
  for (const [fields, reason] of [
    [{ url: hook.url.replace('127.0.0.1', 'localhost') }, /^url must be on 127\.0\.0\.1/],
    [{ url: hook.url.replace('//', '//user:word@') }, /^url must not contain a user name/],
    [{ url: 'nowhere' }, /^url must be an http or https URL/],
    [{ events: ['NO_SUCH_EVENT'] }, /webhook-event-types/],
    [{ events: [] }, /at least one/],
  ]) {
    const replies = [
      await gym.owner.send('POST', '/webhook-endpoints', { url: hook.url, ...fields }),
      await gym.owner.send('PATCH', hook.path, fields),
    ];
    for (const { body } of replies)
      expect(body).toMatchObject({ statusCode: 400, message: expect.stringMatching(reason) });
  }
  const racing = Array.from({ length: 11 }, () => gym.owner.send('POST', '/webhook-endpoints', { url: hook.url }));
  expect((await Promise.all(racing)).map(({ status }) => status).toSorted()).toEqual([...Array(9).fill(201), 409, 409]);
});
