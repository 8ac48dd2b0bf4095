import { describe, expect, test } from 'vitest';
import { RECURRING } from '../../../lib/model/figures.ts';
import { sumOfLines } from '../../../lib/model/invoice.ts';
import { bindingOf } from '../../../lib/model/subscription.ts';
import { outlineOf } from '../../../lib/rules/reports/contribution.ts';
import { amounts, onPaper } from '../../support/on-paper.ts';

const code = (off) => ({ id: 'promo_1', code: 'SAMPLE', planIds: null, duration: 'ONCE', off });

const fees = (paper) => paper.invoices().map(({ lines }) => sumOfLines(lines, 'FEE'));

describe('a joining fee', () => {
  test('is taxed, takes no discount, is earned at once, and is not in MRR', () => {
    const paper = onPaper({ settings: { taxRatePercent: 10 } });
    const quote = paper.buy(paper.plan({ joiningFee: 5000, automaticDiscountPercentage: 10 }), {
      promo: code({ percent: 50 }),
    });
    expect(amounts(quote)).toEqual([
      ['PLAN', 3000],
      ['DISCOUNT', -300],
      ['PROMO', -1350],
      ['FEE', 5000],
      ['TAX', 635],
    ]);
    expect(paper.ledger()).toMatchObject({ earned: 5500, held: 1485 });
    expect(outlineOf(paper.membership()).find(({ sheet }) => sheet === RECURRING).value).toBe(2700);
    paper.moveTo('2027-05-01');
    expect(paper.charges).toEqual([6985, 2970]);
  });

  test.each([
    ['FULL', 3000],
    ['PRORATED', 2000],
  ])('is not returned by %s', (choice, refund) => {
    const paper = onPaper();
    paper.buy(paper.plan({ joiningFee: 5000 }));
    paper.moveTo('2027-04-11');
    expect(paper.approve(choice)).toBe(refund);
  });

  test('comes after a trial, as it was when the trial began, and the notice names it', () => {
    const paper = onPaper();
    const plan = paper.plan({ joiningFee: 5000, trialDays: 14 });
    paper.buy(plan);
    paper.editPlan(plan, { joiningFee: 9000 });
    paper.moveTo('2027-05-15');
    expect([paper.events.find(({ type }) => type === 'TRIAL_STARTED').data.charge.amount.minor, paper.charges]).toEqual(
      [8000, [8000, 3000]],
    );
  });

  test.each([0, 14])('can be waived, with a trial of %i days too, and then counts as settled', (trialDays) => {
    const paper = onPaper();
    paper.buy(paper.plan({ joiningFee: 5000, trialDays }), { waiveJoiningFee: true });
    paper.moveTo('2027-04-20');
    paper.change(paper.plan({ joiningFee: 6000, price: 6000 }));
    expect(fees(paper)).toEqual([0, 1000]);
  });

  test('is topped up by a change of plan, out of the credit if there is any, and at a renewal too', () => {
    const paper = onPaper({ settings: { downgradeTiming: 'IMMEDIATE' } });
    paper.buy(paper.plan({ price: 9000, joiningFee: 1000 }));
    paper.change(paper.plan({ joiningFee: 2500 }));
    expect(paper.ledger()).toMatchObject({ earned: 2500, held: 3000, balance: 4500 });
    paper.change(paper.plan({ joiningFee: 4000 }), {}, 'AT_RENEWAL');
    paper.moveTo('2027-06-01');
    expect(fees(paper)).toEqual([1000, 1500, 1500, 0]);
  });

  test.each([
    ['renew', '2027-05-15', 0],
    ['renew', '2027-05-16', 5000],
    ['buy', '2027-05-15', 0],
    ['buy', '2027-05-16', 5000],
  ])('for someone who comes back to %s on %s is %i', (how, day, fee) => {
    const paper = onPaper();
    const plan = paper.plan({ joiningFee: 5000, autoRenew: false });
    paper.buy(plan);
    paper.moveTo(day);
    if (how === 'buy') paper.buy(plan);
    else paper.renew();
    expect(fees(paper)).toEqual([5000, fee]);
  });

  test('is not asked of an imported member, nor of one whose plan gains it later', () => {
    const [imported, earlier] = [onPaper(), onPaper()];
    imported.carryOver(imported.plan({ joiningFee: 5000 }), { start: '2027-03-20', end: '2027-04-20' });
    const plan = earlier.plan();
    earlier.buy(plan);
    earlier.editPlan(plan, { joiningFee: 5000, commitmentPeriods: 12, billingDay: 15 });
    for (const paper of [imported, earlier]) paper.moveTo('2027-05-01');
    expect([imported.charges, earlier.charges, bindingOf(earlier.membership())]).toEqual([[3000], [3000, 3000], null]);
  });
});
