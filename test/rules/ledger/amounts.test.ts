import { describe, expect, test } from 'vitest';
import { apply, recordOf, recordsOf } from '../../../lib/model/account.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { addToBalance, earn } from '../../../lib/rules/ledger/balance.ts';
import { withSpans } from '../../../lib/rules/ledger/spans.ts';
import { settleRefund } from '../../../lib/rules/refunds/settle-refund.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { amounts, MONTH, onPaper, YEAR } from '../../support/on-paper.ts';

const AT_ONCE = { downgradeTiming: 'IMMEDIATE', shorterCycleTiming: 'IMMEDIATE' };

/** A member who bought a plan on 1 April. */
function holding(fields, settings = AT_ONCE) {
  const paper = onPaper({ settings });
  paper.buy(paper.plan(fields));
  return paper;
}

const yearly = (price) => ({ price, duration: YEAR });
const frozenUntil = (day) => (account, held, facts) => freeze(account, held, { resumeOn: day }, facts);
const cancelNow = (account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts);
/** Half of the 366 days from 1 April 2027. */
const HALF_TIME = '2027-10-01';

describe('approving a cancellation', () => {
  test.each([
    ['PRORATED', 6000],
    ['FULL', 11_000],
    ['NONE', 0],
  ])('after an upgrade, %s returns %i', (choice, refund) => {
    const paper = holding({ price: 9000 });
    paper.moveTo('2027-04-11');
    expect(paper.change(paper.plan({ price: 12_000 })).total).toBe(2000);
    paper.moveTo('2027-04-16');
    expect(paper.approve(choice)).toBe(refund);
    expect(paper.ledger()).toMatchObject({
      paid: 11_000,
      returned: refund,
      earned: 11_000 - refund,
      held: 0,
      balance: 0,
    });
  });

  test('the balance goes back too, to the payment that it came from', () => {
    const paper = holding(yearly(120_000));
    paper.moveTo(HALF_TIME, { skip: true });
    paper.change(paper.plan({ price: 11_000 }));
    expect(paper.ledger()).toMatchObject({ earned: 60_000, held: 11_000, balance: 49_000 });
    expect(paper.approve('PRORATED')).toBe(60_000);
    expect([paper.ledger().balance, paper.invoices().map(({ amountRefunded }) => amountRefunded)]).toEqual([
      0,
      [60_000, 0],
    ]);
  });

  test('FULL finds the money after a change of cycle and back', () => {
    const paper = onPaper({ settings: AT_ONCE });
    const year = paper.plan(yearly(120_000));
    paper.buy(year);
    paper.change(paper.plan({ price: 11_000 }));
    paper.change(year);
    expect([paper.charges, paper.approve('FULL')]).toEqual([[120_000], 120_000]);
  });

  test('a period paid ahead is returned with the current one', () => {
    const paper = holding({});
    paper.moveTo('2027-04-11');
    paper.renew();
    expect(paper.approve('PRORATED')).toBe(2000 + 3000);
  });

  test('it counts from the day that access ended', () => {
    const paper = holding({ price: 9000 });
    paper.moveTo('2027-04-06');
    paper.askToLeave();
    paper.act(cancelNow);
    paper.moveTo('2027-04-26');
    expect([paper.ledger().earned, paper.approve('PRORATED')]).toEqual([9000, 7500]);
  });

  test('frozen days are not used days, even once the member has cancelled', () => {
    const paper = holding({});
    paper.moveTo('2027-04-11');
    paper.askToLeave();
    paper.act(frozenUntil('2027-05-05'));
    paper.moveTo('2027-04-25');
    paper.act(cancelNow);
    expect(paper.approve('PRORATED')).toBe(2000);
  });

  test('a later membership that the balance paid for keeps its money', () => {
    const paper = holding(yearly(120_000));
    paper.change(paper.plan({ price: 11_000 }));
    paper.askToLeave();
    paper.act(cancelNow);
    paper.buy(paper.plan(yearly(109_000)));
    expect([paper.approve('FULL'), paper.ledger().held]).toEqual([11_000, 109_000]);
  });

  test('a pack is earned when it is paid, and goes back in full or not at all', () => {
    const paper = onPaper();
    paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 10, price: 8000 }));
    paper.askToLeave(recordsOf(paper.account, 'subscription')[0]);
    expect(paper.ledger()).toMatchObject({ earned: 8000, held: 0 });
    expect(() => paper.approve('PRORATED')).toThrow('not paid for by the day');
    expect(paper.approve('FULL')).toBe(8000);
  });

  test('a pack that imported credit paid for gives that credit back', () => {
    const paper = onPaper({ settings: AT_ONCE });
    paper.carryOver(paper.plan({ price: 6000 }), { start: '2027-04-01', end: '2027-05-01' });
    paper.change(paper.plan({ price: 3000 }));
    paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, price: 3000 }));
    paper.askToLeave(recordsOf(paper.account, 'subscription').at(-1));
    expect(paper.approve('FULL')).toBe(0);
    expect(paper.ledger()).toMatchObject({ opening: 6000, earned: 0, held: 3000, balance: 3000 });
  });

  test.each([
    ['FULL', 3000],
    ['PRORATED', 2000],
    ['NONE', 0],
  ])('an appeal that wins after %s leaves the member what that would have returned', (choice, balance) => {
    const paper = holding({});
    paper.dispute(paper.invoices()[0], 'LOST');
    paper.moveTo('2027-04-11');
    expect(paper.approve(choice)).toBe(0);
    paper.dispute(paper.invoices()[0], 'WON');
    expect(paper.ledger()).toMatchObject({ returned: 0, earned: 3000 - balance, balance });
  });

  test('cash is handed back through a task, which the request names', () => {
    const paper = onPaper();
    paper.buy(paper.plan(), { payment: 'OFFLINE' });
    paper.approve('FULL');
    const [{ state }] = recordsOf(paper.account, 'request');
    expect(recordOf(paper.account, state.refundTaskId)).toMatchObject({
      taskKind: 'MANUAL_REFUND',
      amount: { minor: 3000 },
    });
  });
});

describe('money that goes back', () => {
  test('comes evenly out of the days that it funds', () => {
    const paper = holding({ price: 10_000 });
    paper.refund(paper.invoices()[0], 5000);
    paper.moveTo('2027-04-16');
    expect(amounts(paper.change(paper.plan({ price: 20_000 })))).toEqual([
      ['PRORATION_CREDIT', -2500],
      ['PRORATION_CHARGE', 10_000],
    ]);
  });

  test('comes out of the balance first, and returns there when an appeal wins', () => {
    const paper = holding(yearly(120_000));
    paper.change(paper.plan({ price: 11_000 }));
    const before = paper.ledger();
    paper.dispute(paper.invoices()[0], 'LOST');
    expect(paper.ledger()).toMatchObject({ returned: 120_000, earned: 0, held: 0, balance: 0 });
    paper.dispute(paper.invoices()[0], 'WON');
    expect(paper.ledger()).toEqual(before);
  });

  test('an appeal that wins after the member has paid for those days again becomes credit', () => {
    const paper = holding({ price: 10_000 });
    paper.dispute(paper.invoices()[0], 'LOST');
    paper.moveTo('2027-04-16');
    paper.change(paper.plan({ price: 20_000 }));
    paper.dispute(paper.invoices()[0], 'WON');
    expect(paper.ledger()).toMatchObject({ paid: 20_000, earned: 5000, held: 10_000, balance: 5000 });
  });

  test('withdraws an offer that was priced on it, and sends back a payment for that', () => {
    const paper = holding(yearly(120_000));
    paper.change(paper.plan(yearly(130_000)), { payment: 'CHECKOUT' });
    paper.refund(paper.invoices()[0]);
    paper.finishPage();
    expect([paper.invoices()[1].state.status, paper.membership().planId]).toEqual(['VOID', 'plan_0']);
    expect(paper.ledger()).toMatchObject({ paid: 130_000, returned: 130_000, balance: 0 });
  });

  test('removes a period that has not begun, which can then be bought again', () => {
    const paper = onPaper({ today: '2027-01-31' });
    paper.buy(paper.plan());
    paper.renew({}, paper.plan({ duration: { type: 'DAYS', value: 10 } }));
    paper.refund(paper.invoices()[1], 2999);
    expect(paidThrough(paper.membership())).toBe('2027-03-10');
    paper.refund(paper.invoices()[1]);
    expect(paidThrough(paper.membership())).toBe('2027-02-28');
    paper.moveTo('2027-02-28');
    expect([paper.charges, paidThrough(paper.membership())]).toEqual([[3000, 3000, 3000], '2027-03-31']);
  });

  test('puts a member whose only paid period is removed back in their trial', () => {
    const paper = holding({ trialDays: 14 });
    paper.renew();
    paper.refund(paper.invoices()[0]);
    expect([paper.membership().state.status, paidThrough(paper.membership())]).toEqual(['TRIAL', '2027-04-15']);
  });

  test('ends an enrolment that has not begun', () => {
    const paper = onPaper();
    paper.buy(paper.plan(), { payment: 'OFFLINE' }, { startDate: '2027-05-01' });
    paper.refund(paper.invoices()[0]);
    expect(paper.membership().state.status).toBe('CANCELLED');
  });

  test('leaves an overdue invoice as it was told, and what that drew is owed on the next', () => {
    const paper = holding({ price: 5000 });
    paper.change(paper.plan({ price: 3000 }));
    paper.declines = true;
    paper.moveTo('2027-05-01');
    paper.refund(paper.invoices()[0]);
    expect([paper.invoices().at(-1).total, paper.ledger().balance]).toEqual([1000, -2000]);
    paper.declines = false;
    paper.moveTo('2027-06-01');
    expect([paper.charges, paper.ledger().balance]).toEqual([[5000, 1000, 5000], 0]);
  });

  test('a dispute on top of a refund takes no more than was paid out of the ledger', () => {
    const paper = holding({});
    paper.refund(paper.invoices()[0], 1000);
    paper.dispute(paper.invoices()[0], 'LOST');
    expect(paper.ledger()).toMatchObject({ returned: 3000, earned: 0, held: 0 });
    paper.dispute(paper.invoices()[0], 'WON');
    expect(paper.ledger()).toMatchObject({ returned: 1000, held: 2000 });
  });
});

describe('what a day costs', () => {
  const upgradeCost = (paper, fields = { price: 6000 }) => paper.change(paper.plan(fields)).total;

  test.each([
    ['an earlier start leaves the days', [{ start: '2025-04-01' }], 2000],
    ['a later start moves them', [{ start: '2027-04-06', end: '2027-05-06' }], 2500],
    ['an earlier end cuts them short', [{ end: '2027-04-21' }], 1000],
    ['days added at the end are free', [{ end: '2027-12-01' }], 2000],
    ['an end that is put back changes nothing', [{ end: '2027-04-02' }, { end: '2027-05-01' }], 2000],
    ['nor does a start', [{ start: '2027-04-20' }, { start: '2027-04-01' }], 2000],
  ])('%s', (_, edits, cost) => {
    const paper = holding({});
    paper.moveTo('2027-04-11');
    for (const edit of edits) paper.editDates(edit);
    expect(upgradeCost(paper)).toBe(cost);
  });

  test('an edit that is put back leaves a later period and its anchor as they were', () => {
    const paper = onPaper({ today: '2027-01-31' });
    paper.buy(paper.plan());
    paper.moveTo('2027-04-05', { skip: true });
    const { periods, anchorDay } = paper.membership();
    paper.editDates({ start: '2027-04-03', end: '2027-05-09' });
    paper.editDates({ start: '2027-01-31', end: '2027-04-30' });
    expect(paper.membership()).toMatchObject({ periods, anchorDay });
  });

  test('ten days left of a year cost ten days', () => {
    const paper = holding(yearly(120_000));
    paper.editDates({ end: '2027-04-11' });
    expect(upgradeCost(paper, yearly(240_000))).toBe(6557 - 3279);
  });

  test('a freeze moves the days, before a change of plan or after one', () => {
    const paper = holding({});
    paper.moveTo('2027-04-06');
    expect(upgradeCost(paper)).toBe(2500);
    paper.act(frozenUntil('2027-04-16'));
    paper.moveTo('2027-04-21');
    expect(upgradeCost(paper, { price: 9000 })).toBe(2000);
  });

  test('a trial that shares its first day with a paid year does not make the year free', () => {
    const paper = holding({ trialDays: 14 });
    paper.renew();
    paper.change(paper.plan(yearly(36_000)));
    expect([upgradeCost(paper, yearly(240_000)), paper.ledger().balance]).toEqual([204_000, 0]);
  });

  test('each side of a change has the tax that it was priced with', () => {
    const paper = holding({}, { taxRatePercent: 10 });
    paper.moveTo('2027-04-16');
    paper.editSettings({ taxRatePercent: 20 });
    expect(amounts(paper.change(paper.plan({ price: 6000 })))).toEqual([
      ['PRORATION_CREDIT', -1500],
      ['PRORATION_CHARGE', 3000],
      ['TAX', -150],
      ['TAX', 600],
    ]);
  });

  test('an import is valued as periods counted back from its end, which can be spent and never refunded', () => {
    const paper = onPaper({ today: '2027-04-16' });
    paper.carryOver(paper.plan(), { start: '2020-01-01', end: '2027-07-01' });
    expect(paper.ledger()).toMatchObject({ paid: 0, opening: 9000, earned: 1500, held: 7500 });
    expect(upgradeCost(paper)).toBe(7500);
    expect([paper.approve('PRORATED'), paper.ledger().earned]).toEqual([7500, 9000]);
  });

  test.each([
    [MONTH, 61],
    [{ type: 'DAYS', value: 7 }, 262],
  ])('an imported end in the next century is worth five years', (duration, periods) => {
    const paper = onPaper({ today: '2027-04-16' });
    paper.carryOver(paper.plan({ duration }), { start: '2020-01-01', end: '2099-12-01' });
    expect(paper.ledger().opening).toBe(periods * 3000);
  });
});

test('waiving an invoice gives back the balance that it drew on', () => {
  const paper = holding({ price: 5000 });
  paper.change(paper.plan({ price: 3000 }));
  paper.declines = true;
  paper.moveTo('2027-05-01');
  expect(paper.ledger()).toMatchObject({ balance: 0, held: 2000 });
  paper.renew({ payment: 'WAIVED' });
  expect(paper.ledger()).toMatchObject({ balance: 2000, held: 0 });
});

test('a change that would make or lose money is refused', () => {
  const paper = holding({});
  const gift = (account) => addToBalance(account, 'USD', [{ from: 'OPENING', amount: 1 }]);
  const emptied = (account, held) =>
    apply(
      account,
      withSpans(held, (span) => ({ ...span, funds: [] })),
    );
  const [{ id }] = paper.invoices();
  const twice = (account) =>
    earn(addToBalance(account, 'USD', [{ from: id, amount: 5 }]), 'USD', [{ from: id, amount: -5 }]);
  expect(() => paper.apply(gift)).toThrow('1 would be made');
  expect(() => paper.act(emptied)).toThrow('3000 would be lost');
  expect(() => paper.apply(twice)).toThrow('than is left of it');
});

test('a ONCE code on a change of plan is for one period, though two are paid', () => {
  const paper = holding({});
  paper.renew();
  const promo = { id: 'promo_1', code: 'HALF', planIds: null, duration: 'ONCE', off: { percent: 50 } };
  expect(paper.change(paper.plan({ price: 9000 }), { promo }).total).toBe(7500);
  paper.moveTo('2027-05-01');
  expect(paper.ledger().held).toBe(9000);
});

test('an approval waits for a dispute, and returns no period that was over before it was asked for', () => {
  const [disputed, late] = [holding({}), holding({})];
  disputed.dispute(disputed.invoices()[0], 'OPEN');
  expect(() => disputed.approve('FULL')).toThrow('is disputed');
  late.declines = true;
  late.moveTo('2027-05-03');
  expect(late.approve('FULL')).toBe(0);
});

test('a downgrade that was paid ahead and refunded waits again', () => {
  const paper = holding({ price: 6000 }, {});
  paper.change(paper.plan({ price: 2000 }));
  paper.renew();
  paper.refund(paper.invoices()[1]);
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual([6000, 2000, 2000]);
});

test('a later start moves a period paid ahead too, and a corrected enrolment takes its days along', () => {
  const [ahead, enrolled] = [holding({}), onPaper()];
  ahead.renew();
  ahead.editDates({ start: '2027-04-06', end: '2027-06-06' });
  enrolled.buy(enrolled.plan(), { payment: 'OFFLINE' }, { startDate: '2027-06-01' });
  enrolled.editDates({ start: '2027-04-01', end: '2027-05-01' });
  for (const paper of [ahead, enrolled]) paper.moveTo('2027-04-11');
  expect([ahead.ledger().held, enrolled.ledger().held]).toEqual([5500, 2000]);
});

test("an approval's refund that fails is the member's credit, whatever was refunded before", () => {
  const paper = holding({ price: 10_000 });
  paper.refund(paper.invoices()[0], 5000);
  paper.moveTo('2027-04-16');
  paper.approve('PRORATED');
  const { id } = recordsOf(paper.account, 'refund').at(-1);
  paper.apply((account, facts) =>
    settleRefund(account, id, { type: 'FAILED', stripeId: null, code: 'expired' }, facts),
  );
  expect([paper.ledger().balance, paper.openTasks()]).toEqual([2500, ['REFUND_FAILED']]);
  paper.refund(paper.invoices()[0], 2500);
  expect([paper.ledger().balance, paper.openTasks()]).toEqual([0, []]);
});
