import { expect, test } from 'vitest';
import { onPaper } from '../../support/on-paper.ts';

test('a member who is held is told of a rise from the price that a reminder named', () => {
  const paper = onPaper({ settings: { taxRatePercent: 20 } });
  paper.buy(paper.plan({ commitmentPeriods: 6, autoRenew: false }));
  paper.editSettings({ taxRatePercent: 0 });
  paper.moveTo('2027-04-18');
  expect(paper.events.findLast(({ type }) => type === 'RENEWAL_REMINDED').data.amount.minor).toBe(3000);

  paper.editSettings({ taxRatePercent: 20 });
  paper.moveTo('2027-04-19');
  const rises = paper.events.filter(({ type }) => type === 'PRICE_RISE_ANNOUNCED');
  expect(rises.map(({ data }) => [data.from.minor, data.to.minor])).toEqual([[3000, 3600]]);
});
