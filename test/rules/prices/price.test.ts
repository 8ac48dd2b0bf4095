import { expect, test } from 'vitest';
import { balanceIn } from '../../../lib/model/member.ts';
import { chargeablePart, toStripeAmount } from '../../../lib/platform/stripe-amounts.ts';
import { renewByHand } from '../../../lib/rules/renewals/renew-by-hand.ts';
import { amounts, onPaper } from '../../support/on-paper.ts';

const promo = (off, duration = 'ONCE') => ({ id: 'promo_1', code: 'X', off, duration, planIds: null });
const renew = (paper, payer) => paper.pay((account, ...rest) => renewByHand(account, null, ...rest), payer);

test('49.99 with 10% automatic, 5% loyalty, 5.00 promo and 20% tax is 45.29', () => {
  const paper = onPaper({
    settings: {
      taxRatePercent: 20,
      loyaltyTiers: [
        { years: 1, percent: 5 },
        { years: 3, percent: 50 },
      ],
    },
  });
  paper.buy(paper.plan({ price: 4999, automaticDiscountPercentage: 10, duration: { type: 'MONTHS', value: 12 } }));
  const quote = renew(paper, { promo: promo({ amount: 500 }) });
  expect(amounts(quote)).toEqual([
    ['PLAN', 4999],
    ['DISCOUNT', -500],
    ['LOYALTY', -225],
    ['PROMO', -500],
    ['TAX', 755],
  ]);
  expect(paper.charges.at(-1)).toBe(4529);
});

test('120.00 with 20% included contains 20.00 of tax', () => {
  const paper = onPaper({ settings: { taxRatePercent: 20 } });
  expect(paper.buy(paper.plan({ price: 12_000, taxInclusion: true }))).toMatchObject({
    total: 12_000,
    taxIncluded: 2000,
    lines: [{ kind: 'PLAN' }],
  });
});

test.each([
  ['a lower discountPrice replaces the price', { discountPrice: 2500 }, [2500, 2500]],
  ['a higher discountPrice does not', { discountPrice: 3500 }, [3000, 3000]],
  [
    'FIRST_PERIOD applies once',
    { automaticDiscountPercentage: 50, automaticDiscountWhen: 'FIRST_PERIOD' },
    [1500, 3000],
  ],
  [
    'AUTO_RENEW applies while renewal is automatic',
    { automaticDiscountPercentage: 10, automaticDiscountWhen: 'AUTO_RENEW' },
    [2700, 2700],
  ],
])('%s', (_, fields, charges) => {
  const paper = onPaper();
  paper.buy(paper.plan(fields));
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual(charges);
});

test.each([
  ['ONCE', [1500, 3000]],
  ['FOREVER', [1500, 1500]],
])('a %s code', (duration, charges) => {
  const paper = onPaper();
  paper.buy(paper.plan(), { promo: promo({ percent: 50 }, duration) });
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual(charges);
});

test.each([
  ['applies from the next renewal', {}, 4000],
  ['does not apply when the plan grandfathers', { grandfatherPricing: true }, 3000],
  ['does not apply when the plan has moved to another duration', { duration: { type: 'MONTHS', value: 3 } }, 3000],
])('a new price %s', (_, edit, charge) => {
  const paper = onPaper();
  const plan = paper.plan();
  paper.buy(plan);
  Object.assign(plan, { price: 4000, ...edit });
  paper.moveTo('2027-05-01');
  expect([paper.charges.at(-1), paper.membership().periods[0].end]).toEqual([charge, '2027-06-01']);
});

test.each([
  ['in grace keeps', '2028-04-15', 2700],
  ['beyond grace resets', '2028-04-16', 4000],
])('a lapse %s the years and the grandfathered price', (_, day, charge) => {
  const paper = onPaper({ settings: { loyaltyTiers: [{ years: 1, percent: 10 }] } });
  const plan = paper.plan({ autoRenew: false, grandfatherPricing: true, duration: { type: 'MONTHS', value: 12 } });
  paper.buy(plan);
  plan.price = 4000;
  paper.moveTo(day, { skip: true });
  expect(renew(paper).total).toBe(charge);
});

test("a total under Stripe's minimum counts as paid and is carried to the next invoice", () => {
  const paper = onPaper();
  paper.buy(paper.plan({ price: 30 }));
  expect([paper.charges, paper.invoices()[0].state.status, balanceIn(paper.account.member, 'USD')]).toEqual([
    [],
    'PAID',
    -30,
  ]);
  paper.moveTo('2027-05-01');
  expect([paper.charges, balanceIn(paper.account.member, 'USD')]).toEqual([[60], 0]);
});

test.each([
  ['JPY', 5000, 5000],
  ['ISK', 5000, 500_000],
  ['HUF', 500_000, 500_000],
  ['MGA', 500_049, 5000],
  ['KWD', 5125, 5120],
])('%s %i is sent to Stripe as %i', (currency, amount, sent) => {
  expect(toStripeAmount(chargeablePart(amount, currency), currency)).toBe(sent);
});
