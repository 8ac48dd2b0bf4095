import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const amountsPaid = async (member) => (await member.payments()).map(([, amount]) => amount);
const subjects = async (member) => (await member.mails()).map(({ subject }) => subject);

test('a commitment and notice give the last day, and leaving early costs the fee', async () => {
  const { dues, gym } = await startGym({ now: '2027-01-01T10:00:00Z' });
  const plan = await gym.plan({ joiningFee: 25, commitmentPeriods: 6, noticeDays: 30, earlyExitFee: 50 });
  const [early, july, later, leaver] = [
    await gym.join(plan),
    await gym.join(plan),
    await gym.join(plan),
    await gym.join(plan),
  ];
  await dues.moveTo('2027-02-10', { skip: true });
  expect(await early.act('cancel-at-period-end', { dryRun: true })).toMatchObject({
    endsOn: '2027-07-01',
    wayOut: { stillToPay: 120 },
  });
  expect(await early.subscription()).toMatchObject({ endsOn: null, commitmentEnd: '2027-07-01' });
  await early.act('cancel-at-period-end');
  await expect(leaver.act('cancel')).rejects.toThrow(/409.*2027-07-01.*fee of 50 USD/);
  expect((await leaver.act('leave-early')).subscription.status).toBe('CANCELLED');

  await dues.moveTo('2027-07-02', { skip: true });
  expect((await july.api.put('/membership/auto-renew', { enabled: false })).endsOn).toBe('2027-08-01');
  await dues.moveTo('2027-07-10', { skip: true });
  expect((await later.act('cancel-at-period-end')).endsOn).toBe('2027-09-01');
  expect([await amountsPaid(early), await amountsPaid(leaver)]).toEqual([
    [5500, 3000, 3000, 3000, 3000, 3000],
    [5500, 3000, 5000],
  ]);
  expect((await early.mails()).find(({ subject }) => /Cancellation scheduled/.test(subject)).text).toContain('$120.00');
});

test('fixed dates price the first part-period, and fields that do not fit are refused by name', async () => {
  const { dues, gym } = await startGym({ now: '2027-04-11T10:00:00Z' });
  const first = async (fields) => {
    const member = await gym.join(await gym.plan({ billingDay: 1, ...fields }));
    return [...(await amountsPaid(member)), (await member.subscription()).currentPeriodEnd];
  };
  expect(await first({})).toEqual([2000, '2027-05-01']);
  await dues.moveTo('2027-10-01', { skip: true });
  const year = { price: 120, durationValue: 12, billingMonth: 1 };
  expect(await first(year)).toEqual([3025, '2028-01-01']);
  expect(await first({ ...year, rolloverDays: 92 })).toEqual([15_025, '2029-01-01']);
  expect(await first({ ...year, rolloverDays: 92, firstPeriod: 'FULL' })).toEqual([12_000, '2029-01-01']);

  await expect(gym.plan({ durationType: 'DAYS', billingDay: 1 })).rejects.toThrow(
    /400.*billingDay needs a duration in MONTHS/,
  );
  await expect(gym.plan({ type: 'CLASS_PACK', classCredits: 5, commitmentPeriods: 3 })).rejects.toThrow(
    /400.*commitmentPeriods/,
  );
  const { id } = await gym.plan({ joiningFee: 10 });
  await expect(gym.owner.post(`/membership-plans/${id}/stripe-price`, {})).rejects.toThrow(/409.*joiningFee/);
});

test('staff answer applications and requests to freeze, and their tasks close', async () => {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  const plan = await gym.plan({ name: 'Select', requiresApproval: true, memberFreeze: 'REQUEST', maxFreezeDays: 30 });
  const [accepted, rejected] = [await gym.join(plan), await gym.join(plan)];
  const answer = (member, action, body = {}) =>
    gym.owner.post(`/membership-subscriptions/${member.subscriptionId}/${action}`, body);
  const openTasks = async () => (await gym.owner.get('/tasks?status=OPEN')).data.map(({ kind }) => kind);
  await dues.moveTo('2027-04-05', { skip: true });
  expect(await accepted.subscription()).toMatchObject({ status: 'PENDING', awaitingApproval: true, access: 'NONE' });
  expect(await answer(accepted, 'approve')).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-05-05' });
  await answer(rejected, 'reject', { reason: 'The club is full' });
  expect([await amountsPaid(accepted), await amountsPaid(rejected)]).toEqual([[3000], []]);
  expect(await subjects(rejected)).toContain('Your application for Select was not approved');

  await accepted.act('freeze', { startsOn: '2027-04-10', resumeOn: '2027-04-20' });
  expect(await openTasks()).toEqual(['FREEZE_REQUEST']);
  expect(await answer(accepted, 'freeze')).toMatchObject({ status: 'ACTIVE', periodEndAfterFreeze: '2027-05-15' });
  await dues.moveTo('2027-04-10', { skip: true });
  expect([(await accepted.door()).access, await openTasks()]).toEqual(['NONE', []]);
});
