import { expect } from 'vitest';

export const RENEWAL_DAYS = ['2027-02-28', '2027-03-31', '2027-04-30'];

/** A member who joined on 31 January at 30.00 a month has one charge, one invoice and one mail for each period. */
export async function expectBilledThroughApril(member) {
  const starts = ['2027-01-31', ...RENEWAL_DAYS];
  const ends = [...RENEWAL_DAYS, '2027-05-31'];
  expect(await member.payments()).toEqual(starts.map((day) => [day, 3000]));
  expect((await member.invoices()).map((i) => [i.number, i.status, i.total, i.periodStart, i.periodEnd])).toEqual(
    starts.map((start, n) => [n + 1, 'PAID', 30, start, ends[n]]),
  );
  const subjects = (await member.mails()).map(({ subject }) => subject);
  expect(subjects.filter((subject) => /Welcome/.test(subject))).toHaveLength(1);
  expect(subjects.filter((subject) => /renewed/.test(subject))).toHaveLength(3);
  expect(await member.door()).toMatchObject({ access: 'FULL', validUntil: '2027-05-31' });
}
