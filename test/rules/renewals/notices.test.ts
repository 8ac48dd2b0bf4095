import { expect, test } from 'vitest';
import { renewByHand } from '../../../lib/rules/renewals/renew-by-hand.ts';
import { accessOf } from '../../../lib/rules/subscriptions/access.ts';
import { onPaper } from '../../support/on-paper.ts';

function member(fields, today = '2027-04-01') {
  const paper = onPaper({ today });
  paper.buy(paper.plan(fields));
  return paper;
}
const byHand = { autoRenew: false };

test('reminders go 30, 14, 7 and 1 days before E, on E, and once in grace', () => {
  const paper = member({ ...byHand, duration: { type: 'MONTHS', value: 3 } });
  paper.moveTo('2027-09-01');
  expect(paper.daysOf('RENEWAL_REMINDED')).toEqual([
    '2027-06-01',
    '2027-06-17',
    '2027-06-24',
    '2027-06-30',
    '2027-07-01',
    '2027-07-08',
  ]);
  expect(paper.daysOf('SUBSCRIPTION_EXPIRED')).toEqual(['2027-07-02']);
});

test("a reminder on the period's first day is left out", () => {
  const paper = member(byHand);
  paper.moveTo('2027-04-20');
  expect(paper.daysOf('RENEWAL_REMINDED')).toEqual(['2027-04-17']);
});

test('after an outage only the latest reminder goes, and after grace none', () => {
  const paper = member(byHand);
  paper.moveTo('2027-04-26', { skip: true });
  paper.moveTo('2027-04-29');
  paper.moveTo('2027-06-01', { skip: true });
  expect(paper.daysOf('RENEWAL_REMINDED')).toEqual(['2027-04-26']);
});

test('no reminder goes once the member has renewed', () => {
  const paper = member(byHand);
  paper.moveTo('2027-04-20');
  paper.pay((account, ...rest) => renewByHand(account, null, ...rest));
  paper.moveTo('2027-05-01');
  expect(paper.daysOf('RENEWAL_REMINDED')).toEqual(['2027-04-17']);
});

test.each([
  [{ type: 'MONTHS', value: 1 }, ['2027-04-24', '2027-05-25']],
  [{ type: 'DAYS', value: 7 }, []],
])('an automatic renewal of %o is announced on %o', (duration, days) => {
  const paper = member({ duration });
  paper.moveTo('2027-06-01');
  expect([paper.daysOf('RENEWAL_ANNOUNCED'), paper.daysOf('RENEWAL_REMINDED')]).toEqual([days, []]);
});

test.each([
  ['2027-03-10', 'FULL'],
  ['2027-03-11', 'LIMITED'],
  ['2027-03-24', 'LIMITED'],
  ['2027-03-25', 'NONE'],
])('with E on 10 March and 14 days of grace, access on %s is %s although no sweep has run', (today, access) => {
  const paper = member(byHand, '2027-02-10');
  expect(accessOf(paper.account.member, paper.membership(), { ...paper.facts(), today })).toBe(access);
});

test.each([
  [14, '2027-05-08'],
  [0, '2027-05-01'],
])('with %i days of grace, only the reminder of %s is the final one', (gracePeriodDays, day) => {
  const paper = onPaper({ settings: { gracePeriodDays } });
  paper.buy(paper.plan({ autoRenew: false }));
  paper.moveTo('2027-06-01');
  const reminders = paper.events.filter(({ type }) => type === 'RENEWAL_REMINDED');
  expect(reminders.filter(({ data }) => data.final)).toEqual([reminders.at(-1)]);
  expect(reminders.at(-1).on).toBe(day);
});
