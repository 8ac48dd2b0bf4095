import { expect, test } from 'vitest';
import { recordOf } from '../../../lib/model/account.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { booksOn } from '../../support/paper-books.ts';
import { debitingOnPaper } from '../../support/paper-debits.ts';

// May costs 31.00, so a day costs 1.00. Its debit fails on the 6th, and the deadline of the 13th shuts the door.

function failedInMay({ plan = {}, before = () => {}, ...options } = {}) {
  const paper = debitingOnPaper({ plan: { price: 3100, ...plan }, ...options });
  before(paper);
  paper.moveTo('2027-05-06');
  paper.fail('account_closed');
  return Object.assign(paper, {
    payOn(day, payment) {
      paper.moveTo(day);
      paper.payInvoice(paper.invoices()[1], payment);
      paper.doChores();
    },
  });
}

const freezing = (dates) => (paper) => paper.act((account, held, facts) => freeze(account, held, dates, facts));
const leave = (paper) => paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));

test.each([
  ['2027-05-12', '2027-06-01'],
  ['2027-05-13', '2027-06-01'],
  ['2027-05-20', '2027-06-08'],
  ['2027-09-10', '2027-09-29'],
])('paid on %s, the 19 days that were left at the deadline run to %s', (day, end) => {
  const paper = failedInMay();
  paper.payOn(day);
  expect([...paper.standing(), paper.end(), paper.statuses()]).toEqual(['ACTIVE', 'FULL', end, ['PAID', 'PAID']]);
});

test('the days keep their value, the receipt has the new date, and renewals follow it', () => {
  const paper = failedInMay();
  paper.moveTo('2027-09-10');
  paper.saveCard();
  paper.doChores();
  expect(paper.ledger()).toMatchObject({ paid: 6200, earned: 4300, held: 1900, balance: 0 });
  expect(paper.events.findLast(({ type }) => type === 'INVOICE_PAID').data.givenBack).toEqual({
    days: 120,
    periodEnd: '2027-09-29',
  });
  expect(paper.membership()).toMatchObject({ memberSince: '2027-09-10', freezes: [] });
  paper.moveTo('2027-09-29');
  expect([paper.charges.length, paper.end()]).toEqual([4, '2027-10-29']);
});

test('paying while the retries still run keeps the date, as with a card, even with no grace', () => {
  const paper = failedInMay({ settings: { gracePeriodDays: 0 } });
  paper.payOn('2027-05-10');
  expect(paper.end()).toBe('2027-06-01');
});

const SETTINGS = [{}, { gracePeriodDays: 0 }, { gracePeriodDays: 2, retryDays: [8] }, { gracePeriodDays: 30 }];

test.each(SETTINGS.flatMap((settings) => ['2027-05-14', '2027-05-24', '2027-06-20'].map((day) => [settings, day])))(
  'under %j and paid on %s, the month lets the member in on 31 days',
  (settings, payDay) => {
    const paper = failedInMay({ settings });
    let admitted = 5;
    for (; paper.statuses().length === 2 && paper.today < '2027-08-01'; paper.moveTo(addDays(paper.today, 1))) {
      if (paper.today === payDay) paper.payInvoice(paper.invoices()[1]);
      if (paper.today >= payDay && paper.today === paper.end()) break;
      if (paper.access() !== 'NONE') admitted++;
    }
    expect(admitted).toBe(31);
  },
);

test('an old return that shuts the door gives back days of the period that was running, also when it is written off', () => {
  const [paying, forgiven] = [debitingOnPaper(), debitingOnPaper()];
  for (const paper of [paying, forgiven]) {
    paper.clear();
    paper.bankReturns('debit_not_authorized');
    paper.moveTo('2027-05-18');
  }
  paying.payInvoice(paying.invoices()[0]);
  forgiven.voidInvoice(forgiven.invoices()[0]);
  expect([paying.end(), forgiven.end()]).toEqual(['2027-06-11', '2027-06-11']);
});

test.each([
  ['in debt', {}],
  ['past due', { gracePeriodDays: 7, retryDays: [60] }],
])('with no days left when the door shut, someone %s starts again on the day of payment', (_, settings) => {
  const paper = debitingOnPaper({ settings });
  paper.moveTo('2027-05-28');
  paper.fail('account_closed');
  paper.moveTo('2027-07-10');
  paper.saveCard();
  paper.doChores();
  expect([paper.charges.length, paper.end()]).toEqual([4, '2027-08-10']);
});

test('on fixed dates the days are credited, with a credit note', () => {
  const paper = failedInMay({ plan: { billingDay: 1 } });
  paper.payOn('2027-05-20');
  expect([paper.end(), paper.ledger().balance]).toEqual(['2027-06-01', 700]);
  expect(booksOn(paper).balances()['income:sales']).toBe(700 - 6200);
});

test('on fixed dates, months later, the credit goes towards the period that starts then', () => {
  const paper = failedInMay({ plan: { billingDay: 1 } });
  paper.moveTo('2027-08-02');
  paper.saveCard();
  paper.doChores();
  expect([paper.charges.slice(2), paper.end()]).toEqual([[3100, 3100 - 1900], '2027-09-01']);
});

test('a commitment holds the member to its days, the last period included, and to no later ones', () => {
  const [last, beyond] = [2, 1].map((commitmentPeriods) => failedInMay({ plan: { commitmentPeriods } }));
  const paidAhead = failedInMay({
    plan: { commitmentPeriods: 2 },
    before: (paper) => paper.renew({ payment: 'OFFLINE' }),
  });
  for (const paper of [last, beyond]) paper.payOn('2027-05-20');
  paidAhead.payOn('2027-06-11');
  expect([last.end(), beyond.end(), paidAhead.end()]).toEqual(['2027-06-01', '2027-06-08', '2027-07-11']);
});

test.each([
  ['the club cancels at the deadline', { settings: { afterFinalFailure: 'CANCEL' } }, () => {}, 1900],
  ['it runs out, as the member had asked', { before: leave }, () => {}, 1900],
  ['the member cuts it short a week later', {}, (paper) => paper.cancel(), 700],
])('when %s, paying the debt credits the days kept out', (_, options, meanwhile, credit) => {
  const paper = failedInMay(options);
  paper.moveTo('2027-05-20');
  meanwhile(paper);
  expect(paper.ledger().balance).toBe(0);
  paper.payOn('2027-07-01');
  expect([...paper.standing(), paper.ledger().balance]).toEqual(['CANCELLED', 'NONE', credit]);
  expect(booksOn(paper).balances()['income:sales']).toBe(credit - 6200);
});

test('someone who is leaving, and pays in time, has the days before they go', () => {
  const paper = failedInMay({ before: leave });
  paper.payOn('2027-05-20');
  paper.moveTo('2027-06-08');
  expect(paper.access()).toBe('FULL');
  paper.moveTo('2027-06-09');
  expect([...paper.standing(), paper.charges.length]).toEqual(['CANCELLED', 'NONE', 2]);
});

test('a prorated refund is as of the day on which the door shut', () => {
  const paper = debitingOnPaper({ plan: { price: 3100 } });
  paper.clear();
  paper.bankReturns('debit_not_authorized');
  paper.moveTo('2027-05-20');
  expect(paper.approve('PRORATED')).toBe(2400);
});

test.each([
  ['is under way, and debt ends it', {}, { resumeOn: '2027-05-28' }, '2027-05-20', 19],
  ['is over before the debt', {}, { resumeOn: '2027-05-09' }, '2027-05-20', 8 + 7],
  ['outlasts the payment', { gracePeriodDays: 0, retryDays: [25] }, { resumeOn: '2027-05-28' }, '2027-05-20', 27],
  [
    'lies within them',
    { gracePeriodDays: 0, retryDays: [11] },
    { startsOn: '2027-05-10', resumeOn: '2027-05-15' },
    '2027-05-20',
    13,
  ],
])('each day counts once where a freeze %s', (_, settings, dates, day, days) => {
  const paper = failedInMay({ settings, before: freezing(dates) });
  paper.payOn(day);
  paper.moveTo('2027-05-29');
  expect(paper.end()).toBe(addDays('2027-06-01', days));
});

test('a pack is valid for as many days as it was sold with', () => {
  const paper = debitingOnPaper();
  paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, duration: { type: 'DAYS', value: 30 } }));
  const pack = paper.invoices()[2];
  paper.moveTo('2027-05-06');
  paper.fail('account_closed', paper.debits()[1]);
  paper.moveTo('2027-07-01');
  paper.payInvoice(pack);
  expect(paidThrough(recordOf(paper.account, pack.subscriptionId))).toBe('2027-07-26');
});

test.each([
  ['a pack', { type: 'CLASS_PACK', classCredits: 5, duration: null }],
  ['a lifetime', { duration: null }],
])('%s waits for its payment, also in a club that cancels at the deadline', (_, plan) => {
  const paper = debitingOnPaper({ plan, renewed: false, settings: { afterFinalFailure: 'CANCEL' } });
  const [invoice] = paper.invoices();
  const status = () => recordOf(paper.account, invoice.subscriptionId).state.status;
  paper.fail('account_closed');
  paper.moveTo('2027-05-01');
  expect(status()).toBe('DEBT');
  paper.payInvoice(invoice);
  expect(status()).toBe('ACTIVE');
});
