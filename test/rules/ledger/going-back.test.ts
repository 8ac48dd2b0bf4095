import { describe, expect, test } from 'vitest';
import { recordOf, recordsOf } from '../../../lib/model/account.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { refundInvoice } from '../../../lib/rules/refunds/refund-invoice.ts';
import { settleRefund } from '../../../lib/rules/refunds/settle-refund.ts';
import { noteRefund } from '../../../lib/rules/refunds/stripe-returns.ts';
import { amounts, onPaper } from '../../support/on-paper.ts';
import { AT_ONCE, cancelNow, frozenUntil, HALF_TIME, holding, yearly } from './holding.ts';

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

test('a refund leaves the other money of a period evenly over its days, across a rollover too', () => {
  const paper = holding({ price: 3000 });
  paper.change(paper.plan({ price: 2100 }));
  paper.act(cancelNow);
  paper.moveTo('2027-04-21');
  // 10 days of 30 and all of May cost 40.00, of which the balance pays 9.00.
  expect(paper.buy(paper.plan({ billingDay: 1, rolloverDays: 10 })).total).toBe(3100);
  paper.moveTo('2027-05-01');
  paper.refund(paper.invoices().at(-1), 3100);
  expect(paper.ledger().held).toBe(675);
});

test('after a change of plan, the later payment still funds the period that is paid ahead', () => {
  const paper = holding({ price: 3000 });
  paper.renew();
  paper.change(paper.plan({ price: 3000, classCredits: 4 }));
  paper.refund(paper.invoices()[1]);
  expect(paidThrough(paper.membership())).toBe('2027-05-01');
});

test("a dashboard refund that overtakes one of Dues's own comes out of the balance", () => {
  const paper = holding({ price: 9000 });
  paper.change(paper.plan({ price: 6000 }));
  const [invoice] = paper.invoices();
  paper.apply((account, facts) => {
    const started = refundInvoice(account, invoice, undefined, null, facts);
    const [own] = recordsOf(started, 'refund');
    const seen = { id: 're_1', amount: { minor: 1000, currency: 'USD' }, outcome: { type: 'MADE', stripeId: 're_1' } };
    const overtaken = noteRefund(started, { invoiceId: invoice.id, charge: own.charge }, seen, facts);
    return settleRefund(overtaken, own.id, { type: 'FAILED', stripeId: null, code: 'invalid_request' }, facts);
  });
  expect(paper.ledger()).toMatchObject({ returned: 1000, held: 6000, balance: 2000 });
});

describe('with May paid ahead, and a change of plan on 11 April', () => {
  function changed(from, to) {
    const paper = holding({ price: from });
    paper.renew();
    paper.moveTo('2027-04-11');
    paper.change(paper.plan({ price: to }));
    return paper;
  }

  test.each([
    ['the upgrade', 2],
    ["May's own payment", 1],
  ])('refunding %s leaves May with the other 30.00', (_, n) => {
    const paper = changed(3000, 6000);
    paper.refund(paper.invoices()[n]);
    paper.moveTo('2027-05-01');
    expect(paper.approve('PRORATED')).toBe(3000);
  });

  test("after a downgrade, refunding May takes May away and leaves April's credit", () => {
    const paper = changed(6000, 3000);
    paper.refund(paper.invoices()[1]);
    expect([paidThrough(paper.membership()), paper.ledger().balance]).toEqual(['2027-05-01', 2000]);
  });
});
