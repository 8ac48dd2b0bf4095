import { expect } from 'vitest';

async function findsMissedRefund({ dues, gym, plan, run }) {
  const member = await gym.join(plan);
  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/refund', { chargeId: (await member.charges())[0].id });
  await run({ now: new Date().toISOString() });
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'RECONCILIATION', memberId: member.id }]);
}

export const reconciliationCases = {
  'reconciliation-sweep': findsMissedRefund,
  'reconciliation-worker': findsMissedRefund,
};
