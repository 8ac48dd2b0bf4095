import { expect, test } from 'vitest';
import { startFrom } from '../../compatibility/carry-on.ts';
import { ofEachRelease } from '../../compatibility/releases.ts';
import { CARDS, everyPage } from '../../support/drive.ts';
import { startDues, startGym } from '../../support/dues.ts';

/** Who each filter finds, a few to a page, having checked that the counts and each member's own standing agree. */
async function lists(owner, nameOf = ({ lastName }) => lastName) {
  const counts = await owner.get('/member-counts?expiringWithin=30&absentFor=21');
  const everyone = await everyPage(owner, '/members');
  async function found(query, cursor = '') {
    const { data, pagination } = await owner.get(`/members?${query}&limit=2${cursor && `&cursor=${cursor}`}`);
    return [...data, ...(pagination.nextCursor ? await found(query, pagination.nextCursor) : [])];
  }
  const names = (members) => members.map(nameOf).toSorted();
  const all = { expiring: names(await found('expiringWithin=30')), absent: names(await found('absentFor=21')) };
  for (const standing of Object.keys(counts.byStanding)) {
    all[standing] = names(await found(`standing=${standing}`));
    expect(all[standing], standing).toEqual(names(everyone.filter((member) => member.standing === standing)));
  }
  const lengths = Object.fromEntries(Object.entries(all).map(([name, members]) => [name, members.length]));
  expect(lengths).toEqual({ ...counts.byStanding, expiring: counts.expiring, absent: counts.absent });
  return { ...Object.fromEntries(Object.entries(all).filter(([, members]) => members.length > 0)), owed: counts.owed };
}

test('lists and counts follow payments, the calendar, settings and the undo of an import', async () => {
  const { dues, gym } = await startGym();
  const { owner } = gym;
  const plan = await gym.plan();
  const pack = await gym.plan({ type: 'CLASS_PACK', classCredits: 5, autoRenew: false });
  const add = (lastName, { id } = {}) =>
    owner.post('/members', { firstName: 'Sample', lastName, membershipPlanId: id });
  const [card, late] = [await gym.join(plan), await gym.join(plan)];
  await owner.patch(`/members/${card.id}`, { lastName: 'Card' });
  await owner.patch(`/members/${late.id}`, { lastName: 'Late', status: 'INACTIVE' });
  await late.cardBehavesAs(CARDS.noFunds);
  const [cash] = [await add('Cash', plan), await add('Pack', pack), await add('New')];
  for (const { id } of [card, cash]) await owner.post('/check-ins', { memberId: id });
  const imported = await owner.post('/imports', 'Name,Phone\nSample Import,202 555 0100');
  await dues.settle();
  await owner.post(`/imports/${imported.id}/undo`, {});
  await dues.settle();
  const ACTIVE = ['Card', 'Cash', 'Late', 'Pack'];
  expect(await lists(owner)).toEqual({ ACTIVE, NONE: ['New'], expiring: ['Cash'], owed: [] });
  expect((await dues.items()).filter(({ kind }) => kind === 'searchEntry').map(({ term }) => term)).not.toContain(
    'AABAFFFCA',
  );

  await dues.moveTo('2027-03-01', { skip: true });
  const later = { ACTIVE: ['Card'], OWING: ['Late'], LAPSED: ['Cash', 'Pack'], NONE: ['New'], absent: ['Card'] };
  const owed = [{ currency: 'USD', amount: 30 }];
  expect(await lists(owner)).toEqual({ ...later, owed });
  expect((await owner.get('/members?standing=OWING&search=la')).data).toMatchObject([{ amountOwed: 30 }]);
  expect((await owner.get('/members?standing=OWING&status=ACTIVE')).data).toEqual([]);

  await gym.operator.patch(`/tenants/${gym.id}`, { features: ['MEMBERSHIP_PLANS'] });
  await dues.settle();
  expect(await lists(owner)).toEqual({ ...later, expiring: ['Card'], owed });
});

test('members whom 0.1.0 stored are found and filtered before a sweep has upgraded them, and after', async () => {
  const [, fixture] = ofEachRelease('stored.json').find(([version]) => version === '0.1.0');
  const { dues, owner } = await startFrom(fixture, startDues);
  const mailbox = ({ email }) => email.split('@')[0];
  const old = async () => (await dues.items()).filter(({ kind, format }) => kind === 'member' && format === 1);
  const answers = async () => ({
    ...(await lists(owner, mailbox)),
    byNumber: (await owner.get('/members?search=a-1')).data.map(mailbox),
    byWords: (await owner.get('/members?search=cas%20sam')).data.map(mailbox),
  });
  // With this, nothing but the upgrade changes anyone.
  dues.runtime.holdCharging(true);
  await owner.get(`/members/${(await old())[0].id}`);

  const before = await answers();
  expect(before).toMatchObject({
    OWING: ['declined'],
    FROZEN: ['frozen'],
    LEAVING: ['leaving'],
    LAPSED: ['refunded'],
    owed: [{ currency: 'USD', amount: 33 }],
    byNumber: ['cash'],
    byWords: ['cash'],
  });
  expect((await old()).length).toBeGreaterThan(5);

  await dues.sweep();
  expect(await old()).toEqual([]);
  expect(await answers()).toEqual(before);
  const { joinsByPlan, counts } = await owner.get('/reports/summary');
  expect(joinsByPlan.reduce((sum, { joins }) => sum + joins, 0)).toBe(counts.membershipsBegun);
  expect((await dues.items()).find(({ kind }) => kind === 'tenant')).not.toHaveProperty('hasOldAccounts');
});

test('a dry run of an enrolment gives the total with its code and tax, names duplicates, and stores nothing', async () => {
  const { dues, gym } = await startGym({ settings: { taxRatePercent: 8 } });
  const { owner } = gym;
  const { id: membershipPlanId } = await gym.plan();
  await owner.post('/promo-codes', { code: 'TEN', percentOff: 10, duration: 'ONCE' });
  const { id } = await owner.post('/members', { firstName: 'Sample', lastName: 'Twin', email: 'twin@example.com' });
  await owner.post('/members', { firstName: 'Sample', lastName: 'Twins' });
  const body = { firstName: 'sample', lastName: 'TWIN', email: 'twin@example.com', membershipPlanId, promoCode: 'ten' };
  const before = await dues.items();

  const preview = await owner.send('POST', '/members', { ...body, dryRun: true });
  expect(preview).toMatchObject({
    status: 200,
    body: { quote: { total: 29.16 }, duplicates: [{ id, matches: ['NAME', 'EMAIL'] }] },
  });
  expect(await dues.items()).toEqual(before);
  const made = await owner.post('/members', body);
  expect((await owner.get(`/invoices?memberId=${made.id}`)).data).toMatchObject([{ amountPaid: 29.16 }]);
});
