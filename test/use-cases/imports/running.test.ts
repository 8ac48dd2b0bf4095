import { expect, test } from 'vitest';
import { importQueue } from '../../../lib/use-cases/imports/import-queue.ts';
import { doImportWork } from '../../../lib/use-cases/imports/run-import.ts';
import { everyPage } from '../../support/drive.ts';
import { sharedDues } from '../../support/shared-dues.ts';
import { withTableSend } from '../../support/table-calls.ts';
import { manyRows, membersOf, preview, runImport, startUnqueued, TODAY } from './support.ts';

const dues = sharedDues({ now: TODAY });

const CLUB = `Member no,Name,Email,Membership type,Start date,End date,Paid
1,Sample Parent,family@example.com,Basic,2026-06-01,2027-06-01,120
2,Sample Child,family@example.com,Junior,2026-08-31,,
,Sample Lapsed,,basic ,2024-01-10,2025-01-10,100
,Sample Lapsed,,basic ,2024-01-10,2025-01-10,100`;

const itemsOf = async (gym) => (await dues.items()).filter(({ pk }) => pk.startsWith(`T#${gym.id}#`));
const plansOf = async (gym) => (await gym.owner.get('/membership-plans')).data;
const subscriptionOf = (gym, member) => gym.owner.get(`/membership-subscriptions/${member.subscriptionId}`);

test('an import keeps dates and prices, makes hidden plans, and bills and mails nobody', async () => {
  const gym = await dues.gym({ defaultCurrency: 'EUR' });
  const before = await itemsOf(gym);
  await preview(gym, CLUB);
  expect(await itemsOf(gym)).toEqual(before);

  expect(await runImport(dues, gym, CLUB)).toMatchObject({
    status: 'DONE',
    summary: { create: 3, skip: 1, error: 0 },
    progress: { done: 4, total: 4 },
  });
  await dues.sweep();
  const { Parent, Child, Lapsed } = await membersOf(gym);
  expect(Parent).toMatchObject({ externalId: '1', membershipEndDate: '2027-06-01', membershipPriceAtPurchase: 120 });
  expect(Child.membershipEndDate).toBe('2027-08-31');
  expect(await subscriptionOf(gym, Lapsed)).toMatchObject({ status: 'EXPIRED', access: 'NONE' });
  const hidden = { price: 0, currency: 'EUR', durationValue: 12, isPublic: false, activeMemberCount: 1 };
  expect(await plansOf(gym)).toMatchObject([hidden, hidden]);
  expect((await (await dues.signIn('family@example.com', gym.id)).get('/me')).member.id).toBe(Parent.id);
  expect((await gym.owner.get('/invoices')).data).toEqual([]);
  expect(await dues.mailTo('family@example.com')).toEqual([]);

  expect((await runImport(dues, gym, CLUB)).summary).toMatchObject({ create: 0, skip: 4, error: 0 });
  expect(await membersOf(gym)).toEqual({ Parent, Child, Lapsed });
});

test('the result keeps its warnings, and its figures are the reports’', async () => {
  const gym = await dues.gym({ defaultCurrency: 'USD' });
  const job = await runImport(
    dues,
    gym,
    `Name,Email,Plan,Interval,Amount,Next payment,Status
Sample Twice,a@example.com,Gold,month,25,2025-02-01,lapsed
Sample Twice,a@example.com,Gold,month,25,2027-02-01,active
Sample Leaving,b@example.com,Gold,year,250,2027-03-01,cancelled
,solo@example.com
Total,,,,275`,
  );
  expect(job).toMatchObject({
    summary: { create: 3, skip: 2, error: 0, warning: 5 },
    progress: { done: 5, total: 5 },
    outlook: { withAccess: 2, withoutAccess: 1, monthlyRevenue: [{ currency: 'USD', amount: 45.83 }] },
  });
  expect(job.rows.map(({ action, warnings }) => `${action} ${warnings[0].cause}`)).toEqual([
    ...[
      'skip SECOND_ROW',
      'create SECOND_ROW',
      'create CANCELLED_WITH_TIME_LEFT',
      'create ASSUMED_NAME',
      'skip NOT_A_MEMBER',
    ],
  ]);
  expect(JSON.stringify(await gym.owner.get('/reports/summary'))).toContain('45.83');
  const members = await membersOf(gym);
  expect(await subscriptionOf(gym, members.Leaving)).toMatchObject({
    access: 'FULL',
    autoRenew: false,
    endsOn: '2027-03-01',
  });
  expect((await gym.owner.get('/members?search=solo')).data).toMatchObject([{ id: members[''].id, firstName: 'solo' }]);
  expect((await gym.owner.post(`/imports/${job.id}/undo`)).removed).toBe(3);
});

test('members who signed up or were entered by hand are recognised', async () => {
  const gym = await dues.gym();
  await gym.signUp('signed@example.com');
  await gym.owner.post('/members', { firstName: 'Sample By', lastName: 'Hand' });
  const file =
    'Id,Name,Email\n7,SAMPLE MEMBER,Signed@example.com\n,Sample By Hand,\n8,Sample Relative,signed@example.com';
  expect((await preview(gym, file)).rows.map(({ action }) => action)).toEqual(['skip', 'skip', 'create']);
});

test('the exports of Paid Memberships Pro and Wild Apricot are understood', async () => {
  const gym = await dues.gym();
  await runImport(
    dues,
    gym,
    `id,username,firstname,lastname,email,membership,billing_amount,cycle_number,cycle_period,next_payment_date,joined,startdate,expires
1,a,Sample,Quarterly,a@example.com,Silver,60.00,3,Month,2027-02-28,2024-08-31,2024-08-31,N/A`,
  );
  await runImport(
    dues,
    gym,
    `User ID,First name,Last name,Email,Archived,Membership level,Membership status,Member since,Renewal due
51,Sample,Forever,b@example.com,no,Fellow,Active,2010-01-05,Never
52,Sample,Suspended,c@example.com,no,Full,Suspended,2020-09-01,2027-09-01
53,Sample,Contact,d@example.com,yes,,,,`,
  );
  const { Quarterly, Forever, Suspended, Contact } = await membersOf(gym);
  expect((await itemsOf(gym)).find(({ id }) => id === Quarterly.subscriptionId)).toMatchObject({
    anchorDay: 31,
    memberSince: '2024-08-31',
    periods: [{ start: '2026-11-30', end: '2027-02-28', price: 6000 }],
  });
  expect(await subscriptionOf(gym, Forever)).toMatchObject({ access: 'FULL', currentPeriodEnd: null });
  expect((await subscriptionOf(gym, Suspended)).access).toBe('NONE');
  expect(Contact).toMatchObject({ status: 'ARCHIVED', subscriptionId: null });
  expect(Object.fromEntries((await plansOf(gym)).map((plan) => [plan.name, plan]))).toMatchObject({
    Silver: { price: 60, durationValue: 3 },
    Fellow: { lifetime: true },
  });
});

test('the same file sent twice at once makes each member once', async () => {
  const gym = await dues.gym();
  const file = manyRows(12).replace(/^\d+/gm, '');
  const [a, b] = await Promise.all([runImport(dues, gym, file), runImport(dues, gym, file)]);
  expect(a.summary.create + b.summary.create).toBe(12);
  expect(await everyPage(gym.owner, '/members')).toHaveLength(12);
});

test('an import starts though the table throttles its first transaction', async () => {
  const gym = await dues.gym();
  const { services } = dues.runtime;
  const failures = [Object.assign(new Error('Throttled'), { CancellationReasons: [{ Code: 'ThrottlingError' }] })];
  const send = (command) =>
    command.input.TransactItems && failures.length > 0
      ? Promise.reject(failures.pop())
      : services.table.client.send(command);

  const id = await startUnqueued({ runtime: { services: withTableSend(services, send) } }, gym, manyRows(2));
  expect(failures).toEqual([]);
  expect(await gym.owner.get(`/imports/${id}`)).toMatchObject({ status: 'QUEUED', summary: { create: 2 } });
});

test('a run that crashes part of the way, and is then delivered twice, counts each row once', async () => {
  const gym = await dues.gym();
  const { services } = dues.runtime;
  let commitsLeft = 8;
  const send = (command) =>
    command.input.TransactItems && commitsLeft-- <= 0
      ? Promise.reject(new Error('Crash'))
      : services.table.client.send(command);
  const crashing = withTableSend(services, send);

  const id = await startUnqueued(dues, gym, manyRows(25).replace('\n20,', `${'\n,Sample Bad,nope'.repeat(80)}\n20,`));
  const message = (chunk) => ({ tenantId: gym.id, importId: id, chunk });
  await doImportWork(services, message(1));
  await expect(doImportWork(crashing, message(0))).rejects.toThrow('Crash');
  expect(await gym.owner.get(`/imports/${id}`)).toMatchObject({
    status: 'RUNNING',
    progress: { done: 5, total: 105 },
  });
  expect((await gym.owner.send('POST', `/imports/${id}/undo`)).status).toBe(409);
  await services.enqueue(importQueue, [message(0), message(0), message(1)]);
  await dues.settle();
  expect(await gym.owner.get(`/imports/${id}`)).toMatchObject({
    status: 'DONE',
    summary: { create: 25, skip: 0, error: 80 },
  });
  expect(await everyPage(gym.owner, '/members')).toHaveLength(25);
});

test('undo leaves nothing of the members or plans, and the file can be imported again', async () => {
  const gym = await dues.gym();
  const { id } = await runImport(dues, gym, CLUB);
  expect(await gym.owner.post(`/imports/${id}/undo`)).toMatchObject({ status: 'UNDONE', removed: 3, kept: [] });
  const left = (await itemsOf(gym)).filter(
    ({ pk }) => !/#(TENANT|STAFF|EVENT#|MAIL#|IMPORT#|TOTALS|TALLY#|RATE)/.test(pk),
  );
  expect(left).toEqual([]);
  expect((await runImport(dues, gym, CLUB)).summary.create).toBe(3);
});

test('undo keeps and lists members who have changed, and plans that anyone still needs', async () => {
  const gym = await dues.gym();
  const { id } = await runImport(dues, gym, `${CLUB}\n9,Sample Other,,Unwanted`);
  const { Parent, Child } = await membersOf(gym);
  await gym.owner.patch(`/members/${Parent.id}`, { phone: '555 0100' });
  await gym.owner.post('/members', {
    firstName: 'Sample',
    lastName: 'Later',
    membershipPlanId: Child.membershipPlanId,
  });

  const undone = await gym.owner.post(`/imports/${id}/undo`);
  expect(undone).toMatchObject({
    removed: 3,
    kept: [{ id: Parent.id }],
    keptPlans: [{ name: 'Basic' }, { name: 'Junior' }],
  });
  expect(Object.keys(await membersOf(gym))).toEqual(['Later', 'Parent']);
  expect(await plansOf(gym)).toHaveLength(2);
  expect(await gym.owner.post(`/imports/${id}/undo`)).toEqual(undone);
});

test('a large undo goes through the queue, and the totals follow', async () => {
  const gym = await dues.gym();
  await gym.plan({ name: 'Basic' });
  const { id } = await runImport(dues, gym, manyRows(3) + '\n,Sample Bad,nope'.repeat(200));
  expect((await gym.owner.post(`/imports/${id}/undo`)).status).toBe('UNDOING');
  await dues.settle();
  expect(await gym.owner.get(`/imports/${id}`)).toMatchObject({ status: 'UNDONE', removed: 3 });
  expect(await plansOf(gym)).toMatchObject([{ name: 'Basic', activeMemberCount: 0 }]);
});

test('members exported from one club and imported into an empty one are the same members', async () => {
  const [from, to] = [await dues.gym(), await dues.gym()];
  const monthly = await from.plan({ name: '=Monthly', maxFreezeDays: 10 });
  const life = await from.plan({ name: 'Life', lifetime: true, price: 5000, currency: 'JPY', autoRenew: false });
  const add = (lastName, fields) => from.owner.post('/members', { firstName: 'Örnek', lastName, ...fields });
  const act = ({ subscriptionId }, action) =>
    from.owner.post(`/membership-subscriptions/${subscriptionId}/${action}`, {});
  await add('\'t  Quote, "Jr"', {
    phone: '+1 202 555 0100',
    externalId: '007',
    branchId: 'None',
    status: 'INACTIVE',
    address: '1 Sample Street\nSampleton',
    dateOfBirth: '1980-02-29',
    notes: '=Keeps  the\nkeys',
  });
  await add('Twin', { membershipPlanId: monthly.id, membershipPriceAtPurchase: 12.5 });
  await add('Twin', { membershipPlanId: life.id });
  await act(await add('Frozen', { membershipPlanId: monthly.id }), 'freeze');
  await act(await add('Cancelled', { membershipPlanId: monthly.id }), 'cancel');
  await from.join(await from.plan({ trialDays: 14, trialRequiresCard: false }));

  const exported = (gym) => gym.owner.get('/exports/members');
  const withoutIds = (file) =>
    String(file)
      .replace(/^mem_\w+/gm, '')
      .split('\r\n')
      .toSorted();
  const file = await exported(from);
  expect((await runImport(dues, to, file)).summary).toMatchObject({ create: 6, skip: 0, error: 0 });
  expect(withoutIds(await exported(to))).toEqual(withoutIds(file));
  expect((await preview(from, file)).summary).toMatchObject({ create: 0, skip: 6, error: 0 });
});

test('the result has no outlook when the run refuses a row that the preview counted', async () => {
  const file = 'Name,Plan,End,Stripe customer\nSample One,Basic,2027-06-01,cus_Unknown\nSample Two,Basic,2027-06-01,';
  expect(await runImport(dues, await dues.gym(), file)).toMatchObject({
    summary: { create: 1, error: 1 },
    outlook: null,
  });
});
