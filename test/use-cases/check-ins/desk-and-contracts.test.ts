import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

async function gymWithDesk() {
  const { dues, gym } = await startGym();
  const { key } = await gym.owner.post('/api-keys', { name: 'Counter', role: 'DESK' });
  return { dues, gym, desk: dues.withHeaders({ authorization: `Bearer ${key}` }) };
}

const walkIn = (plan) => ({ firstName: 'Sample', lastName: 'Walk-in', membershipPlanId: plan.id });

test('the desk waives no fee, approves nobody and lets nobody out of a commitment, by any route', async () => {
  const { dues, gym, desk } = await gymWithDesk();
  const terms = { joiningFee: 25, commitmentPeriods: 6, earlyExitFee: 60, maxFreezeDays: 30, memberFreeze: 'REQUEST' };
  const contract = await gym.plan({ name: 'Six months', ...terms });
  const vetted = await gym.plan({ name: 'Vetted', price: 50, requiresApproval: true });
  const [held, applicant] = [await gym.join(contract), await gym.join(vetted)];
  await held.act('freeze', { resumeOn: '2027-02-10' });
  await dues.settle();
  const before = await dues.items();

  const offline = { payment: 'OFFLINE' };
  const intoVetted = { ...offline, membershipPlanId: vetted.id };
  const refused = [
    ['/members', { ...walkIn(contract), waiveJoiningFee: true }],
    ['/members', walkIn(vetted)],
    ['/membership-subscriptions', { ...intoVetted, memberId: applicant.id }],
    ...['renew', 'change-plan', 'schedule-downgrade'].map((how) => [
      `/members/${held.id}/membership/${how}`,
      intoVetted,
    ]),
    ...['approve', 'reject'].map((action) => [`/membership-subscriptions/${applicant.subscriptionId}/${action}`, {}]),
    ...['leave-early', 'cancel', 'cancel-at-period-end', 'refuse-freeze'].map((action) => [
      `/membership-subscriptions/${held.subscriptionId}/${action}`,
      {},
    ]),
  ];
  for (const [path, body] of refused) expect((await desk.send('POST', path, body)).status, path).toBe(403);
  const records = (items) => items.filter(({ kind }) => kind !== 'rateCounter');
  expect(records(await dues.items())).toEqual(records(before));

  const approved = await gym.owner.post('/members', walkIn(vetted));
  const renewed = await desk.post(`/members/${approved.id}/membership/renew`, intoVetted);
  expect(renewed.invoice.total).toBe(50);
});

test('an admin waives the fee at enrolment, and takes an approved applicant’s money at the desk', async () => {
  const { dues, gym } = await gymWithDesk();
  const { owner } = gym;
  const plan = await gym.plan({ joiningFee: 25, requiresApproval: true });
  const quoted = async (more) => (await owner.post('/members', { ...walkIn(plan), ...more, dryRun: true })).quote.total;
  expect([await quoted({}), await quoted({ waiveJoiningFee: true })]).toEqual([55, 30]);
  await owner.post('/members', { ...walkIn(plan), waiveJoiningFee: true, offlineMethod: 'CASH' });

  const applicant = await gym.join(plan);
  const approve = (body) => owner.post(`/membership-subscriptions/${applicant.subscriptionId}/approve`, body);
  expect((await approve({ dryRun: true })).quote).toMatchObject({ total: 55, periodEnd: '2027-02-28' });
  expect((await applicant.subscription()).awaitingApproval).toBe(true);
  expect((await approve({ payment: 'OFFLINE', offlineMethod: 'TERMINAL', reference: 'R-7' })).status).toBe('ACTIVE');
  await dues.settle();
  expect(await applicant.charges()).toEqual([]);
  const { data } = await owner.get('/payments');
  expect(data.map(({ method, amount, reference }) => [method, amount, reference]).toSorted()).toEqual([
    ['CASH', 30, null],
    ['TERMINAL', 55, 'R-7'],
  ]);
});

test('a member who gives notice by switching renewal off is leaving, in the lists too', async () => {
  const { dues, gym, desk } = await gymWithDesk();
  const member = await gym.join(await gym.plan({ commitmentPeriods: 3 }));
  await member.api.put('/membership/auto-renew', { enabled: false });
  await dues.settle();
  expect((await desk.get('/members?standing=LEAVING')).data).toMatchObject([{ id: member.id, standing: 'LEAVING' }]);
});
