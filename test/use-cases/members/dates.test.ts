import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

async function paidMember() {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  return { dues, member, edit: (dates) => gym.owner.send('PATCH', `/members/${member.id}`, dates) };
}

test('a new end date moves the next charge and the anchor', async () => {
  const { dues, member, edit } = await paidMember();
  expect((await edit({ membershipEndDate: '2027-01-31' })).body.errors[0].field).toBe('membershipEndDate');
  expect((await edit({ membershipEndDate: '2027-03-05' })).body.membershipEndDate).toBe('2027-03-05');
  await dues.moveTo('2027-03-04', { skip: true });
  await dues.moveTo('2027-03-05', { skip: true });
  expect(await member.payments()).toEqual([
    ['2027-01-31', 3000],
    ['2027-03-05', 3000],
  ]);

  expect((await edit({ membershipStartDate: '2026-12-01' })).body.membershipStartDate).toBe('2026-12-01');
  expect(await member.subscription()).toMatchObject({
    currentPeriodStart: '2027-03-05',
    currentPeriodEnd: '2027-04-05',
  });
});

test('an end in the past expires the membership without a charge, and a later one brings it back', async () => {
  const { dues, member, edit } = await paidMember();
  await edit({ membershipStartDate: '2026-10-01', membershipEndDate: '2026-11-01' });
  await dues.sweep();
  expect(await member.subscription()).toMatchObject({ status: 'EXPIRED', access: 'NONE' });
  await edit({ membershipEndDate: '2027-02-15' });
  await dues.sweep();
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', nextBillingDate: '2027-02-15' });
  expect(await member.payments()).toEqual([['2027-01-31', 3000]]);
});

test('dates cannot be edited while a renewal is unpaid, or once the membership is cancelled', async () => {
  const { dues, member, edit } = await paidMember();
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-02-28', { skip: true });
  const later = { membershipEndDate: '2027-06-01', firstName: 'Changed' };
  expect((await edit(later)).body).toMatchObject({
    statusCode: 409,
    message: expect.stringContaining('payment is open'),
  });
  await member.act('cancel');
  expect((await edit(later)).body).toMatchObject({ statusCode: 409, message: expect.stringContaining('cancelled') });
  expect((await member.me()).firstName).toBe('Sample');
});
