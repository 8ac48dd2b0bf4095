import { describe, expect, test } from 'vitest';
import { isOpen } from '../../../lib/model/invoice.ts';
import { bindingOf, paidThrough } from '../../../lib/model/subscription.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { cancelAtOnce, leaveEarly } from '../../../lib/rules/contracts/leave-early.ts';
import { wayOut } from '../../../lib/rules/contracts/way-out.ts';
import { chooseAutoRenew } from '../../../lib/rules/renewals/switch-auto-renew.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd, undoCancellation } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

const TERMS = { commitmentPeriods: 6, noticeDays: 30 };
const MEMBER = { asStaff: false };
const giveNotice = (account, held, facts) => cancelAtPeriodEnd(account, held, null, facts);
const switchOff = (account, held, facts) => chooseAutoRenew(account, held, false, facts, MEMBER);
const leaveNow = (caller) => (account, held, facts) => cancelAtOnce(account, held, null, caller, facts);
const out = (paper) => wayOut(paper.membership(), paper.facts());
const commitmentEnd = (paper) => bindingOf(paper.membership()).commitmentEnd;
const statusOn = (paper, day) => {
  paper.moveTo(day);
  return paper.membership().state.status;
};
const owed = (paper) =>
  paper
    .invoices()
    .filter(isOpen)
    .map(({ periodStart, total }) => [periodStart, total]);

/** Monthly at 30.00 from 1 January. */
function committed(fields = TERMS, options = {}, payer = {}) {
  const paper = onPaper({ today: '2027-01-01', ...options });
  const plan = paper.plan(fields);
  paper.buy(plan, payer);
  return Object.assign(paper, { held: plan });
}

describe('notice', () => {
  test.each([
    ['2027-02-10', '2027-07-01', 6],
    ['2027-07-02', '2027-08-01', 7],
    ['2027-07-10', '2027-09-01', 8],
  ])('given on %s ends the membership on %s, after %i payments', (day, lastDay, payments) => {
    for (const [rule, ending] of [
      [giveNotice, 'CANCELLED'],
      [switchOff, 'EXPIRED'],
    ]) {
      const paper = committed();
      paper.moveTo(day);
      paper.act(rule);
      expect(out(paper)).toMatchObject({ lastDay, stillToPay: 3000 * (payments - paper.charges.length) });
      expect([statusOn(paper, lastDay), statusOn(paper, addDays(lastDay, 1)), paper.charges.length]).toEqual([
        'ACTIVE',
        ending,
        payments,
      ]);
    }
  });

  test('can be taken back, and given again counts from then', () => {
    const paper = committed({ noticeDays: 30 });
    paper.moveTo('2027-01-10');
    paper.act(giveNotice);
    paper.moveTo('2027-02-10');
    paper.act(undoCancellation);
    paper.act(switchOff);
    expect(out(paper).lastDay).toBe('2027-04-01');
    paper.act((account, held, facts) => chooseAutoRenew(account, held, true, facts, MEMBER));
    expect(statusOn(paper, '2027-06-02')).toBe('ACTIVE');
  });

  test('a trial can always be left, and the commitment counts from its end', () => {
    const [leaver, stayer] = [committed({ ...TERMS, trialDays: 14 }), committed({ ...TERMS, trialDays: 14 })];
    leaver.act(leaveNow(MEMBER));
    stayer.moveTo('2027-01-15');
    expect([leaver.charges, commitmentEnd(stayer)]).toEqual([[], '2027-07-15']);
  });

  test('an archived plan lets its members go at the end of their period', () => {
    const paper = committed();
    paper.editPlan(paper.held, { status: 'ARCHIVED' });
    expect([statusOn(paper, '2027-02-02'), paper.charges, owed(paper)]).toEqual(['EXPIRED', [3000], []]);
  });
});

describe('leaving at once', () => {
  const leave = (paper) =>
    paper.pay((account, ...rest) => leaveEarly(account, paper.membership().id, null, ...rest), MEMBER);

  test('is refused to a member with the date and their choices, and never to staff', () => {
    const paper = committed();
    expect(() => paper.act(leaveNow(MEMBER))).toThrow(/until 2027-07-01.*period's end.*ask the club/);
    expect(() => leave(paper)).toThrow('2027-07-01');
    paper.act(leaveNow({ asStaff: true }));
    expect([statusOn(paper, '2027-08-01'), owed(paper)]).toEqual(['CANCELLED', []]);
  });

  test.each([
    ['2027-02-10', 11_000],
    ['2027-05-10', 3300],
    ['2027-06-01', 0],
  ])('on %s costs the fee or the periods left, with tax: %i', (day, cost) => {
    const paper = committed({ ...TERMS, earlyExitFee: 10_000 }, { settings: { taxRatePercent: 10 } });
    paper.moveTo(day);
    expect([leave(paper).total, paper.access(), paper.ledger().held]).toEqual([cost, 'NONE', 0]);
  });

  test('a declined fee leaves the membership as it was', () => {
    const paper = committed({ ...TERMS, earlyExitFee: 5000 });
    paper.declines = true;
    leave(paper);
    expect([paper.access(), owed(paper)]).toEqual(['FULL', []]);
  });
});

describe('committed periods stay owed', () => {
  const THREE = { commitmentPeriods: 3 };

  test.each(['DEBT', 'CANCEL'])('when the card fails for good, under %s', (afterFinalFailure) => {
    const paper = committed(THREE, { settings: { afterFinalFailure } });
    paper.declines = true;
    expect(statusOn(paper, '2027-02-20')).toBe('DEBT');
    paper.editPlan(paper.held, { price: 9000 });
    expect([statusOn(paper, '2027-06-01'), owed(paper)]).toEqual([
      'CANCELLED',
      [
        ['2027-02-01', 3000],
        ['2027-03-01', 3000],
      ],
    ]);
  });

  test('for a member who pays cash, who is never charged, and whose late payments keep their dates', () => {
    const paper = committed({ ...THREE, autoRenew: false }, {}, { payment: 'OFFLINE' });
    expect([statusOn(paper, '2027-02-02'), paper.access()]).toEqual(['PAST_DUE', 'LIMITED']);
    paper.moveTo('2027-03-10');
    paper.renew({ payment: 'OFFLINE' });
    expect([paper.access(), owed(paper)]).toEqual(['NONE', [['2027-03-01', 3000]]]);
    paper.renew({ payment: 'OFFLINE' });
    expect([paper.access(), paidThrough(paper.membership()), paper.openTasks()]).toEqual(['FULL', '2027-04-01', []]);
    expect([statusOn(paper, '2027-04-02'), paper.charges, paper.ledger().earned]).toEqual(['EXPIRED', [], 9000]);
  });

  test('after a dispute, which stops the card even while notice is served', () => {
    const paper = committed();
    paper.act(switchOff);
    paper.dispute(paper.invoices()[0], 'OPEN');
    paper.moveTo('2027-02-01');
    expect([paper.charges, owed(paper)]).toEqual([[3000], [['2027-02-01', 3000]]]);
  });

  test('when a past-due member gives notice', () => {
    const paper = committed({ noticeDays: 30 });
    paper.declines = true;
    paper.moveTo('2027-02-02');
    paper.act(giveNotice);
    paper.declines = false;
    expect([statusOn(paper, '2027-04-02'), paper.charges]).toEqual(['CANCELLED', [3000, 3000, 3000]]);
  });

  test('and one that is refunded ahead is owed again', () => {
    const paper = committed();
    paper.renew();
    paper.refund(paper.invoices()[1]);
    expect(out(paper)).toMatchObject({ lastDay: '2027-07-01', stillToPay: 15_000 });
  });
});

describe('a change of plan', () => {
  test('down waits for the commitment, whatever the club allows otherwise', () => {
    const paper = committed({ commitmentPeriods: 3 }, { settings: { downgradeTiming: 'IMMEDIATE' } });
    const cheaper = paper.plan({ price: 1000 });
    expect(() => paper.renew(MEMBER, cheaper)).toThrow('until 2027-04-01');
    expect(paper.change(cheaper)).toMatchObject({ periodStart: '2027-04-01', total: 0, dueAtRenewal: 1000 });
    paper.moveTo('2027-05-01');
    expect(paper.charges).toEqual([3000, 3000, 3000, 1000, 1000]);
  });

  test('up shortens neither the commitment nor the notice, and opens no cheaper way out', () => {
    const paper = committed({ ...TERMS, earlyExitFee: 9000 });
    paper.change(paper.plan({ price: 6000, commitmentPeriods: 1, noticeDays: 5, earlyExitFee: 100 }));
    expect(bindingOf(paper.membership())).toEqual({ commitmentEnd: '2027-07-01', noticeDays: 30, earlyExitFee: 9000 });
  });

  test("starts the new plan's commitment, but not for someone who is leaving", () => {
    const [paper, leaver] = [committed({}), committed()];
    paper.moveTo('2027-03-01');
    paper.change(paper.plan({ price: 6000, commitmentPeriods: 12 }));
    leaver.act(giveNotice);
    expect(commitmentEnd(paper)).toBe('2028-03-01');
    expect(() => leaver.change(leaver.plan({ price: 6000, commitmentPeriods: 12 }))).toThrow('Reactivate');
  });

  test('to a year rounds the commitment up to its end', () => {
    const paper = committed();
    paper.change(paper.plan({ price: 40_000, duration: YEAR }));
    expect(out(paper)).toMatchObject({ lastDay: '2028-01-01', stillToPay: 0 });
  });
});

test.each([
  ['2027-01-10', 10, '2027-07-11'],
  ['2027-01-10', 28, '2027-08-01'],
  ['2027-06-10', 5, '2027-07-06'],
])('a freeze on %s of %i days moves the commitment to %s, and adds no period to it', (day, days, end) => {
  const paper = committed({ commitmentPeriods: 6 });
  paper.act(giveNotice);
  paper.moveTo(day);
  paper.act((account, held, facts) => freeze(account, held, { resumeOn: addDays(day, days) }, facts));
  expect(out(paper).lastDay).toBe(end);
  expect([statusOn(paper, end), statusOn(paper, addDays(end, 1)), paper.charges.length]).toEqual([
    'ACTIVE',
    'CANCELLED',
    6,
  ]);
});
