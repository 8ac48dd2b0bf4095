import { describe, expect, test } from 'vitest';
import { isOpen } from '../../../lib/model/invoice.ts';
import { bindingOf, paidThrough } from '../../../lib/model/subscription.ts';
import { approveApplication } from '../../../lib/rules/contracts/applications.ts';
import { leaveEarly } from '../../../lib/rules/contracts/leave-early.ts';
import { expectedWayOut } from '../../../lib/rules/contracts/way-out.ts';
import { freeze, withdrawFreeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';

// What a contract asks stays the same when sweeps are missed, dates move, or time passes before an approval.

const [MEMBER, CASH] = [{ asStaff: false }, { payment: 'OFFLINE' }];
const SIX = { commitmentPeriods: 6 };
const giveNotice = (paper) => paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
const freezeFor = (paper, dates) => paper.act((account, held, facts) => freeze(account, held, dates, facts));
const commitmentEnd = (paper) => bindingOf(paper.membership()).commitmentEnd;
const owed = (paper) =>
  paper
    .invoices()
    .filter(isOpen)
    .map(({ periodStart }) => periodStart);

function joined(today, fields, payer = {}, settings = {}) {
  const paper = onPaper({ today, settings, hasCard: payer !== CASH });
  paper.buy(paper.plan(fields), payer);
  return paper;
}

describe('after missed sweeps', () => {
  test('one sweep invoices every period that a cash payer is held to', () => {
    const [during, after] = [joined('2027-01-01', SIX, CASH), joined('2027-01-01', SIX, CASH)];
    during.moveTo('2027-04-10', { skip: true });
    after.moveTo('2027-09-10', { skip: true });
    expect(owed(during)).toEqual(['2027-02-01', '2027-03-01', '2027-04-01']);
    expect(during.daysOf('RENEWAL_OWED')).toHaveLength(3);
    expect([owed(after).length, after.membership().state.status]).toEqual([5, 'CANCELLED']);
  });

  test('a cash payer who comes before the sweep pays the oldest period, and owes the rest', () => {
    const paper = joined('2027-01-01', SIX, CASH);
    paper.today = '2027-04-10';
    paper.renew(CASH);
    expect(owed(paper)).toEqual(['2027-03-01', '2027-04-01']);
  });

  test.each([
    [CASH, 'unpaid invoice'],
    [{}, 'due for renewal'],
  ])('the exit fee buys off no period that has begun (%o)', (payer, refusal) => {
    const paper = joined('2027-01-01', { ...SIX, earlyExitFee: 5000 }, payer);
    paper.today = '2027-04-10';
    const leave = (account, ...rest) => leaveEarly(account, paper.membership().id, null, ...rest);
    expect(() => paper.pay(leave, MEMBER)).toThrow(refusal);
  });
});

test("a cash payer's weeks are each invoiced on their day, although retries would take longer", () => {
  const weekly = { duration: { type: 'DAYS', value: 7 }, commitmentPeriods: 4 };
  const paper = joined('2027-04-01', weekly, CASH, { retryDays: [3, 7, 14] });
  paper.moveTo('2027-05-01');
  expect(paper.daysOf('INVOICE_ISSUED')).toEqual(['2027-04-01', '2027-04-08', '2027-04-15', '2027-04-22']);
});

describe('30 days of notice on 10 April, for a month from the 1st', () => {
  const TEN_DAYS = { startsOn: '2027-04-15', resumeOn: '2027-04-25' };
  const withdraw = (paper) => paper.act(withdrawFreeze);

  test.each([
    ['and then a freeze', [giveNotice, (paper) => freezeFor(paper, TEN_DAYS)], '2027-06-11', 2],
    ['and then a long freeze', [giveNotice, (paper) => freezeFor(paper, { resumeOn: '2027-05-10' })], '2027-06-30', 2],
    ['and a freeze that is withdrawn', [giveNotice, (paper) => freezeFor(paper, TEN_DAYS), withdraw], '2027-06-01', 2],
    ['after a freeze was planned', [(paper) => freezeFor(paper, TEN_DAYS), giveNotice], '2027-05-11', 1],
  ])('%s', (_name, steps, lastDay, payments) => {
    const paper = joined('2027-04-01', { noticeDays: 30 });
    paper.moveTo('2027-04-10');
    for (const step of steps) step(paper);
    expect(expectedWayOut(paper.membership(), paper.facts()).lastDay).toBe(lastDay);
    paper.moveTo('2027-07-05');
    expect([paidThrough(paper.membership()), paper.charges.length]).toEqual([lastDay, payments]);
  });
});

describe('an edit of the dates', () => {
  test.each([
    [{ start: '2027-01-07', end: '2027-02-07' }, '2027-07-07', 6],
    [{ start: '2027-03-10', end: '2027-04-10' }, '2027-09-10', 6],
    [{ end: '2027-04-10' }, '2027-07-10', 4],
  ])('to %o leaves six months from 10 January ending on %s, after %i payments', (dates, end, payments) => {
    const paper = joined('2027-01-10', SIX);
    paper.editDates(dates);
    expect(commitmentEnd(paper)).toBe(end);
    giveNotice(paper);
    paper.moveTo('2027-10-01');
    expect([paidThrough(paper.membership()), paper.charges.length]).toEqual([end, payments]);
  });

  test('that is put back leaves the commitment as it was, also at the end of a month', () => {
    const paper = joined('2027-01-31', SIX);
    paper.editDates({ start: '2027-02-03', end: '2027-03-03' });
    paper.editDates({ start: '2027-01-31', end: '2027-02-28' });
    expect(commitmentEnd(paper)).toBe('2027-07-31');
  });
});

describe('a plan that needs approval', () => {
  test('costs no more than was told when tax rises meanwhile, and renews with the tax', () => {
    const paper = joined('2027-04-01', { requiresApproval: true, joiningFee: 2500 }, MEMBER);
    paper.editSettings({ taxRatePercent: 10 });
    paper.pay((account, ...rest) => approveApplication(account, paper.membership().id, ...rest));
    paper.moveTo('2027-05-01');
    expect(paper.charges).toEqual([5500, 3300]);
  });

  test('costs no more than was told when only the joining fee can give way', () => {
    const paper = joined('2027-04-01', { requiresApproval: true, price: 0, joiningFee: 1500 }, MEMBER);
    paper.editSettings({ taxRatePercent: 20 });
    paper.pay((account, ...rest) => approveApplication(account, paper.membership().id, ...rest));
    expect(paper.charges).toEqual([1500]);
    expect(paper.membership().feeSettled).toBe(1500);
  });

  test('is renewed by its member within grace, and after that only by an admin', () => {
    const [inGrace, lapsed] = [1, 2].map(() => joined('2027-04-01', { requiresApproval: true, autoRenew: false }));
    inGrace.moveTo('2027-05-15');
    lapsed.moveTo('2027-05-16');
    expect(() => lapsed.renew(MEMBER)).toThrow('Apply for it again');
    expect(() => lapsed.renew({ asDesk: true })).toThrow("admin's approval");
    expect([inGrace.renew(MEMBER).total, lapsed.renew().total]).toEqual([3000, 3000]);
  });
});

test("notices say which periods are owed whatever the member does, and a leaver's receipts give the last day", () => {
  const told = (paper, kind, field) => paper.events.filter(({ type }) => type === kind).map(({ data }) => data[field]);
  const TWO = { commitmentPeriods: 2 };
  const [card, cash, leaver] = [
    joined('2027-01-01', TWO),
    joined('2027-01-01', TWO, CASH),
    joined('2027-01-01', { noticeDays: 60 }),
  ];
  giveNotice(leaver);
  for (const paper of [card, cash, leaver]) paper.moveTo('2027-03-01');
  expect(told(card, 'RENEWAL_ANNOUNCED', 'held')).toEqual([true, undefined]);
  expect(new Set(told(cash, 'RENEWAL_REMINDED', 'held'))).toEqual(new Set([true]));
  expect(told(leaver, 'SUBSCRIPTION_RENEWED', 'endsOn')).toEqual(['2027-04-01', '2027-04-01']);
});

test.each([
  [[{ start: '2027-04-06', end: '2027-05-06' }, { start: '2027-04-01' }, { end: '2027-05-01' }], '2027-07-01'],
  [[{ end: '2027-06-01' }, { start: '2027-05-01' }, { start: '2027-04-01', end: '2027-05-01' }], '2027-07-01'],
  [[{ end: '2027-05-06' }, { start: '2027-04-06' }], '2027-07-06'],
])('a commitment follows where edits leave the dates, whatever their steps: %j', (edits, end) => {
  const paper = joined('2027-04-01', { commitmentPeriods: 3 });
  paper.moveTo('2027-04-11');
  for (const edit of edits) paper.editDates(edit);
  expect(commitmentEnd(paper)).toBe(end);
});

test('an applicant on fixed dates pays a share of the price that they applied for', () => {
  const paper = onPaper();
  const plan = paper.plan({ requiresApproval: true, billingDay: 1 });
  paper.buy(plan, MEMBER);
  paper.editPlan(plan, { price: 6000 });
  paper.moveTo('2027-04-18');
  paper.pay((account, ...rest) => approveApplication(account, paper.membership().id, ...rest));
  expect(paper.charges).toEqual([1300]);
});
