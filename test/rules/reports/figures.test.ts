import { expect, test } from 'vitest';
import { contributionOf } from '../../../lib/rules/reports/contribution.ts';
import { mrrOf } from '../../../lib/rules/reports/mrr.ts';

const held = (prices, value, type, includedTaxPercent = 0) => ({
  prices,
  duration: { type, value },
  includedTaxPercent,
});

test.each([
  ['a year is 12 months', [held(12_000, 12, 'MONTHS')], 1000],
  ['a year is 365 days', [held(700, 7, 'DAYS')], 3042],
  ['included tax is taken out', [held(12_000, 1, 'MONTHS', 20)], 10_000],
  ['thirds are added before rounding', [held(100, 3, 'MONTHS'), held(200, 6, 'MONTHS'), held(400, 12, 'MONTHS')], 100],
  ['a half rounds up', [held(1, 2, 'MONTHS')], 1],
  ['nothing held is nothing', [], 0],
])('MRR: %s', (_, rates, expected) => {
  expect(mrrOf(rates)).toBe(expected);
});

function refundsByDay(amountRefunded, refunds) {
  const invoice = {
    kind: 'invoice',
    id: 'inv_1',
    currency: 'USD',
    amountRefunded,
    grant: { terms: { planId: 'plan_1' } },
    state: { status: 'PAID', payment: { method: 'OFFLINE', at: '2027-01-01', amount: 3000 } },
  };
  const background = {
    dayOf: (at) => at,
    refunds: refunds.map(([createdAt, amount, status = 'MADE', invoiceId = 'inv_1']) => ({
      createdAt,
      amount,
      invoiceId,
      state: { status },
    })),
  };
  return contributionOf(invoice, background)
    .filter(({ figure }) => figure.startsWith('refunds'))
    .map(({ sheet, value }) => `${sheet} ${value}`);
}

test('a dispute after a refund counts only for what was left of the payment', () => {
  const refunds = [
    ['2027-03-01', 3000],
    ['2027-02-01', 1000],
  ];
  expect(refundsByDay(4000, refunds)).toEqual(['2027-02-01 1000', '2027-03-01 2000']);
});

test('a failed refund, and one of another invoice, do not count', () => {
  const refunds = [
    ['2027-02-01', 500, 'FAILED'],
    ['2027-02-02', 500, 'MADE', 'inv_2'],
    ['2027-02-03', 500, 'UNKNOWN'],
  ];
  expect(refundsByDay(500, refunds)).toEqual(['2027-02-03 500']);
});
