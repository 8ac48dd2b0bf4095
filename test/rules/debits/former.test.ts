import { expect, test } from 'vitest';
import { filingOf } from '../../../lib/rules/members/standing.ts';
import { debitingOnPaper } from '../../support/paper-debits.ts';

const PACK = { type: 'CLASS_PACK', classCredits: 5, duration: null };
const lastOf = (paper, type) => paper.events.findLast((event) => event.type === type).data;

/** A member of April, whose debit cleared and who has left. It is 1 June. */
function former(options) {
  const paper = debitingOnPaper({ renewed: false, ...options });
  paper.clear();
  paper.cancel();
  paper.moveTo('2027-06-01');
  return paper;
}

/** They have joined again, and April's debit comes back on 10 June. */
function returned(code, { plan, ...options } = {}) {
  const paper = former(options);
  paper.buy(paper.plan(plan), { payment: 'OFFLINE' });
  paper.moveTo('2027-06-10');
  paper.bankReturns(code);
  return paper;
}

test.each([
  ['a membership', {}, 'CARD'],
  ['a membership', {}, 'CHECKOUT'],
  ['a membership', {}, 'OFFLINE'],
  ['a trial', { trialDays: 7 }, 'CARD'],
  ['a pack', PACK, 'CARD'],
])('someone who owes a reversed debit gets %s %j by %s only once that is settled', (_, fields, payment) => {
  const paper = former();
  paper.bankReturns('insufficient_funds');
  const buy = () => paper.buy(paper.plan(fields), { payment, asStaff: payment === 'OFFLINE' });
  expect(buy).toThrow(expect.objectContaining({ code: 'UNPAID_INVOICE' }));
  paper.payInvoice(paper.invoices()[0]);
  buy();
  expect(paper.daysOf('PURCHASE_BEGUN')).toEqual(['2027-04-01', '2027-06-01']);
});

test("the desk can sell a debtor a pack, and a pack's debt stops only what is not paid there", () => {
  const [owing, owingPack] = [former(), former()];
  owing.bankReturns('insufficient_funds');
  owing.buy(owing.plan(PACK), { payment: 'OFFLINE' });
  owingPack.buy(owingPack.plan(PACK));
  owingPack.fail('insufficient_funds');
  expect(() => owingPack.buy(owingPack.plan(PACK))).toThrow('still owed');
  owingPack.buy(owingPack.plan(), { payment: 'OFFLINE' });
  expect([owing.statuses(), owingPack.standing()]).toEqual([
    ['OPEN', 'PAID'],
    ['ACTIVE', 'FULL'],
  ]);
});

test('renewing a membership that has expired pays the older debt first', () => {
  const paper = former();
  paper.buy(paper.plan({ autoRenew: false }), { payment: 'OFFLINE' });
  paper.moveTo('2027-08-01');
  paper.bankReturns('insufficient_funds');
  paper.renew();
  expect([paper.statuses(), ...paper.standing()]).toEqual([['PAID', 'PAID'], 'EXPIRED', 'NONE']);
});

test('a return limits the newer membership at once, and the mail names both plans', () => {
  const paper = returned('debit_not_authorized');
  expect([...paper.standing(), paper.openTasks()]).toEqual(['PAST_DUE', 'LIMITED', []]);
  expect(filingOf(paper.account, paper.facts()).owed).toEqual([{ minor: 3000, currency: 'USD' }]);
  expect(lastOf(paper, 'DEBIT_REVERSED')).toMatchObject({
    planName: 'plan_0',
    limitsPlanName: 'plan_1',
    payBy: '2027-06-17',
  });
});

test.each([
  ['paid', (paper) => paper.payInvoice(paper.invoices()[0])],
  ['paid by renewing', (paper) => paper.renew({ payment: 'OFFLINE' })],
  ['waived', (paper) => paper.payInvoice(paper.invoices()[0], 'WAIVED')],
  ['voided', (paper) => paper.voidInvoice(paper.invoices()[0])],
])('nothing more is billed until it is %s, and then the days kept out come back', (_, settle) => {
  const paper = returned('debit_not_authorized');
  paper.moveTo('2027-07-10');
  expect([...paper.standing(), paper.statuses()]).toEqual(['DEBT', 'NONE', ['OPEN', 'PAID']]);
  settle(paper);
  expect([...paper.standing(), paper.end(), paper.openTasks()]).toEqual(['ACTIVE', 'FULL', '2027-07-24', []]);
});

test('a lack of funds is retried on its day, once', () => {
  const paper = returned('insufficient_funds');
  paper.moveTo('2027-06-20');
  expect([paper.daysOf('PAYMENT_STARTED'), ...paper.standing()]).toEqual([
    ['2027-04-01', '2027-06-13'],
    'ACTIVE',
    'FULL',
  ]);
});

test('a new card that declines is retried on schedule, and then given up', () => {
  const paper = returned('debit_not_authorized');
  paper.declines = true;
  paper.saveCard();
  paper.doChores();
  paper.moveTo('2027-06-30');
  expect([paper.daysOf('PAYMENT_DECLINED'), paper.standing()[0]]).toEqual([
    ['2027-06-10', '2027-06-13', '2027-06-17'],
    'DEBT',
  ]);
});

test('no retry is sent while a Checkout page for the debt is open', () => {
  const paper = returned('insufficient_funds');
  paper.moveTo('2027-06-12');
  paper.payInvoice(paper.invoices()[0], 'CHECKOUT');
  paper.moveTo('2027-06-13');
  paper.finishPage();
  expect([paper.charges, ...paper.standing()]).toEqual([[3000, 3000], 'ACTIVE', 'FULL']);
});

test('where the club cancels at the deadline, what was paid for the newer days is credit', () => {
  const paper = returned('debit_not_authorized', { settings: { afterFinalFailure: 'CANCEL' } });
  paper.moveTo('2027-06-17');
  expect([paper.standing()[0], paper.ledger().balance]).toEqual(['CANCELLED', 1400]);
});

test.each([{}, { trialDays: 7, trialRequiresCard: true }])(
  'a purchase %j that was at Checkout when the return came is limited too',
  (plan) => {
    const paper = former();
    paper.account.member.stripeCustomer.card = null;
    paper.buy(paper.plan(plan), { payment: 'CHECKOUT', asStaff: false });
    paper.bankReturns('debit_not_authorized');
    paper.finishPage();
    paper.declines = true;
    paper.doChores();
    expect(paper.standing()).toEqual(['PAST_DUE', 'LIMITED']);
  },
);

test('a membership in another currency goes on, and staff are told of the debt', () => {
  const paper = returned('debit_not_authorized', { plan: { currency: 'EUR' } });
  expect([...paper.standing(), paper.openTasks()]).toEqual(['ACTIVE', 'FULL', ['PAYMENT_FAILED']]);
});
