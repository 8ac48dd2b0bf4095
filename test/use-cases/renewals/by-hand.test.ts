import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

async function manualMember(settings) {
  const { dues, gym } = await startGym({ now: '2027-02-10T10:00:00Z', settings });
  const plan = await gym.plan({ autoRenew: false });
  const member = await gym.join(plan);
  return { dues, gym, plan, member, renew: (body = {}) => member.api.send('POST', '/membership/renew', body) };
}

test('renewing early adds a period from E, and at most one is paid ahead', async () => {
  const { dues, member, renew } = await manualMember();
  await dues.moveTo('2027-03-01', { skip: true });
  expect(await member.api.get('/membership/renewal-status')).toMatchObject({
    status: 'ACTIVE',
    daysUntilExpiry: 9,
    graceEndsOn: '2027-03-24',
    inRenewalWindow: true,
    canRenew: true,
    quote: { effectiveDate: '2027-03-10', periodEnd: '2027-04-10', total: 30 },
  });
  expect((await renew()).body.subscription.currentPeriodEnd).toBe('2027-04-10');
  expect((await renew()).body).toMatchObject({ statusCode: 409, code: 'PAID_AHEAD' });
  expect(await member.payments()).toHaveLength(2);
});

test.each(['2027-03-15', '2027-05-20'])(
  'renewing on %s, after E, starts that day and welcomes the member back',
  async (day) => {
    const { dues, member, renew } = await manualMember();
    await dues.moveTo(day, { skip: true });
    expect((await member.subscription()).status).toBe('EXPIRED');
    const replies = await Promise.all([renew(), renew()]);
    expect(replies.map(({ status }) => status).toSorted()).toEqual([200, 409]);
    expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', access: 'FULL', currentPeriodStart: day });
    expect((await member.mails()).at(-1).subject).toMatch(/welcome back/i);
  },
);

test('a period paid ahead on another plan brings that plan on its first day', async () => {
  const { dues, gym, plan, member, renew } = await manualMember();
  const other = await gym.plan({ price: 50 });
  expect((await renew({ membershipPlanId: other.id })).body).toMatchObject({
    invoice: { total: 50 },
    subscription: {
      membershipPlanId: plan.id,
      scheduledChange: { membershipPlanId: other.id, effectiveDate: '2027-03-10', paid: true },
    },
  });
  await dues.moveTo('2027-03-10', { skip: true });
  expect(await member.subscription()).toMatchObject({ membershipPlanId: other.id, scheduledChange: null });
});

test('a renewal that is not allowed, declined or sent to a foreign URL says why and charges nothing', async () => {
  const { dues, member, renew } = await manualMember({ allowEarlyRenewal: false, renewalWindowDays: 5 });
  expect((await renew()).body).toMatchObject({ statusCode: 409, message: expect.stringContaining('2027-03-05') });
  await dues.moveTo('2027-03-05', { skip: true });
  expect((await renew({ successUrl: 'https://other.example/thanks' })).body).toMatchObject({
    statusCode: 400,
    errors: [{ field: 'successUrl' }],
  });
  expect((await renew({ payment: 'WAIVED' })).status).toBe(403);
  await member.cardBehavesAs(CARDS.noFunds);
  expect((await renew()).status).toBe(402);
  expect(await member.payments()).toHaveLength(1);
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-03-10' });
});

test('a dry run changes nothing', async () => {
  const { dues, renew } = await manualMember();
  const billed = async () => (await dues.items()).filter(({ pk }) => pk.includes('#MEMBER#'));
  const before = await billed();
  expect((await renew({ dryRun: true })).body.quote).toMatchObject({
    total: 30,
    lines: [{ kind: 'PLAN', amount: 30 }],
  });
  expect(await billed()).toEqual(before);
});

test('the auto-renew switch decides whether E is charged, and AUTOMATED_BILLING overrules it', async () => {
  const { dues, gym, member } = await manualMember();
  expect(await member.api.put('/membership/auto-renew', { enabled: true })).toMatchObject({
    nextBillingDate: '2027-03-10',
    nextBillingAmount: 30,
  });
  await dues.moveTo('2027-03-10', { skip: true });
  await gym.operator.patch(`/tenants/${gym.id}`, { features: ['MEMBERSHIP_PLANS'] });
  await dues.moveTo('2027-04-11', { skip: true });
  expect([(await member.payments()).length, (await member.subscription()).status]).toEqual([2, 'EXPIRED']);
});

test('members of an archived plan are told at once, finish their period, and must pick another', async () => {
  const { dues, gym } = await startGym();
  const [plan, other] = [await gym.plan(), await gym.plan()];
  const member = await gym.join(plan);
  await gym.owner.post(`/membership-plans/${plan.id}/archive`);
  expect(await member.mails()).toHaveLength(2);
  await dues.moveTo('2027-03-01', { skip: true });
  expect([(await member.payments()).length, (await member.subscription()).status]).toEqual([1, 'EXPIRED']);
  expect((await member.api.send('POST', '/membership/renew', {})).body.message).toBe(
    'This plan is no longer available.',
  );
  expect((await member.api.post('/membership/renew', { membershipPlanId: other.id })).subscription).toMatchObject({
    status: 'ACTIVE',
    membershipPlanId: other.id,
  });
});
