import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const PACK = { type: 'CLASS_PACK', classCredits: 10, autoRenew: false };

async function gymWithDesk() {
  const { dues, gym } = await startGym({ settings: { timeZone: 'Europe/Istanbul' } });
  const { key } = await gym.owner.post('/api-keys', { name: 'Turnstile', role: 'DESK' });
  return { dues, gym, desk: dues.withHeaders({ authorization: `Bearer ${key}` }) };
}

test('twenty scans at once are one visit and one credit, which the desk can undo only that day', async () => {
  const { dues, gym, desk } = await gymWithDesk();
  const member = await gym.join(await gym.plan(PACK));
  const { code } = await member.api.get(`/members/${member.id}/pass`);
  const scans = await Promise.all(Array.from({ length: 20 }, () => desk.post('/check-ins', { pass: code })));
  const [{ id, at }] = scans;
  expect(scans).toMatchObject(scans.map(() => ({ id, admitted: true, reason: 'PACK', remainingCredits: 9 })));
  expect(scans.filter(({ repeated }) => !repeated)).toHaveLength(1);
  expect((await desk.get('/check-ins')).data).toMatchObject([{ id, memberName: 'Sample Member', date: '2027-01-31' }]);

  await dues.moveTo('2027-02-01');
  const next = await desk.post('/check-ins', { pass: ` ${code.toLowerCase()}` });
  expect((await desk.delete(`/check-ins/${next.id}`)).remainingCredits).toBe(9);
  expect((await member.me()).lastVisitAt).toBe(at);
  await dues.settle();
  expect((await gym.owner.get('/reports/summary')).visitsByHour.join('')).toBe(`${'0'.repeat(13)}1${'0'.repeat(10)}`);

  expect((await desk.send('DELETE', `/check-ins/${id}`)).status).toBe(403);
  expect((await gym.owner.delete(`/check-ins/${id}`)).remainingCredits).toBe(10);
  expect([(await member.api.get('/check-ins')).data, (await member.me()).lastVisitAt]).toEqual([[], null]);
});

test('an unknown, replaced or foreign pass is refused and recorded, and no override helps it', async () => {
  const { dues, gym, desk } = await gymWithDesk();
  const [member, stranger] = [await gym.join(await gym.plan()), await (await dues.gym()).signUp()];
  const passOf = async ({ api, id }) => (await api.get(`/members/${id}/pass`)).code;
  const old = await passOf(member);
  const { code } = await desk.post(`/members/${member.id}/pass`, {});
  expect(await passOf(member)).toBe(code);

  const answers = [];
  for (const pass of [old, await passOf(stranger), 'https://example.com/#menu\u001d'])
    answers.push(await gym.owner.post('/check-ins', { pass, override: true }));
  expect(answers).toMatchObject([
    { admitted: false, reason: 'REPLACED_PASS', memberId: member.id },
    { admitted: false, reason: 'FOREIGN_PASS', memberId: null },
    { admitted: false, reason: 'UNKNOWN_PASS', memberId: null },
  ]);
  await desk.delete(`/check-ins/${answers[2].id}`);
  expect((await desk.get('/check-ins')).data).toHaveLength(2);
  expect((await desk.post('/check-ins', { pass: code })).admitted).toBe(true);
  expect((await desk.send('POST', '/check-ins', {})).status).toBe(400);
  expect((await dues.withHeaders({ authorization: `Bearer ${code}` }).send('GET', '/me')).status).toBe(401);
  expect(JSON.stringify(await gym.owner.get('/events?limit=100'))).not.toContain(code);
});

test('the desk enrols and edits, but sets no date, price or status, waives nothing and replaces no email', async () => {
  const { dues, gym, desk } = await gymWithDesk();
  const { id: membershipPlanId } = await gym.plan();
  const walkIn = { firstName: 'Sample', lastName: 'Walk-in', membershipPlanId };
  const { id } = await desk.post('/members', walkIn);
  await desk.patch(`/members/${id}`, { email: 'first@example.com' });
  await desk.patch(`/members/${id}`, { email: 'first@example.com', phone: '202 555 0100' });
  const before = await dues.items();

  const refused = [
    ...[{ payment: 'WAIVED' }, { membershipPriceAtPurchase: 0 }, { membershipStartDate: '2027-03-01' }].map((extra) => [
      'POST',
      '/members',
      { ...walkIn, ...extra },
    ]),
    ...[
      { email: 'second@example.com' },
      { email: '' },
      { status: 'ARCHIVED' },
      { membershipEndDate: '2030-01-01' },
    ].map((edit) => ['PATCH', `/members/${id}`, edit]),
    ['POST', `/members/${id}/membership/renew`, { payment: 'WAIVED' }],
    [
      'POST',
      '/membership-subscriptions',
      { memberId: id, membershipPlanId, payment: 'OFFLINE', startDate: '2027-03-01' },
    ],
    ['POST', '/check-ins', { memberId: id, override: true }],
    ['GET', '/reports/takings?from=2027-01-01&to=2027-12-31'],
    ['POST', `/members/${id}/links`, { purpose: 'CANCEL' }],
  ];
  for (const request of refused) expect((await desk.send(...request)).status, JSON.stringify(request)).toBe(403);
  expect(await dues.items()).toEqual(before);
});
