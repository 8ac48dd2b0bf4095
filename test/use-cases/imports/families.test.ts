import { expect, test } from 'vitest';
import { sharedDues } from '../../support/shared-dues.ts';
import { membersOf, preview, runImport, TODAY } from './support.ts';

const dues = sharedDues({ now: TODAY });

const HEADER = 'Member no,Name,Email,Plan,End,Payer,Stripe customer';
const file = (...rows) => [HEADER, ...rows].join('\n');
const subscriptionOf = (gym, member) => gym.owner.get(`/membership-subscriptions/${member.subscriptionId}`);
const dependantsOf = async (gym, { id }) =>
  (await gym.owner.get(`/members/${id}/dependants`)).data.map(({ lastName }) => lastName).toSorted();

test('a payer is found by number, email or id, in the file or the club, and nobody is mailed', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan({ name: 'Basic', autoRenew: false });
  const holder = await gym.join(plan);
  const mailed = (await dues.mailTo(holder.email)).length;
  const job = await runImport(
    dues,
    gym,
    file(
      '2,Sample Early,home@example.com,Basic,2027-03-01,Home@example.com',
      ...Array.from({ length: 98 }, () => ',Sample Bad,no address'),
      '1,Sample Parent,home@example.com,,,',
      '3,Sample Late,home@example.com,Basic,2027-03-01,1',
      `4,Sample ById,,Basic,2027-03-01,${holder.id}`,
      `5,Sample ByEmail,${holder.email},Basic,2027-03-01,${holder.email}`,
      '6,Sample Self,,,,6',
    ),
  );
  expect(job.summary).toMatchObject({ create: 6, skip: 0, error: 98 });
  const { Parent, Late, ById, Self } = await membersOf(gym);
  expect(await dependantsOf(gym, Parent)).toEqual(['Early', 'Late']);
  expect(await dependantsOf(gym, holder)).toEqual(['ByEmail', 'ById']);
  expect(Self.payerId).toBeNull();
  expect((await subscriptionOf(gym, ById)).autoRenew).toBe(true);
  expect((await subscriptionOf(gym, Late)).autoRenew).toBe(false);
  expect((await (await dues.signIn('home@example.com', gym.id)).get('/me')).member.id).toBe(Parent.id);
  expect(await dues.mailTo('home@example.com')).toEqual([]);
  expect(await dues.mailTo(holder.email)).toHaveLength(mailed);

  await runImport(dues, gym, file('1,Sample Parent,home@example.com', '7,Sample Added,,,,1'));
  expect(await dependantsOf(gym, Parent)).toEqual(['Added', 'Early', 'Late']);

  expect(await gym.owner.post(`/imports/${job.id}/undo`)).toMatchObject({ removed: 5, kept: [{ id: Parent.id }] });
  const stored = (await dues.items()).filter(({ id }) => id === Parent.id || id === holder.id);
  expect(stored.flatMap(({ dependantIds }) => dependantIds ?? [])).toEqual([(await membersOf(gym)).Added.id]);
});

test('a payer who cannot be one is the error of the row that names them', async () => {
  const { rows } = await preview(
    await dues.gym(),
    file(
      '1,Sample Parent',
      '2,Sample Child,,,,1',
      '3,Sample Grandchild,,,,2',
      '4,Sample Hen,,,,5',
      '5,Sample Egg,,,,4',
      '6,Sample Orphan,,,,99',
      '7,Sample Bad,no address',
      '8,Sample OfBad,,,,7',
      ...Array.from({ length: 20 }, (_, n) => `${n + 10},Sample Many${n},,,,1`),
    ),
  );
  expect(rows.flatMap(({ line, errors }) => errors.map(({ message }) => `${line} ${message}`))).toEqual(
    [/^4 .*has a payer/, /^5 .*circle/, /^6 .*circle/, /^7 .*neither/, /^8 /, /^9 .*line 8/, /^29 .*20 dependants/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});

test('undo keeps the payer of a dependant who stays, and a holder who has seated someone', async () => {
  const gym = await dues.gym();
  await gym.plan({ name: 'Team', seats: 2 });
  const { id } = await runImport(
    dues,
    gym,
    file('1,Sample Parent', '2,Sample Edited,,,,1', '3,Sample Gone,,,,1', '4,Sample Holder,,Team,2027-03-01'),
  );
  const { Parent, Edited, Holder } = await membersOf(gym);
  await gym.owner.patch(`/members/${Edited.id}`, { phone: '555 0100' });
  const guest = await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Guest' });
  await gym.owner.post(`/membership-subscriptions/${Holder.subscriptionId}/seats`, { memberId: guest.id });

  expect((await gym.owner.post(`/imports/${id}/undo`)).removed).toBe(1);
  expect(Object.keys(await membersOf(gym))).toEqual(['Edited', 'Guest', 'Holder', 'Parent']);
  expect(await dependantsOf(gym, Parent)).toEqual(['Edited']);
});

test('an export brings payers, commitments and notice into another club', async () => {
  const [from, to] = [await dues.gym(), await dues.gym()];
  const plan = await from.plan({ commitmentPeriods: 6, noticeDays: 30, earlyExitFee: 60 });
  const add = (lastName, fields) => from.owner.post('/members', { firstName: 'Sample', lastName, ...fields });
  const parent = await add('Parent');
  await add('Child', { payerId: parent.id, membershipPlanId: plan.id });
  const leaver = await add('Leaver', { membershipPlanId: plan.id });
  await from.owner.post(`/membership-subscriptions/${leaver.subscriptionId}/cancel-at-period-end`, {});

  const exported = await from.owner.get('/exports/members');
  await runImport(dues, to, String(exported).replace(/^.*,Child,.*\r\n/m, ''));
  expect((await runImport(dues, to, exported)).summary).toMatchObject({ create: 1, skip: 2, error: 0 });
  const { Parent, Child, Leaver } = await membersOf(to);
  expect(Child.payerId).toBe(Parent.id);
  const contract = { commitmentEnd: '2027-07-15', noticeDays: 30, currentPeriodEnd: '2027-02-15' };
  expect(await subscriptionOf(to, Child)).toMatchObject({ ...contract, endsOn: null, wayOut: { exitFee: 60 } });
  expect(await subscriptionOf(to, Leaver)).toMatchObject({ ...contract, endsOn: '2027-07-15' });
});

test('a payer may be named in full, unless two people have that name', async () => {
  const gym = await dues.gym();
  const file = `Id,Name,Payer\n1,Sample Parent,Self\n2,Sample Child,sample parent\n3,Sample Twin,\n4,Sample Twin,\n5,Sample Other,Sample Twin`;
  const { rows } = await runImport(dues, gym, file);
  expect(rows).toMatchObject([{ line: 6, errors: [{ field: 'payerId' }] }]);
  const { Parent, Child } = await membersOf(gym);
  expect([Parent.payerId, Child.payerId]).toEqual([null, Parent.id]);
});
