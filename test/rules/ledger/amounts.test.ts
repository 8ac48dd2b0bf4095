import { describe, expect, test } from 'vitest';
import { apply, recordsOf } from '../../../lib/model/account.ts';
import { addToBalance, earn } from '../../../lib/rules/ledger/balance.ts';
import { withSpans } from '../../../lib/rules/ledger/spans.ts';
import { settleRefund } from '../../../lib/rules/refunds/settle-refund.ts';
import { amounts, MONTH, onPaper } from '../../support/on-paper.ts';
import { frozenUntil, holding, yearly } from './holding.ts';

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

test('a start that would push a period paid ahead past the end is refused', () => {
  const paper = holding({});
  paper.renew({}, paper.plan({ duration: { type: 'DAYS', value: 7 } }));
  expect(() => paper.editDates({ start: '2027-04-13' })).toThrow('Move the end too');
});

test('a later start that is put back after a renewal restores both periods', () => {
  const paper = holding({});
  paper.editDates({ start: '2027-04-06' });
  paper.moveTo('2027-04-07');
  paper.renew();
  paper.editDates({ start: '2027-04-01' });
  expect(paper.membership().periods.map(({ end }) => end)).toEqual(['2027-05-01', '2027-06-01']);
  expect(paper.ledger().held).toBe(5400);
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
