import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';
import { samplePng } from '../../support/pictures.ts';

test('the operator lists the clubs, and each owner is mailed a link to the checklist', async () => {
  const { dues, gym } = await startGym();
  const other = await dues.gym({ id: 'zz-kulup', name: 'Kulüp <b>', locale: 'tr' });
  const first = await gym.operator.get('/tenants?limit=1');
  const second = await gym.operator.get(`/tenants?limit=1&cursor=${first.pagination.nextCursor}`);
  expect([first.data, second.data, second.pagination.nextCursor]).toEqual([[gym.tenant], [other.tenant], null]);

  await dues.settle();
  expect(await dues.mailTo(other.ownerEmail)).toMatchObject([
    { subject: 'Kulüp <b> kuruluma hazır', text: expect.stringContaining(`${dues.url}/staff/setup?tenant=zz-kulup`) },
  ]);
});

test('the checklist follows what the club has', async () => {
  const { dues, gym } = await startGym({ settings: { stripeAccountId: null } });
  const left = async () => (await gym.owner.get('/tenant/setup')).steps.flatMap(({ name, done }) => (done ? [] : name));
  await gym.plan({ isPublic: false });
  expect(await left()).toEqual(['DETAILS', 'PAYMENTS', 'PLAN', 'FIRST_SALE', 'MEMBERS']);

  await gym.owner.patch('/tenant', { defaultCurrency: 'USD', address: '1 Sample Street' });
  await gym.operator.patch(`/tenants/${gym.id}`, { stripeAccountId: 'acct_later' });
  const [plan, member] = [await gym.plan(), await gym.signUp()];
  expect(await left()).toEqual(['FIRST_SALE']);

  await member.buy(plan);
  const joinUrl = `${dues.url}/membership/plans?tenant=${gym.id}`;
  expect(await gym.owner.get('/tenant/setup')).toMatchObject({ complete: true, joinUrl });
  await gym.owner.patch('/tenant', { selfSignup: false });
  expect((await gym.owner.get('/tenant/setup')).joinUrl).toBeNull();
});

test('active members with an address are invited once each', async () => {
  const { dues, gym } = await startGym();
  const [active, archived] = [await gym.signUp(), await gym.signUp()];
  await gym.owner.patch(`/members/${archived.id}`, { status: 'ARCHIVED' });
  await gym.owner.post('/imports', 'Name,Plan\nSample Unreachable,Basic');
  await dues.settle();
  const invite = () => gym.owner.post('/tenant/invitations', {});

  expect((await Promise.all([invite(), invite()])).map(({ invited }) => invited).toSorted()).toEqual([0, 1]);
  expect(await active.mails()).toMatchObject([{ subject: 'Your membership of Sample Gym is online' }]);
  expect(await archived.mails()).toEqual([]);
});

test("a club's logo and colour reach its mail, and a bad file leaves the logo as it was", async () => {
  const { gym } = await startGym({ settings: { brandColor: '#ffff00' } });
  const png = samplePng();
  const { logoUrl, brandColor, brandInkColor } = await gym.owner.put('/tenant/logo', png);
  expect(brandColor).toBe('#ffff00');
  expect(brandInkColor).toMatch(/^#(6.)\1(00)$/);

  const refusals = [
    [Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'), 400, 'NOT_A_LOGO'],
    [Buffer.alloc(0), 400, 'NOT_A_LOGO'],
    [png.subarray(0, -20), 400, 'NOT_A_LOGO'],
    [samplePng({ side: 300, level: 0 }), 413, 'LOGO_TOO_LARGE'],
    [samplePng({ side: 2001, level: 1 }), 413, 'LOGO_TOO_LARGE'],
  ];
  for (const [file, status, code] of refusals)
    expect(await gym.owner.send('PUT', '/tenant/logo', file)).toMatchObject({ status, body: { code } });
  expect((await gym.owner.send('PATCH', '/tenant', { brandColor: 'red;x:y' })).status).toBe(400);

  const served = await fetch(logoUrl);
  expect(Buffer.from(await served.arrayBuffer())).toEqual(png);
  expect(Object.fromEntries(served.headers)).toMatchObject({
    'content-type': 'image/png',
    'cache-control': expect.stringContaining('immutable'),
  });
  const [{ html }] = await (await gym.join(await gym.plan())).mails();
  expect(html).toContain(`<img src="${logoUrl}"`);
  expect(html).toContain(`background:${brandInkColor}`);

  await gym.owner.delete('/tenant/logo');
  expect([(await gym.owner.get('/tenant')).logoUrl, (await fetch(logoUrl)).status]).toEqual([null, 404]);
});

test('an account that Stripe does not know is saved, and the operator is warned', async () => {
  const { dues, gym } = await startGym();
  const check = () => gym.operator.get(`/tenants/${gym.id}/stripe-account`);
  expect(await check()).toEqual({ problem: null });
  await dues.local.post('/stripe/account', { account: 'acct_unknown', connected: false });
  await dues.settle();
  expect((await gym.operator.patch(`/tenants/${gym.id}`, { stripeAccountId: 'acct_unknown' })).stripeAccountId).toBe(
    'acct_unknown',
  );
  expect(await check()).toEqual({ problem: 'DISCONNECTED' });
});
