import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordsOf } from '../../../lib/model/account.ts';
import { balanceIn } from '../../../lib/model/member.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { Refusal } from '../../../lib/platform/refusal.ts';
import { changePlan } from '../../../lib/rules/plan-changes/change-plan.ts';
import { refundableOf, refundInvoice } from '../../../lib/rules/refunds/refund-invoice.ts';
import { renewByHand } from '../../../lib/rules/renewals/renew-by-hand.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { onPaper } from '../../support/on-paper.ts';

const seeded = { seed: 2027, numRuns: 150 };
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const percents = fc.integer({ min: 0, max: 10_000 }).map((n) => n / 100);
const planFields = fc.record({
  price: fc.oneof(fc.integer({ min: 0, max: 120 }), fc.integer({ min: 0, max: 50_000 })),
  discountPrice: fc.option(fc.integer({ min: 0, max: 50_000 })),
  automaticDiscountPercentage: fc.option(percents),
  taxInclusion: fc.boolean(),
  family: fc.constantFrom(null, 'all'),
  duration: fc.constantFrom(
    { type: 'MONTHS', value: 1 },
    { type: 'MONTHS', value: 1 },
    { type: 'MONTHS', value: 12 },
    { type: 'DAYS', value: 7 },
  ),
});
const settings = fc.record({
  taxRatePercent: percents,
  downgradeTiming: fc.constant('IMMEDIATE'),
  shorterCycleTiming: fc.constant('IMMEDIATE'),
});
const promos = fc.option(
  fc.record({
    id: fc.constant('promo_1'),
    planIds: fc.constant(null),
    duration: fc.constantFrom('ONCE', 'FOREVER'),
    off: fc.oneof(fc.record({ percent: percents }), fc.record({ amount: fc.integer({ min: 1, max: 60_000 }) })),
  }),
);
const steps = fc.array(
  fc.record({
    action: fc.constantFrom('change', 'change', 'refund', 'renew', 'wait', 'freeze', 'waive'),
    n: fc.nat(40),
    promo: promos,
  }),
  { minLength: 5, maxLength: 25 },
);

/** Plays random steps. `onQuote` sees each paying call's quote with the charges that it led to. */
function play({ settings, plans: fields, steps }, onQuote = () => {}) {
  const paper = onPaper({ today: '2027-01-31', settings });
  const plans = fields.map((one) => paper.plan(one));
  const quoted = (call) => {
    const before = paper.charges.length;
    onQuote(call(), paper.charges.slice(before));
  };
  const change = (n, payer) =>
    paper.pay((account, ...rest) => changePlan(account, plans[n % plans.length], 'ANY', ...rest), payer);
  const actions = {
    change: (n, promo) => quoted(() => change(n, { promo })),
    waive: (n) => change(n, { payment: 'WAIVED' }),
    renew: (_, promo) => quoted(() => paper.pay((account, ...rest) => renewByHand(account, null, ...rest), { promo })),
    wait: (n) => paper.moveTo(addDays(paper.today, n), { skip: true }),
    freeze: (n) =>
      paper.act((account, subscription, facts) =>
        freeze(account, subscription, { resumeOn: addDays(paper.today, 1 + (n % 9)) }, facts),
      ),
    refund(n) {
      const invoice = paper.invoices().at(-1 - (n % Math.min(3, paper.invoices().length)));
      const half = Math.ceil(refundableOf(invoice) / 2);
      paper.act((account, _, facts) => refundInvoice(account, invoice, n % 2 ? half : undefined, null, facts));
    },
  };
  quoted(() => paper.buy(plans[0], { promo: steps[0].promo }));
  for (const { action, n, promo } of steps) {
    try {
      actions[action](n, promo);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return paper;
}

const histories = fc.record({ settings, plans: fc.array(planFields, { minLength: 2, maxLength: 4 }), steps });

test('lines add up to a total that is never negative, and the quote equals the charge', async () => {
  await fc.assert(
    fc.property(histories, (history) => {
      const paper = play(history, (quote, charges) => expect(total(charges)).toBe(quote.total));
      for (const invoice of paper.invoices()) {
        expect(total(invoice.lines.map(({ amount }) => amount))).toBe(invoice.total);
        expect(invoice.total).toBeGreaterThanOrEqual(0);
      }
    }),
    seeded,
  );
});

test('no sequence of plan changes and refunds lets a member take out more than they paid', async () => {
  let credited = 0;
  await fc.assert(
    fc.property(histories, (history) => {
      const { account, charges } = play(history);
      const refunded = total(recordsOf(account, 'refund').map(({ amount }) => amount));
      const balance = balanceIn(account.member, 'USD');
      expect(refunded + balance).toBeLessThanOrEqual(total(charges));
      if (refunded > 0 && balance > 0) credited++;
    }),
    { ...seeded, numRuns: 400 },
  );
  expect(credited).toBeGreaterThan(20);
});

test('periods neither overlap nor leave gaps, whenever the sweeps come and whoever renews', async () => {
  const renewals = fc.array(
    fc.record({ action: fc.constantFrom('wait', 'wait', 'renew'), n: fc.nat(90), promo: promos }),
    { minLength: 5, maxLength: 20 },
  );
  await fc.assert(
    fc.property(settings, planFields, renewals, (settings, plan, steps) => {
      const paper = play({ settings, plans: [plan], steps });
      const invoices = paper.invoices();
      expect(invoices.slice(1).map(({ periodStart }) => periodStart)).toEqual(
        invoices.slice(0, -1).map(({ periodEnd }) => periodEnd),
      );
      expect(invoices.at(-1).periodEnd > paper.today).toBe(true);
    }),
    seeded,
  );
});
