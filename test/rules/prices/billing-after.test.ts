import { expect, test } from 'vitest';
import { fullQuote } from '../../../lib/rules/payments/billing-after.ts';
import { changePlan } from '../../../lib/rules/plan-changes/change-plan.ts';
import { renewByHand } from '../../../lib/rules/renewals/renew-by-hand.ts';
import { purchase } from '../../../lib/rules/subscriptions/purchase.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

const code = (percent, duration) => ({ id: 'promo_1', code: 'SPRING', off: { percent }, duration, planIds: null });

function quotedNext(paper, rule, { payment = 'CARD', promo = null } = {}) {
  const order = rule(paper.account, { payment, promo, asStaff: true }, paper.facts());
  return fullQuote(order, payment, paper.facts()).nextBilling ?? null;
}

const buying =
  (plan, choices = {}) =>
  (account, ...rest) =>
    purchase(account, plan, choices, ...rest);

test.each([
  ['a plain month', {}, {}, {}, '2027-05-01', 3000],
  ['tax', { taxRatePercent: 8 }, {}, {}, '2027-05-01', 3240],
  ['a trial', {}, { trialDays: 7, trialRequiresCard: true }, {}, '2027-04-08', 3000],
  ['a code for one period', {}, {}, { promo: code(50, 'ONCE') }, '2027-05-01', 3000],
  ['a code that leaves nothing to pay today', {}, {}, { promo: code(100, 'ONCE') }, '2027-05-01', 3000],
  ['a code for ever', {}, {}, { promo: code(10, 'FOREVER') }, '2027-05-01', 2700],
  [
    'a code that waits out a trial',
    {},
    { trialDays: 7, trialRequiresCard: true },
    { promo: code(50, 'ONCE') },
    '2027-04-08',
    1500,
  ],
  [
    'a first-period discount',
    {},
    { automaticDiscountPercentage: 20, automaticDiscountWhen: 'FIRST_PERIOD' },
    {},
    '2027-05-01',
    3000,
  ],
])('with %s, a stranger is quoted the charge that then follows', (_name, settings, fields, payer, on, amount) => {
  const paper = onPaper({ settings, hasCard: false });
  const plan = paper.plan(fields);
  expect(quotedNext(paper, buying(plan), payer)).toEqual({ on, amount });

  paper.buy(plan, payer);
  paper.finishPage();
  paper.charges.length = 0;
  paper.moveTo(on);
  expect(paper.charges).toEqual([amount]);
});

test.each([
  ['renewal is off', {}, { autoRenew: false }, {}],
  ['it is paid in cash and there is no card', {}, {}, { payment: 'OFFLINE' }],
  ['a trial takes no card', {}, { trialDays: 7, trialRequiresCard: false }, {}],
  ['it is a pack', {}, { type: 'CLASS_PACK', classCredits: 10 }, {}],
  ['the club has no Stripe account', { stripeAccountId: null }, {}, {}],
  ['the club does not bill by itself', { features: ['MEMBERSHIP_PLANS'] }, {}, {}],
])('nothing follows when %s', (_name, settings, fields, payer) => {
  const paper = onPaper({ settings, hasCard: false });
  expect(quotedNext(paper, buying(paper.plan(fields)), payer)).toBeNull();
});

test('changes of plan and early renewals say what follows them', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.moveTo('2027-04-11');
  const changing =
    (fields) =>
    (account, ...rest) =>
      changePlan(account, paper.plan(fields), 'ANY', ...rest);
  expect(quotedNext(paper, changing({ price: 6000 }))).toEqual({ on: '2027-05-01', amount: 6000 });
  expect(quotedNext(paper, changing({ price: 2000 }))).toEqual({ on: '2027-05-01', amount: 2000 });
  expect(quotedNext(paper, changing({ price: 40000, duration: YEAR }))).toEqual({ on: '2028-04-11', amount: 40000 });
  expect(quotedNext(paper, (account, ...rest) => renewByHand(account, null, ...rest))).toEqual({
    on: '2027-06-01',
    amount: 3000,
  });
});

test('an unpaid renewal is quoted with what follows it, also while a page is open for it', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.declines = true;
  paper.moveTo('2027-05-02');
  paper.renew({ payment: 'CHECKOUT' });
  expect(quotedNext(paper, (account, ...rest) => renewByHand(account, null, ...rest))).toEqual({
    on: '2027-06-01',
    amount: 3000,
  });
});
