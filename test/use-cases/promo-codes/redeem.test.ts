import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const order = (member, plan, promoCode) =>
  member.api.send('POST', '/membership-subscriptions', { membershipPlanId: plan.id, promoCode });

test('twenty members racing for a code with five uses get five discounts, and abandoned pages give them back', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  await gym.owner.post('/promo-codes', { code: 'FIVE', percentOff: 50, duration: 'ONCE', maxRedemptions: 5 });
  const members = await Promise.all(Array.from({ length: 20 }, () => gym.signUp()));
  const replies = await Promise.all(members.map((member) => order(member, plan, 'five')));
  const outcomes = replies.map(({ body }) => body.invoice?.total ?? body.code);
  expect(outcomes.toSorted()).toEqual([...Array(5).fill(15), ...Array(15).fill('PROMO_USED_UP')]);

  // A member whose own page holds one of the uses can replace that page.
  expect((await order(members[outcomes.indexOf(15)], plan, 'FIVE')).status).toBe(201);
  await dues.moveTo('2027-02-01');
  expect((await gym.owner.get('/promo-codes')).data).toMatchObject([{ redemptions: 0 }]);
});

test('a code that cannot be used says why and charges nothing', async () => {
  const { dues, gym } = await startGym();
  const [plan, other] = [await gym.plan(), await gym.plan()];
  const create = (code, fields) => gym.owner.post('/promo-codes', { code, percentOff: 10, ...fields });
  await create('OLD', { expiresOn: '2027-01-30' });
  await create('OTHER', { planIds: [other.id] });
  await create('EURO', { percentOff: null, amountOff: 5, currency: 'eur' });
  await create('ONE', { maxPerMember: 1 });
  await gym.owner.patch(`/promo-codes/${(await create('OFF')).id}`, { active: false });
  await (await dues.gym()).owner.post('/promo-codes', { code: 'FOREIGN', percentOff: 10 });
  const member = await gym.join(plan, { promoCode: 'one' });
  await member.act('cancel');

  const reasons = {
    OLD: 'EXPIRED',
    OTHER: 'OTHER_PLAN',
    EURO: 'OTHER_PLAN',
    ONE: 'ALREADY_USED',
    OFF: 'INACTIVE',
    FOREIGN: 'UNKNOWN',
  };
  for (const [code, reason] of Object.entries(reasons)) {
    expect((await order(member, plan, code)).body).toMatchObject({ statusCode: 400, code: `PROMO_${reason}` });
  }
  expect(await member.payments()).toEqual([['2027-01-31', 2700]]);
  expect((await gym.owner.send('POST', '/promo-codes', { code: 'old', percentOff: 5 })).status).toBe(409);
});
