import { expect, test } from 'vitest';
import { recordOf } from '../../../lib/model/account.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { nextDue } from '../../../lib/rules/accounts/agenda.ts';
import { filingOf } from '../../../lib/rules/members/standing.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel, cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { debitingOnPaper } from '../../support/paper-debits.ts';

const WEEK = { type: 'DAYS', value: 7 };

test('from the moment that a debit is accepted the member has the period, and Stripe is not asked for days', () => {
  const paper = debitingOnPaper();
  expect([...paper.standing(), paidThrough(paper.membership())]).toEqual(['ACTIVE', 'FULL', '2027-06-01']);
  expect(nextDue(paper.account, paper.facts()).at).toBe('2027-05-04T00:00:00.000Z');
  expect(() => paper.payInvoice(paper.invoices()[1])).toThrow('on its way');
});

test('a failure limits access at once, whatever the paid-through date, and retries count from that day', () => {
  const paper = debitingOnPaper();
  paper.moveTo('2027-05-06');
  paper.fail('insufficient_funds');
  expect(paper.standing()).toEqual(['PAST_DUE', 'LIMITED']);
  expect(paper.events.at(-1).data).toMatchObject({ retryOn: '2027-05-09', payBy: '2027-05-13' });
  expect(paper.ledger()).toMatchObject({ paid: 3000, returned: 0, held: 0 });
  paper.moveTo('2027-05-09');
  expect([...paper.standing(), paidThrough(paper.membership())]).toEqual(['ACTIVE', 'FULL', '2027-06-01']);
  expect(paper.ledger()).toMatchObject({ paid: 6000, held: Math.round((3000 * 23) / 31), balance: 0 });
});

test('a lack of funds is retried twice, however many retry days the club has, and then needs new details', () => {
  const paper = debitingOnPaper({ settings: { retryDays: [1, 2, 3, 4, 5] } });
  while (paper.today < '2027-07-15') {
    if (paper.debits().length > 0) paper.fail('insufficient_funds');
    paper.moveTo(addDays(paper.today, 1));
  }
  expect(paper.charges).toHaveLength(4);
  expect([...paper.standing(), paper.account.member.stripeCustomer.card.blocked]).toEqual(['DEBT', 'NONE', true]);
  expect([paper.statuses(), paper.openTasks()]).toEqual([['PAID', 'OPEN'], ['PAYMENT_FAILED']]);
});

test('after any other failure nothing is sent until there are new details, which are tried at once', () => {
  const paper = debitingOnPaper();
  paper.fail('account_closed');
  paper.moveTo('2027-05-06');
  expect(paper.charges).toHaveLength(2);
  paper.saveCard();
  paper.doChores();
  expect([paper.charges.length, ...paper.standing()]).toEqual([3, 'ACTIVE', 'FULL']);
});

test('a first debit gets no grace if it fails, and the usual grace if it is returned', () => {
  const [failing, returning] = [1, 2].map(() => debitingOnPaper({ renewed: false }));
  failing.fail('account_closed');
  returning.clear();
  returning.bankReturns('debit_not_authorized');
  expect([failing.standing(), returning.standing()]).toEqual([
    ['PAST_DUE', 'NONE'],
    ['PAST_DUE', 'LIMITED'],
  ]);
});

test('grace after a return counts from that day, and what was claimed back is not taken from a card unasked', () => {
  const paper = debitingOnPaper({ settings: { gracePeriodDays: 2, retryDays: [10] } });
  paper.clear();
  paper.saveCard();
  paper.moveTo('2027-09-10');
  paper.bankReturns('debit_not_authorized');
  const charged = paper.charges.length;
  paper.moveTo('2027-09-12');
  expect(paper.standing()).toEqual(['PAST_DUE', 'LIMITED']);
  paper.moveTo('2027-09-13');
  expect([paper.access(), paper.charges.length]).toEqual(['NONE', charged]);
  paper.renew();
  expect([...paper.standing(), paidThrough(paper.membership())]).toEqual(['ACTIVE', 'FULL', '2027-10-01']);
});

test('a weekly plan has two in flight, bills nothing while either is owed, and then starts again', () => {
  const paper = debitingOnPaper({
    plan: { duration: WEEK, price: 1000 },
    renewed: false,
    settings: { retryDays: [20] },
  });
  paper.moveTo('2027-04-09');
  expect(paper.debits()).toHaveLength(2);
  paper.fail('account_closed');
  paper.fail('account_closed');
  paper.moveTo('2027-04-16');
  expect(filingOf(paper.account, paper.facts()).owed).toEqual([{ minor: 2000, currency: 'USD' }]);
  paper.payInvoice(paper.invoices()[1]);
  expect(paper.standing()[0]).toBe('PAST_DUE');
  paper.saveCard();
  paper.doChores();
  expect([paper.statuses(), paidThrough(paper.membership())]).toEqual([['PAID', 'PAID', 'PAID'], '2027-04-23']);
});

test('committed periods wait for the debt, and are then billed on their own dates', () => {
  const paper = debitingOnPaper({ plan: { commitmentPeriods: 6 } });
  paper.fail('account_closed');
  paper.moveTo('2027-07-10');
  expect(paper.statuses()).toEqual(['PAID', 'OPEN']);
  paper.saveCard();
  paper.doChores();
  expect([paper.statuses().length, paidThrough(paper.membership())]).toEqual([4, '2027-08-01']);
});

test('the invoice is owed even after a cancellation, and paying it revives nothing', () => {
  const paper = debitingOnPaper();
  paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
  paper.fail('insufficient_funds');
  paper.moveTo('2027-05-20');
  expect([paper.charges.length, paper.openTasks(), filingOf(paper.account, paper.facts()).standing]).toEqual([
    2,
    ['PAYMENT_FAILED'],
    'OWING',
  ]);
  paper.payInvoice(paper.invoices()[1]);
  expect([...paper.standing(), paper.openTasks()]).toEqual(['CANCELLED', 'NONE', []]);
});

test('no way of ending it gives the unpaid days', () => {
  const givenUp = debitingOnPaper({ settings: { afterFinalFailure: 'CANCEL' } });
  const [leaving, voided] = [debitingOnPaper(), debitingOnPaper()];
  for (const paper of [givenUp, leaving, voided]) paper.fail('account_closed');
  leaving.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  voided.voidInvoice(voided.invoices()[1]);
  for (const paper of [givenUp, leaving, voided]) paper.moveTo('2027-05-20');
  expect([givenUp, leaving, voided].map((paper) => [...paper.standing(), paper.statuses()[1]])).toEqual([
    ['CANCELLED', 'NONE', 'OPEN'],
    ['DEBT', 'NONE', 'OPEN'],
    ['CANCELLED', 'NONE', 'VOID'],
  ]);
  leaving.moveTo('2027-06-02');
  expect([leaving.standing()[0], leaving.statuses()]).toEqual(['CANCELLED', ['PAID', 'OPEN']]);
});

test('writing off an old return leaves the member the period that they have paid for', () => {
  const paper = debitingOnPaper();
  paper.bankReturns('debit_not_authorized');
  paper.voidInvoice(paper.invoices()[0]);
  expect(paper.standing()).toEqual(['ACTIVE', 'FULL']);
});

test('a freeze is set aside by a failure, and goes on whole once the invoice is paid', () => {
  const paper = debitingOnPaper();
  paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-05-21' }, facts));
  paper.moveTo('2027-05-06');
  paper.fail('insufficient_funds');
  expect(paper.standing()).toEqual(['PAST_DUE', 'NONE']);
  paper.moveTo('2027-05-09');
  expect(paper.standing()).toEqual(['PAUSED', 'NONE']);
  paper.moveTo('2027-05-21');
  expect([...paper.standing(), paidThrough(paper.membership())]).toEqual(['ACTIVE', 'FULL', '2027-06-21']);
});

test('after a return while a card renewal is past due, paying only the renewal is not enough', () => {
  const paper = debitingOnPaper();
  paper.clear();
  paper.saveCard();
  paper.declines = true;
  paper.moveTo('2027-06-02');
  paper.bankReturns('debit_not_authorized');
  paper.moveTo('2027-06-05');
  // The card's retry was for the renewal, and not for what the member had claimed back.
  expect(paper.events.findLast(({ type }) => type === 'PAYMENT_DECLINED').data.invoiceId).toBe(paper.invoices()[2].id);
  paper.payInvoice(paper.invoices()[2]);
  expect(paper.standing()).toEqual(['PAST_DUE', 'LIMITED']);
  paper.payInvoice(paper.invoices()[0]);
  expect([...paper.standing(), paidThrough(paper.membership())]).toEqual(['ACTIVE', 'FULL', '2027-07-01']);
});

test("a pack whose debit fails cannot be used until it is paid, and leaves the membership's status alone", () => {
  const paper = debitingOnPaper();
  paper.clear();
  paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, duration: null }));
  const pack = () => recordOf(paper.account, paper.invoices()[2].subscriptionId).state.status;
  paper.fail('insufficient_funds');
  expect([pack(), ...paper.standing()]).toEqual(['PAST_DUE', 'ACTIVE', 'FULL']);
  paper.payInvoice(paper.invoices()[2], 'CARD');
  expect(pack()).toBe('ACTIVE');
});

test.each([
  ['au_becs_debit', 'AUD', 3],
  ['sepa_debit', 'EUR', 2],
])('"refer to customer" is how BECS alone says that funds are lacking: %s', (brand, currency, sent) => {
  const paper = debitingOnPaper({ card: { id: 'pm_bank', brand, last4: '2227' }, plan: { currency } });
  paper.fail('refer_to_customer');
  paper.moveTo('2027-05-05');
  expect(paper.charges).toHaveLength(sent);
});
