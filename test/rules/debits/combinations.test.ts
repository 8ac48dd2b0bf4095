import { expect, test } from 'vitest';
import { recordOf, recordsOf } from '../../../lib/model/account.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { writeOff } from '../../../lib/rules/invoices/open-invoice.ts';
import { filingOf } from '../../../lib/rules/members/standing.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { MANDATE, onPaper, YEAR } from '../../support/on-paper.ts';
import { booksOn } from '../../support/paper-books.ts';
import { debitingOnPaper } from '../../support/paper-debits.ts';
import { moveUnder } from '../../support/paper-family.ts';

const SEPA = { id: 'pm_sepa', brand: 'sepa_debit', last4: '3000' };
const inEuros = (plan = {}, options = {}) =>
  debitingOnPaper({ card: SEPA, plan: { currency: 'EUR', ...plan }, renewed: false, ...options });
const owed = (paper) => filingOf(paper.account, paper.facts()).owed.map(({ minor }) => minor);
const end = (paper) => paidThrough(paper.membership());

function familyByDebit() {
  const payer = onPaper({ card: MANDATE });
  const child = onPaper({ beside: payer, hasCard: false });
  moveUnder(child, payer);
  child.buy(child.plan());
  return [payer, child];
}

test('the debit after a trial, with its fee and tax, is a first debit and gets no grace', () => {
  const paper = inEuros({ trialDays: 14, joiningFee: 2000 }, { settings: { taxRatePercent: 10 } });
  paper.moveTo('2027-04-20');
  paper.fail('insufficient_funds');
  expect([paper.charges, owed(paper), ...paper.standing()]).toEqual([[5500], [5500], 'PAST_DUE', 'NONE']);
  paper.moveTo('2027-04-28');
  paper.clear();
  paper.moveTo('2027-05-15');
  expect([paper.charges, end(paper)]).toEqual([[5500, 5500, 3300], '2027-06-15']);
});

test('an upgrade whose own debit fails is owed, and the renewal is at the new price once it is paid', () => {
  const paper = inEuros();
  paper.clear();
  paper.moveTo('2027-04-16');
  paper.change(paper.plan({ currency: 'EUR', price: 6000 }));
  paper.moveTo('2027-04-21');
  paper.fail('insufficient_funds');
  expect([owed(paper), ...paper.standing()]).toEqual([[1500], 'PAST_DUE', 'LIMITED']);
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual([3000, 1500, 1500, 6000]);
});

test('a downgrade that waits survives a failure', () => {
  const paper = debitingOnPaper();
  paper.change(paper.plan({ price: 2000 }));
  paper.moveTo('2027-05-06');
  paper.fail('insufficient_funds');
  paper.moveTo('2027-06-01');
  expect(paper.charges).toEqual([3000, 3000, 3000, 2000]);
});

test('cash for the next period, while a debit is on its way that fails, does not pay that debit', () => {
  const paper = debitingOnPaper();
  paper.renew({ payment: 'OFFLINE' });
  paper.fail('account_closed');
  expect([owed(paper), ...paper.standing()]).toEqual([[3000], 'PAST_DUE', 'LIMITED']);
  paper.payInvoice(paper.invoices()[1]);
  expect([...paper.standing(), end(paper)]).toEqual(['ACTIVE', 'FULL', '2027-07-01']);
});

test('cash after a failure stops the retry', () => {
  const paper = debitingOnPaper();
  paper.fail('insufficient_funds');
  paper.payInvoice(paper.invoices()[1]);
  paper.moveTo('2027-05-31');
  expect([paper.charges, ...paper.standing()]).toEqual([[3000, 3000], 'ACTIVE', 'FULL']);
});

test('someone who is leaving, and pays a failed debit, still leaves', () => {
  const paper = debitingOnPaper();
  paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  paper.fail('insufficient_funds');
  paper.payInvoice(paper.invoices()[1], 'CARD');
  paper.moveTo('2027-06-05');
  expect([paper.charges.length, ...paper.standing()]).toEqual([3, 'CANCELLED', 'NONE']);
});

test('a freeze that has yet to start outlives a failure that is paid', () => {
  const paper = debitingOnPaper();
  paper.act((account, held, facts) => freeze(account, held, { startsOn: '2027-05-15', resumeOn: '2027-05-25' }, facts));
  paper.moveTo('2027-05-06');
  paper.fail('insufficient_funds');
  paper.moveTo('2027-05-16');
  expect(paper.standing()[0]).toBe('PAUSED');
  paper.moveTo('2027-05-25');
  expect(end(paper)).toBe('2027-06-11');
});

test('two weekly debits that lack funds are both retried, and no week is lost or doubled', () => {
  const paper = inEuros({ duration: { type: 'DAYS', value: 7 }, price: 1000 });
  paper.moveTo('2027-04-09');
  for (const debit of paper.debits()) paper.fail('insufficient_funds', debit);
  paper.moveTo('2027-04-15');
  for (const debit of paper.debits()) paper.clear(debit);
  expect([paper.statuses(), end(paper), paper.ledger().paid]).toEqual([['PAID', 'PAID', 'PAID'], '2027-04-22', 3000]);
});

test('a return after a prorated refund, once paid, leaves the club with what it earned', () => {
  const paper = inEuros();
  paper.clear();
  paper.moveTo('2027-04-16');
  expect(paper.approve('PRORATED')).toBe(1500);
  paper.moveTo('2027-07-01');
  paper.bankReturns('debit_not_authorized');
  expect([owed(paper), paper.openTasks()]).toEqual([[3000], ['DISPUTE']]);
  paper.payInvoice(paper.invoices()[0]);
  expect(paper.ledger()).toMatchObject({ paid: 3000, returned: 1500, earned: 1500, balance: 0 });
  expect(booksOn(paper).balances()).toEqual({
    'assets:payments:bank-debit': -1500,
    'assets:payments:other': 3000,
    'income:refunds': 1500,
    'income:sales': -3000,
  });
});

test('a return of a year whose credit has paid later months is owed once, and the credit comes back with it', () => {
  const settings = { shorterCycleTiming: 'IMMEDIATE', downgradeTiming: 'IMMEDIATE' };
  const paper = inEuros({ price: 120_000, duration: YEAR }, { settings });
  paper.clear();
  paper.change(paper.plan({ currency: 'EUR', price: 11_000 }));
  paper.moveTo('2027-06-10');
  paper.bankReturns('debit_not_authorized');
  expect([owed(paper), paper.ledger().balance]).toEqual([[120_000], 0]);
  paper.payInvoice(paper.invoices()[0]);
  expect([paper.ledger().balance, end(paper), paper.charges]).toEqual([87_000, '2027-07-01', [120_000]]);
});

test('a failure of the old mandate does not block the new card, which is tried', () => {
  const paper = debitingOnPaper();
  paper.saveCard();
  paper.moveTo('2027-05-06');
  paper.fail('account_closed');
  paper.moveTo('2027-05-09');
  expect([paper.account.member.stripeCustomer.card.blocked, ...paper.standing()]).toEqual([false, 'ACTIVE', 'FULL']);
});

test('a mandate given after a declined card pays the renewal at once, and its failure is no first debit', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.declines = true;
  paper.moveTo('2027-05-03');
  paper.declines = false;
  paper.saveCard(MANDATE);
  paper.doChores();
  expect([paper.access(), end(paper)]).toEqual(['FULL', '2027-06-01']);
  paper.moveTo('2027-05-08');
  paper.fail('insufficient_funds');
  expect(paper.access()).toBe('LIMITED');
});

test('a mandate in another currency is never sent a renewal', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.saveCard(SEPA);
  paper.moveTo('2027-05-02');
  expect([paper.charges, paper.daysOf('RENEWAL_REMINDED').length > 0]).toEqual([[3000], true]);
});

test('a return after leaving a family is not taken from the former payer', () => {
  const [payer, child] = familyByDebit();
  child.clear();
  moveUnder(child, null);
  child.moveTo('2027-04-20');
  child.bankReturns('insufficient_funds');
  child.moveTo('2027-04-26');
  expect([child.charges, owed(child), payer.charges]).toEqual([[3000], [3000], []]);
});

test("what a former payer claims back is not taken from a new payer's card unasked", () => {
  const [, child] = familyByDebit();
  child.clear();
  moveUnder(child, onPaper({ beside: child }));
  child.moveTo('2027-04-20');
  child.bankReturns('debit_not_authorized');
  child.moveTo('2027-04-26');
  expect(child.charges).toEqual([3000]);
});

test('a commitment stays owed in full when its first debit fails and the member gives notice', () => {
  const paper = inEuros({ commitmentPeriods: 3, joiningFee: 2000 });
  paper.fail('account_closed');
  paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  paper.moveTo('2027-08-01');
  paper.saveCard();
  paper.payInvoice(paper.invoices()[0], 'CARD');
  paper.moveTo('2027-08-10');
  expect([paper.invoices().map(({ total }) => total), paper.access()]).toEqual([[5000, 3000, 3000], 'NONE']);
});

test('a taxed debit that fails and is voided leaves nothing in the books', () => {
  const paper = inEuros({}, { settings: { taxRatePercent: 20 } });
  const books = booksOn(paper);
  books.catchUp();
  paper.fail('account_closed');
  books.catchUp();
  paper.apply((account, facts) => writeOff(account, recordOf(account, paper.invoices()[0].id), null, facts));
  expect([books.balances(), books.documents('CREDIT_NOTE').length]).toEqual([{}, 1]);
});

test('a failed debit that was paid in cash is refunded in cash, and one paid by card to the card', () => {
  const sources = ['OFFLINE', 'CARD'].map((payment) => {
    const paper = debitingOnPaper({ renewed: false });
    paper.fail('account_closed');
    paper.saveCard();
    paper.payInvoice(paper.invoices()[0], payment);
    paper.refund(paper.invoices()[0], 1000);
    return recordsOf(paper.account, 'refund')[0].source;
  });
  expect(sources).toEqual(['OFFLINE', 'CARD']);
});

test('a cancellation approved while the debit is owed refunds nothing', () => {
  const paper = debitingOnPaper();
  paper.fail('account_closed');
  expect([paper.approve('FULL'), owed(paper)]).toEqual([0, [3000]]);
});

test('a debit that is returned after the period has run out, with no renewal, is owed and buys no new period', () => {
  const paper = inEuros({ autoRenew: false });
  paper.clear();
  paper.moveTo('2027-08-01');
  paper.bankReturns('debit_not_authorized');
  expect([owed(paper), paper.access()]).toEqual([[3000], 'NONE']);
  paper.payInvoice(paper.invoices()[0]);
  expect([paper.access(), end(paper)]).toEqual(['NONE', '2027-05-01']);
});
