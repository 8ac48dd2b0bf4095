import { expect, test } from 'vitest';
import { toCsv } from '../../../lib/use-cases/exports/csv.ts';
import { sharedDues } from '../../support/shared-dues.ts';

const dues = sharedDues();

const MEMBER_HEADERS =
  '\uFEFFid,externalId,firstName,lastName,email,phone,branchId,status,planName,membershipStartDate,membershipEndDate,' +
  'membershipPriceAtPurchase,currency,memberSince,subscriptionStatus,autoRenew,durationType,durationValue,planPrice,lifetime,' +
  'commitmentEnd,noticeDays,earlyExitFee,lastDay,payerId,payerEmail,dateOfBirth,address,emergencyContact,notes';

const linesOf = ({ body }) => body.toString().split('\r\n').slice(0, -1);

test.each([
  ['=1+1', "'=1+1"],
  ['+90 555', "'+90 555"],
  ['-2', "'-2"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ["'t Hooft", "''t Hooft"],
  ['\t=1', '"\'\t=1"'],
  ['\r=1', '"\'\r=1"'],
  ['a,"b"', '"a,""b"""'],
  ['a;b', '"a;b"'],
  [{ amount: -250, currency: 'USD' }, '-2.50'],
  [{ amount: 5000, currency: 'JPY' }, '5000'],
  [{ amount: 1500, currency: 'KWD' }, '1.500'],
])('the cell %j is written as %j', (cell, written) => {
  expect(toCsv({ only: (row) => row }, [cell])).toBe(`\uFEFFonly\r\n${written}\r\n`);
});

test('members are exported with their membership, and an unpaid purchase is not one', async () => {
  const gym = await dues.gym();
  const plan = await gym.plan({ name: '=Gold' });
  const held = await gym.owner.post('/members', {
    firstName: 'Örnek',
    lastName: 'Işık, Üye',
    phone: '+905550000000',
    membershipPlanId: plan.id,
    membershipPriceAtPurchase: 25,
  });
  const unpaid = await gym.signUp();
  await unpaid.api.post('/membership-subscriptions', { membershipPlanId: plan.id });

  const reply = await gym.owner.send('GET', '/exports/members');
  expect(reply.headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect(reply.headers.get('link')).toBeNull();
  expect(linesOf(reply)).toEqual([
    MEMBER_HEADERS,
    `${held.id},,Örnek,"Işık, Üye",,'+905550000000,,ACTIVE,'=Gold,2027-01-31,2027-02-28,25.00,USD,2027-01-31,ACTIVE,true,MONTHS,1,30.00,false${','.repeat(10)}`,
    `${unpaid.id},,Sample,Member,${unpaid.email},,,ACTIVE${','.repeat(22)}`,
  ]);
});

test.each(['members', 'invoices'])('the Link header leads through all %s, each part with its headers', async (what) => {
  const gym = await dues.gym();
  const plan = await gym.plan();
  for (const lastName of 'ABCDE')
    await gym.owner.post('/members', { firstName: 'Sample', lastName, membershipPlanId: plan.id });
  // Invoices get their numbers from the stream.
  await dues.settle();
  const [headers, ...rows] = linesOf(await gym.owner.send('GET', `/exports/${what}`));
  expect(rows).toHaveLength(5);

  const parts = [];
  for (let path = `/exports/${what}?limit=2`; path; ) {
    const reply = await gym.owner.send('GET', path);
    parts.push(linesOf(reply));
    path = /^<\/api\/v1(.+)>; rel="next"$/.exec(reply.headers.get('link'))?.[1];
  }
  expect(parts).toEqual([0, 2, 4].map((n) => [headers, ...rows.slice(n, n + 2)]));
  expect((await gym.owner.send('GET', `/exports/${what}?cursor=nonsense`)).status).toBe(400);
});

test('an invoice is exported with amounts that add up, and its day of payment in the club’s zone', async () => {
  const gym = await dues.gym({ taxRatePercent: 10, timeZone: 'Pacific/Kiritimati' });
  const member = await gym.join(await gym.plan({ automaticDiscountPercentage: 20 }));
  const [{ id }] = await member.invoices();
  await gym.owner.post(`/invoices/${id}/refund`, { amount: 5, reason: 'Goodwill' });

  const [headers, cells] = linesOf(await gym.owner.send('GET', '/exports/invoices')).map((line) => line.split(','));
  expect(Object.fromEntries(headers.map((header, n) => [header, cells[n]]))).toMatchObject({
    '\uFEFFid': id,
    email: member.email,
    status: 'PAID',
    payment: 'CARD',
    paidOn: '2027-02-01',
    subtotal: '30.00',
    discounts: '-6.00',
    taxAdded: '2.40',
    balance: '0.00',
    total: '26.40',
    amountPaid: '26.40',
    amountRefunded: '5.00',
  });
});
