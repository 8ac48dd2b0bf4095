import { describe, expect, test } from 'vitest';
import { bindingOf, paidThrough } from '../../../lib/model/subscription.ts';
import { renewalStart } from '../../../lib/rules/renewals/renewal-start.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { amounts, onPaper, YEAR } from '../../support/on-paper.ts';

const code = (off) => ({ id: 'promo_1', code: 'SAMPLE', planIds: null, duration: 'ONCE', off });

const FIRST = { billingDay: 1 };
const CALENDAR_YEAR = { price: 12_000, duration: YEAR, billingDay: 1, billingMonth: 1 };
const endOf = (paper) => paidThrough(paper.membership());

function joined(today, fields, settings = {}, payer = {}) {
  const paper = onPaper({ today, settings });
  paper.buy(paper.plan(fields), payer);
  return paper;
}

test.each([
  [FIRST, '2027-04-11', 2000, '2027-05-01'],
  [FIRST, '2027-04-01', 3000, '2027-05-01'],
  [{ ...FIRST, rolloverDays: 31 }, '2027-04-01', 3000, '2027-05-01'],
  [{ billingDay: 15, firstPeriod: 'FULL' }, '2027-04-11', 3000, '2027-04-15'],
  [{ ...FIRST, price: 9100, duration: { type: 'MONTHS', value: 3 } }, '2027-04-11', 8100, '2027-07-01'],
  [CALENDAR_YEAR, '2027-10-01', 3025, '2028-01-01'],
  [{ ...CALENDAR_YEAR, rolloverDays: 91 }, '2027-10-01', 3025, '2028-01-01'],
  [{ ...CALENDAR_YEAR, rolloverDays: 92 }, '2027-10-01', 15_025, '2029-01-01'],
  [{ ...CALENDAR_YEAR, rolloverDays: 92, firstPeriod: 'FULL' }, '2027-10-01', 12_000, '2029-01-01'],
  [{ ...CALENDAR_YEAR, billingMonth: 9, price: 36_500 }, '2027-08-02', 3000, '2027-09-01'],
])('%o joined on %s costs %i through %s, and then its whole price', (fields, day, cost, end) => {
  const paper = joined(day, fields);
  expect(endOf(paper)).toBe(end);
  paper.moveTo(end, { skip: true });
  expect([paper.charges, paper.daysOf('PRICE_RISE_ANNOUNCED')]).toEqual([[cost, fields.price ?? 3000], []]);
});

test('a part-period takes a code and tax, and comes after a trial', () => {
  const paper = joined(
    '2027-04-01',
    { ...FIRST, trialDays: 10 },
    { taxRatePercent: 10 },
    { promo: code({ amount: 500 }) },
  );
  paper.moveTo('2027-05-01');
  expect([paper.charges, endOf(paper)]).toEqual([[1650, 3300], '2027-06-01']);
});

test('a page that is paid after the billing day still buys only the days that it was priced for', () => {
  const paper = onPaper({ today: '2027-04-30', hasCard: false });
  paper.buy(paper.plan(FIRST));
  paper.today = '2027-05-01';
  paper.finishPage();
  paper.doChores();
  expect(paper.charges).toEqual([100, 3000]);
});

test.each([
  ['2027-04-20', 3000, '2027-06-01'],
  ['2027-05-15', 3000, '2027-06-01'],
  ['2027-06-21', 1000, '2027-07-01'],
])('renewing by hand on %s costs %i through %s', (day, cost, end) => {
  const paper = joined('2027-04-01', { ...FIRST, autoRenew: false });
  paper.moveTo(day);
  expect([paper.renew().total, endOf(paper)]).toEqual([cost, end]);
});

test('a debt that is paid late buys its days from then, and the next renewal returns to the billing day', () => {
  const paper = joined('2027-05-01', FIRST);
  paper.declines = true;
  paper.moveTo('2027-08-12');
  paper.declines = false;
  paper.renew();
  paper.moveTo('2027-10-01');
  expect(paper.charges).toEqual([3000, 3000, 2000, 3000]);
});

test('an edited end, or an imported one, returns to the billing day at the price of its days', () => {
  const paper = onPaper();
  paper.carryOver(paper.plan({ ...FIRST, firstPeriod: 'FULL', rolloverDays: 20 }), {
    start: '2027-03-21',
    end: '2027-04-21',
  });
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual([1000, 3000]);
});

describe('a change of plan', () => {
  test('within a part-period and its rollover is priced by the days of each', () => {
    const paper = joined('2027-04-21', { ...FIRST, rolloverDays: 10 });
    paper.moveTo('2027-04-26');
    expect([paper.change(paper.plan({ ...FIRST, price: 6000 })).total, paper.approve('PRORATED')]).toEqual([
      3500, 7000,
    ]);
  });

  test('from rolling to fixed dates buys the days up to the billing day', () => {
    const paper = joined('2027-04-11', {});
    paper.moveTo('2027-04-21');
    const quote = paper.change(paper.plan({ ...FIRST, price: 9000 }));
    expect([amounts(quote), endOf(paper)]).toEqual([
      [
        ['PRORATION_CREDIT', -2000],
        ['PRORATION_CHARGE', 3000],
      ],
      '2027-05-01',
    ]);
  });

  test('from fixed to rolling dates keeps E, and a freeze then moves it', () => {
    const paper = joined('2027-04-11', FIRST);
    expect(paper.change(paper.plan({ price: 6000 })).total).toBe(2000);
    paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-04-16' }, facts));
    paper.moveTo('2027-04-16');
    expect(endOf(paper)).toBe('2027-05-06');
  });
});

describe('a freeze', () => {
  /** 31.00 a month, frozen from 22 July to 11 August: ten days of each month. */
  function frozen(fields = {}) {
    const paper = joined('2027-07-01', { ...FIRST, price: 3100, ...fields });
    paper.act((account, held, facts) =>
      freeze(account, held, { startsOn: '2027-07-22', resumeOn: '2027-08-11' }, facts),
    );
    return paper;
  }

  test('moves no billing day: renewals go on, and its days are credited on resuming', () => {
    const paper = frozen();
    paper.moveTo('2027-08-10');
    expect([paper.access(), paper.charges, paper.ledger()]).toMatchObject([
      'NONE',
      [3100, 3100],
      { held: 4100, balance: 0 },
    ]);
    paper.moveTo('2027-08-11');
    expect([paper.access(), endOf(paper), paper.ledger()]).toMatchObject([
      'FULL',
      '2027-09-01',
      { held: 2100, balance: 2000 },
    ]);
  });

  test('credits the same when no sweep has run', () => {
    const paper = frozen();
    paper.moveTo('2027-09-01', { skip: true });
    expect([paper.ledger().paid - paper.ledger().balance, endOf(paper)]).toEqual([3 * 3100 - 2000, '2027-10-01']);
  });

  test('goes on through a renewal that is declined and then paid', () => {
    const paper = frozen();
    paper.declines = true;
    paper.moveTo('2027-08-02');
    expect([paper.membership().state.status, paper.access()]).toEqual(['PAST_DUE', 'NONE']);
    paper.declines = false;
    paper.moveTo('2027-08-11');
    expect([paper.access(), paper.ledger().balance]).toEqual(['FULL', 2000]);
  });

  test('credits only the paid days of a membership that ends within it', () => {
    const paper = frozen({ autoRenew: false });
    paper.moveTo('2027-08-20');
    expect([paper.membership().state.status, paper.ledger().balance]).toEqual(['EXPIRED', 1000]);
  });

  test('credits nothing for money that has gone back, and its days are returned on leaving', () => {
    const [refunded, leaver] = [frozen(), frozen()];
    for (const paper of [refunded, leaver]) paper.moveTo('2027-08-05');
    refunded.refund(refunded.invoices()[1]);
    refunded.moveTo('2027-08-11');
    expect([refunded.ledger().balance, leaver.approve('PRORATED')]).toEqual([1000, 4100]);
  });

  test("moves a commitment's end on to a billing day, once for several short freezes", () => {
    const paper = frozen({ commitmentPeriods: 6 });
    paper.moveTo('2027-08-20');
    paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-08-25' }, facts));
    paper.moveTo('2027-08-25');
    expect(bindingOf(paper.membership()).commitmentEnd).toBe('2028-02-01');
  });
});

test('a debt that is paid in grace keeps the billing day, though the member is leaving by then', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ billingDay: 1 }));
  const leaving = { ...paper.membership(), restarts: true, cancelAtPeriodEnd: { reason: null } };
  const timing = { paidOn: '2027-05-09', due: true };
  expect(renewalStart(leaving, leaving.periods[0].duration, timing, paper.facts()).start).toBe('2027-05-01');
});
