import { expect, test } from 'vitest';
import { quoteOf } from '../../../lib/model/order.ts';
import { ifCancelled, linkState, payWhatIsDue } from '../../../lib/rules/links/link-offer.ts';
import { cancel, cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

function joined(fields) {
  const paper = onPaper();
  const plan = paper.plan(fields);
  paper.buy(plan);
  const link = (purpose) => {
    const { id, paidPeriodCount } = paper.membership();
    return { purpose, use: null, membership: { id, paidPeriodCount } };
  };
  const state = (one) => linkState(one, paper.account, paper.facts());
  const due = (one) => quoteOf(payWhatIsDue(one, paper.account, { payment: 'CARD', promo: null }, paper.facts()));
  return { paper, plan, link, state, due };
}

test('nothing is due from a member who renews by themselves, until a renewal fails', () => {
  const { paper, link, state, due } = joined();
  const pay = link('PAY');
  expect(state(pay)).toBe('NOTHING_TO_DO');
  expect(() => due(pay)).toThrow('There is nothing to pay.');
  paper.declines = true;
  paper.moveTo('2027-05-01');
  expect(state(pay)).toBe('READY');
  expect(due(pay)).toMatchObject({ total: 3000, periodStart: '2027-05-01' });
});

test('a renewal by hand is due from its first reminder', () => {
  const { paper, link, state } = joined({ autoRenew: false, duration: YEAR });
  paper.moveTo('2028-03-01', { skip: true });
  expect(state(link('PAY'))).toBe('NOTHING_TO_DO');
  paper.moveTo('2028-03-02');
  expect(state(link('PAY'))).toBe('READY');
});

test("an earlier reminder's link does not sell another period to someone who has renewed", () => {
  const { paper, link, state } = joined({ autoRenew: false });
  const pay = link('PAY');
  paper.renew();
  paper.moveTo('2027-05-10');
  expect([state(pay), state(link('PAY'))]).toEqual(['NOTHING_TO_DO', 'READY']);
});

test('a link cancels after a renewal too, but not twice, and not a later membership', () => {
  const { paper, plan, link, state } = joined();
  const leave = link('CANCEL');
  paper.moveTo('2027-05-01');
  expect(state(leave)).toBe('READY');
  expect(ifCancelled(paper.account, paper.membership(), paper.facts()).lastDay).toBe('2027-06-01');
  paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  expect(state(leave)).toBe('NOTHING_TO_DO');
  paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
  paper.buy(plan);
  expect(state(leave)).toBe('NOTHING_TO_DO');
});

test('someone who is committed is told their last day and what is left, also while they owe', () => {
  const leaving = ({ account, membership, facts }) => ifCancelled(account, membership(), facts());
  const [bound, free] = [joined({ commitmentPeriods: 6 }).paper, joined().paper];
  expect(leaving(bound)).toMatchObject({ lastDay: '2027-10-01', stillToPay: 15000 });
  for (const paper of [bound, free]) {
    paper.declines = true;
    paper.moveTo('2027-05-02');
  }
  expect(leaving(bound)).toMatchObject({ lastDay: '2027-10-01', stillToPay: 15000 });
  expect(leaving(free)).toBeNull();
});

test('one link pays all the arrears, oldest first, and nothing that falls due later', () => {
  const { paper, link, state, due } = joined({ commitmentPeriods: 6 });
  paper.declines = true;
  paper.moveTo('2027-06-10');
  paper.declines = false;
  const pay = link('PAY');
  for (const periodStart of ['2027-05-01', '2027-06-01']) {
    expect([state(pay), due(pay).periodStart]).toEqual(['READY', periodStart]);
    pay.use = { purpose: 'PAY', invoiceId: paper.pay((...all) => payWhatIsDue(pay, ...all)).id };
  }
  expect([state(pay), paper.access()]).toEqual(['USED', 'FULL']);
  paper.declines = true;
  paper.moveTo('2027-07-01');
  expect([state(pay), paper.membership().state.status]).toEqual(['USED', 'PAST_DUE']);
});
