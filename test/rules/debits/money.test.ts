import { expect, test } from 'vitest';
import { recordOf, recordsOf } from '../../../lib/model/account.ts';
import { writeOff } from '../../../lib/rules/invoices/open-invoice.ts';
import { settleAttempt } from '../../../lib/rules/payments/settle.ts';
import { contributionOf } from '../../../lib/rules/reports/contribution.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { MANDATE, onPaper, YEAR } from '../../support/on-paper.ts';
import { booksOn } from '../../support/paper-books.ts';
import { debitingOnPaper } from '../../support/paper-debits.ts';

const SEPA = { id: 'pm_sepa', brand: 'sepa_debit', last4: '3000' };
const BECS = { id: 'pm_becs', brand: 'au_becs_debit', last4: '3456' };
const BANK = 'assets:payments:bank-debit';

const revenueOf = (invoice) =>
  contributionOf(invoice, { dayOf: (at) => at.slice(0, 10), refunds: [], signedUp: false })
    .filter(({ figure }) => figure.includes('revenue'))
    .map(({ sheet, value }) => [sheet.slice(-10), value]);

test('a debit is money on the day that it clears, and its return is no refund and makes no credit note', () => {
  const paper = debitingOnPaper({ renewed: false });
  const books = booksOn(paper);
  expect([books.balances(), revenueOf(paper.invoices()[0])]).toEqual([
    { 'assets:receivables': 3000, 'income:sales': -3000 },
    [],
  ]);
  paper.moveTo('2027-04-06');
  paper.clear();
  paper.moveTo('2027-04-20');
  paper.bankReturns('debit_not_authorized');
  paper.moveTo('2027-04-22');
  paper.payInvoice(paper.invoices()[0]);
  const moved = [
    ['2027-04-06', 3000],
    ['2027-04-20', -3000],
    ['2027-04-22', 3000],
  ];
  expect(
    books
      .catchUp()
      .slice(1)
      .map(({ day, amount }) => [day, amount]),
  ).toEqual(moved);
  expect(revenueOf(paper.invoices()[0])).toEqual(moved);
  expect(books.balances()).toEqual({ 'assets:payments:other': 3000, 'income:sales': -3000 });
  expect(paper.ledger()).toMatchObject({ paid: 3000, returned: 0, held: 900 });
});

test('credit goes with the debit that it came from, and comes back only if that is paid', () => {
  const settings = { shorterCycleTiming: 'IMMEDIATE', downgradeTiming: 'IMMEDIATE' };
  const [paying, leaving] = [1, 2].map(() => {
    const paper = debitingOnPaper({ plan: { price: 120_000, duration: YEAR }, renewed: false, settings });
    paper.change(paper.plan({ price: 11_000 }));
    paper.fail('account_closed');
    expect(paper.ledger()).toMatchObject({ paid: 0, held: 0, balance: 0 });
    return paper;
  });
  paying.payInvoice(paying.invoices()[0]);
  expect(paying.ledger()).toMatchObject({ paid: 120_000, held: 11_000, balance: 109_000 });
  leaving.apply((account, facts) => writeOff(account, recordOf(account, leaving.invoices()[0].id), null, facts));
  expect(booksOn(leaving).balances()).toEqual({});
});

test('an upgrade over a debit that then fails leaves the first invoice owed, and the new plan once it is paid', () => {
  const paper = debitingOnPaper({ renewed: false });
  paper.moveTo('2027-04-04');
  expect(paper.change(paper.plan({ price: 6000 })).total).toBe(2700);
  paper.fail('insufficient_funds');
  expect(paper.ledger()).toMatchObject({ paid: 2700, held: 2700 });
  paper.payInvoice(paper.invoices()[0]);
  expect(paper.ledger()).toMatchObject({ paid: 5700, earned: 300, held: 5400, balance: 0 });
});

test('nothing is refunded while it is on its way', () => {
  const paper = debitingOnPaper({ renewed: false });
  expect(() => paper.refund(paper.invoices()[0])).toThrow('still on its way');
  expect(() => paper.approve('FULL')).toThrow('still on its way');
  paper.clear();
  expect(paper.approve('FULL')).toBe(3000);
});

test.each([
  ['all of an ACH payment', MANDATE, 'USD', '2027-04-10', undefined, 'CARD'],
  ['part of an ACH payment', MANDATE, 'USD', '2027-04-10', 1000, 'OFFLINE'],
  ['part of a SEPA payment', SEPA, 'EUR', '2027-09-27', 1000, 'CARD'],
  ['a SEPA payment after 180 days', SEPA, 'EUR', '2027-09-28', undefined, 'OFFLINE'],
  ['a BECS payment after 90 days', BECS, 'AUD', '2027-06-30', undefined, 'OFFLINE'],
])('a refund of %s', (_, card, currency, day, amount, source) => {
  const paper = debitingOnPaper({ card, plan: { currency, duration: YEAR }, renewed: false });
  paper.clear();
  paper.moveTo(day, { skip: true });
  paper.refund(paper.invoices()[0], amount);
  expect(recordsOf(paper.account, 'refund').map((refund) => refund.source)).toEqual([source]);
  expect(paper.openTasks()).toEqual(source === 'OFFLINE' ? ['MANUAL_REFUND'] : []);
});

test('a refund and a return of one payment open an urgent task, and nothing is collected by itself', () => {
  const paper = debitingOnPaper({ renewed: false });
  paper.clear();
  paper.refund(paper.invoices()[0]);
  paper.bankReturns('insufficient_funds');
  paper.moveTo('2027-04-05');
  expect([paper.openTasks(), paper.charges]).toEqual([['DISPUTE'], [3000]]);
  expect(booksOn(paper).balances()).toMatchObject({ [BANK]: -3000, 'assets:receivables': 3000 });
});

test('a debit for something that was cancelled first goes back, but only once it has cleared', () => {
  const paper = onPaper({ hasCard: false, settings: { paymentMethods: ['card', 'us_bank_account'] } });
  paper.buy(paper.plan());
  paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
  const [{ id }] = recordsOf(paper.account, 'attempt');
  const accepted = { type: 'ACCEPTED', paymentIntentId: id, at: paper.facts().now, savedCard: MANDATE };
  paper.apply((account, facts) => settleAttempt(account, id, accepted, facts));
  expect(recordsOf(paper.account, 'refund')).toEqual([]);
  paper.clear();
  expect(paper.ledger()).toMatchObject({ paid: 3000, returned: 3000, balance: 0 });
});

test.each([
  ['EUR', 3000, ['card', 'sepa_debit']],
  ['GBP', 3000, ['card', 'bacs_debit']],
  ['USD', 3000, ['card']],
  ['EUR', 1_000_001, ['card']],
])('a page in %s for %i offers %j', (currency, price, offered) => {
  const paper = onPaper({ card: SEPA, settings: { paymentMethods: ['card', 'sepa_debit', 'bacs_debit'] } });
  paper.buy(paper.plan({ currency, price }), { payment: currency === 'EUR' ? 'CHECKOUT' : 'CARD' });
  expect(recordsOf(paper.account, 'attempt')[0].request.params.allowed_payment_method_types).toEqual(offered);
});

test('a renewal over the limit is left to the member', () => {
  const paper = debitingOnPaper({ card: SEPA, plan: { currency: 'EUR', price: 1_000_000 }, renewed: false });
  paper.editSettings({ taxRatePercent: 5 });
  paper.moveTo('2027-05-02');
  expect([paper.charges.length, paper.standing()[0], paper.daysOf('RENEWAL_REMINDED').length > 0]).toEqual([
    1,
    'EXPIRED',
    true,
  ]);
});
