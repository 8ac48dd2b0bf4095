import { expect, test } from 'vitest';
import { recordOf, recordsOf } from '../../../lib/model/account.ts';
import { taxIn } from '../../../lib/model/books.ts';
import { NEW_SERIES, resumeAbove, takeNumber } from '../../../lib/model/series.ts';
import { payOpenInvoice, writeOff } from '../../../lib/rules/invoices/open-invoice.ts';
import { settleRefund } from '../../../lib/rules/refunds/settle-refund.ts';
import { returnPayment } from '../../../lib/rules/refunds/start-refund.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';
import { booksOn } from '../../support/paper-books.ts';

function joined(fields = {}, settings = {}) {
  const paper = onPaper({ settings: { taxRatePercent: 20, ...settings } });
  paper.buy(paper.plan({ price: 10_000, ...fields }));
  return { paper, books: booksOn(paper), invoice: paper.invoices()[0] };
}

function overdue() {
  const { paper, books } = joined();
  paper.declines = true;
  paper.moveTo('2027-05-20');
  books.catchUp();
  const pay = (payment) =>
    paper.pay((account, _, facts) => payOpenInvoice(account, paper.invoices()[1], facts), { payment });
  return { paper, books, pay };
}

const figures = (notes) => notes.map(({ documentNumber, total, taxes }) => [documentNumber, total, taxIn(taxes)]);
const ONE_MONTH = { 'assets:payments:card': 12_000, 'income:sales': -10_000, 'liabilities:tax': -2000 };

test('a sale is entered with its tax, whether that is added or included', () => {
  expect(joined().books.balances()).toEqual(ONE_MONTH);
  expect(joined({ price: 12_000, taxInclusion: true }).books.balances()).toEqual(ONE_MONTH);
});

test('an offer that is never paid gets no number', () => {
  const paper = onPaper();
  paper.buy(paper.plan(), { payment: 'CHECKOUT' });
  expect(booksOn(paper).catchUp()).toEqual([]);
  paper.apply((account, facts) => writeOff(account, paper.invoices()[0], null, facts));
  expect(booksOn(paper).catchUp()).toEqual([]);
});

test("refunds share out an invoice's tax to the last unit", () => {
  const { paper, books, invoice } = joined({ price: 1000 }, { taxRatePercent: 10 });
  for (const amount of [366, 367, 367]) paper.refund(invoice, amount);
  expect(figures(books.documents('CREDIT_NOTE'))).toEqual([
    ['CN-2027-000001', 366, 33],
    ['CN-2027-000002', 367, 34],
    ['CN-2027-000003', 367, 33],
  ]);
  expect(books.balances()).toEqual({ 'income:sales': -1000, 'income:refunds': 1000 });
});

test('a refund that fails is credited and reversed, even if the books hear of both at once', () => {
  const { paper, books, invoice } = joined();
  paper.refund(invoice, 6000);
  paper.moveTo('2027-04-05');
  const [{ id }] = recordsOf(paper.account, 'refund');
  paper.apply((account, facts) => settleRefund(account, id, { type: 'FAILED', stripeId: id, code: 'lost' }, facts));
  expect(
    books
      .catchUp()
      .toSorted((a, b) => a.at.localeCompare(b.at))
      .map(({ day, documentNumber, total, amount }) => [day, documentNumber, total ?? amount]),
  ).toEqual([
    ['2027-04-01', '2027-000001', 12_000],
    ['2027-04-01', '2027-000001', 12_000],
    ['2027-04-01', 'CN-2027-000001', 6000],
    ['2027-04-01', 'CN-2027-000001', -6000],
    ['2027-04-05', 'RV-2027-000001', 6000],
    ['2027-04-05', 'RV-2027-000001', 6000],
  ]);
  expect(books.balances()).toEqual(ONE_MONTH);
});

test('a dispute on top of a refund credits only the rest, and the member owes what they got twice', () => {
  const { paper, books, invoice } = joined();
  paper.refund(invoice, 3000);
  paper.dispute(invoice, 'LOST');
  expect(books.documents('CREDIT_NOTE').map(({ total }) => total)).toEqual([3000, 9000]);
  expect(books.balances()).toMatchObject({ 'assets:payments:card': -3000, 'assets:receivables': 3000 });
  paper.dispute(invoice, 'WON');
  expect(books.documents('REVERSAL')).toMatchObject([{ total: 9000, corrects: { reverses: 'CN-2027-000002' } }]);
  expect(books.balances()['assets:receivables']).toBeUndefined();
});

test('credit that is paid out takes no tax back a second time', () => {
  const { paper, books, invoice } = joined({ price: 120_000, duration: YEAR }, { shorterCycleTiming: 'IMMEDIATE' });
  paper.change(paper.plan({ price: 11_000 }));
  expect(books.balances()).toMatchObject({ 'liabilities:member-credit': -130_800, 'liabilities:tax': -2200 });
  paper.refund(invoice);
  expect(figures(books.documents('CREDIT_NOTE'))).toEqual([['CN-2027-000001', 144_000, 2200]]);
  expect(books.balances()).toEqual({ 'income:sales': -11_000, 'income:refunds': 11_000 });
});

test('leaving at half time is credited with half the tax', () => {
  const { paper, books } = joined();
  paper.moveTo('2027-04-16');
  paper.approve('PRORATED');
  expect(figures(books.documents('CREDIT_NOTE'))).toEqual([['CN-2027-000001', 6000, 1000]]);
  expect(books.balances()['liabilities:member-credit']).toBeUndefined();
});

test('a change of plan across a change of tax has a part for each rate', () => {
  const { paper, books } = joined();
  paper.editSettings({ taxRatePercent: 10 });
  paper.change(paper.plan({ price: 20_000 }));
  expect(books.documents('INVOICE')[1].taxes).toEqual([
    { ratePercent: 20, net: -10_000, tax: -2000 },
    { ratePercent: 10, net: 20_000, tax: 2000 },
  ]);
});

test('a debt is numbered while it is owed, and keeps its dates when it is paid late', () => {
  const { paper, books, pay } = overdue();
  expect(books.balances()['assets:receivables']).toBe(12_000);
  pay('OFFLINE');
  expect(recordOf(paper.account, paper.invoices()[1].id).periodStart).toBe('2027-05-20');
  expect(books.catchUp().slice(2)).toMatchObject([
    { documentNumber: '2027-000002', day: '2027-05-01', periodStart: '2027-05-01' },
    { documentNumber: '2027-000002', day: '2027-05-20', method: 'OTHER', amount: 12_000 },
  ]);
});

test.each(['VOID', 'WAIVER'])('a debt that ends in a %s is credited in full', (cause) => {
  const { paper, books, pay } = overdue();
  if (cause === 'WAIVER') pay('WAIVED');
  else paper.apply((account, facts) => writeOff(account, paper.invoices()[1], null, facts));
  expect(books.documents('CREDIT_NOTE')).toMatchObject([
    { total: 12_000, day: '2027-05-20', corrects: { invoiceNumber: '2027-000002', cause } },
  ]);
  expect(books.balances()).toEqual(ONE_MONTH);
});

test("the series starts again with the club's new year, and not with a new prefix", () => {
  const paper = onPaper({ today: '2027-12-31', settings: { timeZone: 'Pacific/Auckland' } });
  const pack = paper.plan({ type: 'CLASS_PACK', classCredits: 5 });
  for (const time of ['10:59', '11:00']) Object.assign(paper, { time }).buy(pack);
  const numbers = booksOn(paper).documents('INVOICE');
  expect(numbers.map(({ documentNumber }) => documentNumber)).toEqual(['2027-000001', '2028-000001']);

  const [series] = takeNumber(NEW_SERIES, 'INVOICE', '2027-01-01', 'A-');
  expect(takeNumber(series, 'INVOICE', '2027-01-02', 'B-')[1]).toBe('B-2027-000002');
});

test('a series resumes above the highest number given, and never goes back', () => {
  const restored = { ...NEW_SERIES, last: { 2027: 4, 'CN-2027': 9 } };
  const { resumed, gaps } = resumeAbove(restored, { 2027: 7, 'CN-2027': 2 }, '2027-06-01T00:00:00.000Z');
  expect([resumed.last, gaps]).toEqual([{ 2027: 7, 'CN-2027': 9 }, [{ from: '2027-000005', to: '2027-000007' }]]);
});

test('days that a stray payment bought, and that become credit again, get a credit note', () => {
  const { paper, books, invoice } = joined({ price: 3000 }, { taxRatePercent: 0 });
  const charge = { account: 'acct_1', paymentIntentId: 'pi_stray' };
  paper.apply((account, facts) => {
    const returned = returnPayment(account, { id: 'pay_stray' }, invoice, charge, facts);
    return settleRefund(returned, recordsOf(returned, 'refund')[0].id, { type: 'FAILED', code: 'lost_card' }, facts);
  });
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual([3000]);
  paper.approve('FULL');
  expect(paper.ledger().balance).toBe(3000);
  expect(books.documents('CREDIT_NOTE').map(({ invoiceId }) => invoiceId)).toEqual([paper.invoices()[1].id]);
  expect(books.balances()).toMatchObject({ 'income:sales': -3000 });
});
