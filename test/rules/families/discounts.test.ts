import { expect, test } from 'vitest';
import { checkRedemption } from '../../../lib/rules/prices/redeem.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { purchase } from '../../../lib/rules/subscriptions/purchase.ts';
import { amounts, YEAR } from '../../support/on-paper.ts';
import { familyOnPaper, moveUnder } from '../../support/paper-family.ts';

const familyDiscounts = [0, 10, 20];
const leave = (paper) =>
  paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
const last = (family) => family.map(({ charges }) => charges.at(-1));

function buying(prices, settings = {}) {
  const family = familyOnPaper(prices.length - 1, { familyDiscounts, ...settings });
  for (const [n, price] of prices.entries())
    family[n].buy(family[0].plan(typeof price === 'number' ? { price } : price));
  return family;
}

test('plans of 60, 40 and 40 cost 60, 36 and 32, and the last rank is for all the rest', () => {
  const family = buying([6000, 4000, 4000, 3000]);
  expect(last(family)).toEqual([6000, 3600, 3200, 2400]);
  family[0].moveTo('2027-05-01');
  expect(family.map(({ charges }) => charges[1])).toEqual([6000, 3600, 3200, 2400]);
});

test('a dearer plan that is bought later changes the next billing, and nothing backwards', () => {
  const family = buying([4000, 6000]);
  family[0].moveTo('2027-05-01');
  expect(family.map(({ charges }) => charges)).toEqual([
    [4000, 3600],
    [6000, 6000],
  ]);
});

test('plans rank by their price for a year, and equals by their start', () => {
  expect(last(buying([4000, { price: 40_000, duration: YEAR }]))).toEqual([4000, 36_000]);
  const [payer, child] = familyOnPaper(1, { familyDiscounts });
  const plan = payer.plan();
  child.buy(plan);
  payer.moveTo('2027-04-02');
  payer.buy(plan);
  payer.moveTo('2027-05-02');
  expect([child.charges, payer.charges]).toEqual([
    [3000, 3000],
    [2700, 2700],
  ]);
});

test.each([
  ['a free plan', { price: 0 }],
  ['a lifetime plan', { price: 90_000, duration: null }],
  ['a pack', { price: 9000, type: 'CLASS_PACK', classCredits: 5 }],
  ['a plan in another currency', { price: 9000, currency: 'EUR' }],
])('%s takes no rank, and gets no discount', (_, fields) => {
  expect(last(buying([fields, 4000]))[1]).toBe(4000);
  expect(last(buying([99_000, fields]))[1] ?? 0).toBe(fields.price);
});

test('it comes after loyalty and before a code and tax, and leaves a joining fee alone', () => {
  const [payer, child] = familyOnPaper(1, {
    familyDiscounts,
    taxRatePercent: 10,
    loyaltyTiers: [{ years: 1, percent: 50 }],
  });
  payer.buy(payer.plan({ price: 6000 }));
  const promo = { id: 'promo_1', code: 'SAMPLE', planIds: null, duration: 'FOREVER', off: { amount: 100 } };
  expect(amounts(child.buy(payer.plan({ price: 4000, joiningFee: 1000 }), { promo }))).toEqual([
    ['PLAN', 4000],
    ['FAMILY', -400],
    ['PROMO', -100],
    ['FEE', 1000],
    ['TAX', 450],
  ]);
  payer.moveTo('2028-04-01');
  expect(amounts(child.invoices().at(-1))).toEqual([
    ['PLAN', 4000],
    ['LOYALTY', -2000],
    ['FAMILY', -200],
    ['PROMO', -100],
    ['TAX', 170],
  ]);
});

test('a relative who is past due still ranks', () => {
  const [payer, child] = buying([6000, 4000]);
  payer.declines = true;
  payer.moveTo('2027-05-01');
  expect([payer.membership().state.status, child.charges]).toEqual(['PAST_DUE', [3600, 3600]]);
});

test('a discount that is lost before the notice is told, and after it waits one period', () => {
  const [early, told] = buying([6000, 4000]);
  leave(early);
  early.moveTo('2027-05-01');
  expect([told.charges, told.daysOf('PRICE_RISE_ANNOUNCED')]).toEqual([[3600, 4000], ['2027-04-02']]);

  const [late, promised] = buying([6000, 4000]);
  late.moveTo('2027-04-28');
  leave(late);
  late.moveTo('2027-06-01');
  expect(promised.charges).toEqual([3600, 3600, 4000]);
});

test('a rise in the price of a plan that two hold leaves each their rank', () => {
  const [payer, child] = familyOnPaper(1, { familyDiscounts });
  const plan = payer.plan();
  payer.buy(plan);
  payer.moveTo('2027-04-15');
  child.buy(plan);
  payer.moveTo('2027-05-02');
  payer.editPlan(plan, { price: 5000 });
  payer.moveTo('2027-06-01');
  expect([payer.charges, child.charges]).toEqual([
    [3000, 3000, 5000],
    [2700, 4500],
  ]);
});

test('an upgrade is priced at the rank that it leads to', () => {
  const [payer, child] = buying([6000, 3000]);
  payer.moveTo('2027-04-16');
  // Half a month at 45.00, less half at 27.00. Then half at 90.00, less half at 45.00.
  expect(child.change(payer.plan({ price: 5000 })).total).toBe(900);
  expect(child.change(payer.plan({ price: 9000 })).total).toBe(2250);
});

test('someone who leaves the family no longer ranks in it', () => {
  const [payer, child] = buying([4000, 6000]);
  moveUnder(child, null);
  payer.moveTo('2027-05-01');
  expect(payer.charges).toEqual([4000, 4000]);
});

test("a code's limit for each member counts the family as one", () => {
  const [payer, child] = familyOnPaper(1);
  const promo = { id: 'promo_1', code: 'SAMPLE', planIds: null, duration: 'ONCE', off: { percent: 10 } };
  const plan = payer.plan();
  payer.buy(plan, { promo });
  const order = purchase(child.account, plan, {}, { payment: 'CARD', promo, asStaff: false }, child.facts());
  const redeem = (maxPerMember) => () =>
    checkRedemption(
      { ...promo, active: true, maxPerMember, maxRedemptions: null, redemptions: 1 },
      child.account,
      order,
      child.facts(),
    );
  expect(redeem(1)).toThrow('Your family has already used');
  expect(redeem(2)).not.toThrow();
});
