import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const now = '2027-03-01T10:00:00Z';

test('a trial saves a card, costs nothing and converts on its last day; a member gets one ever', async () => {
  const { dues, gym } = await startGym({ now });
  const [plan, other] = [await gym.plan({ trialDays: 14 }), await gym.plan({ trialDays: 14 })];
  const member = await gym.signUp();
  await member.api.post('/membership-subscriptions', { membershipPlanId: other.id });
  expect(await member.buy(plan)).toMatchObject({ invoice: null, subscription: { status: 'PENDING' } });
  expect(await member.subscription()).toMatchObject({
    status: 'TRIAL',
    access: 'FULL',
    trialEnd: '2027-03-15',
    nextBillingAmount: 30,
  });

  await dues.moveTo('2027-03-15');
  expect(await member.payments()).toEqual([['2027-03-15', 3000]]);
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-04-15' });
  await member.act('cancel');
  expect(await member.buy(other)).toMatchObject({ subscription: { status: 'ACTIVE' }, invoice: { total: 30 } });
});

test('a trial that needs no card starts at once, and expires unless one is added', async () => {
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan({ trialDays: 7, trialRequiresCard: false });
  const [lapses, stays] = [await gym.join(plan), await gym.join(plan)];
  await dues.enterCard((await stays.api.post('/billing/portal', {})).url);
  await dues.moveTo('2027-03-09');
  expect([(await lapses.subscription()).status, (await stays.subscription()).status]).toEqual(['EXPIRED', 'ACTIVE']);
  expect((await lapses.mails()).map(({ at, subject }) => [at.slice(0, 10), /trial/i.test(subject)])).toEqual([
    ['2027-03-01', true],
    ['2027-03-05', true],
  ]);
});

test('a trial whose conversion is declined is PAST_DUE', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ trialDays: 7 }), { card: CARDS.savesThenDeclines });
  await dues.moveTo('2027-03-08', { skip: true });
  expect((await member.subscription()).status).toBe('PAST_DUE');
});

test('in a trial the plan changes at once for nothing, and a staff enrolment starts no trial', async () => {
  const { gym } = await startGym({ now });
  const [plan, dearer] = [await gym.plan({ trialDays: 7 }), await gym.plan({ price: 90 })];
  const member = await gym.join(plan);
  expect(
    await member.api.post(`/members/${member.id}/membership/change-plan`, { membershipPlanId: dearer.id }),
  ).toMatchObject({
    invoice: null,
    subscription: { status: 'TRIAL', membershipPlanId: dearer.id, trialEnd: '2027-03-08', nextBillingAmount: 90 },
  });
  const enrolment = { membershipPlanId: plan.id, memberId: (await gym.signUp()).id, payment: 'OFFLINE' };
  expect((await gym.owner.post('/membership-subscriptions', enrolment)).subscription.status).toBe('ACTIVE');
});
