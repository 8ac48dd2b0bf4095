import { expect, test } from 'vitest';
import { editedTenant } from '../../../lib/model/tenant.ts';
import { onPaper } from '../../support/on-paper.ts';

const totals = (paper) => paper.invoices().map(({ total }) => total);
const rises = (paper) =>
  paper.events
    .filter(({ type }) => type === 'PRICE_RISE_ANNOUNCED')
    .map(({ data }) => [data.from.minor, data.to.minor, data.on]);

test.each([
  ['by card', {}, 'CARD'],
  ['as a commitment with no card', { commitmentPeriods: 6 }, 'OFFLINE'],
])('a period that is billed late %s keeps the tax of its first day', (_, contract, payment) => {
  const paper = onPaper({ hasCard: payment === 'CARD' });
  paper.buy(paper.plan(contract), { payment });
  paper.today = '2027-05-03';
  paper.editSettings({ taxRatePercent: 20 });
  expect(totals(paper)).toEqual([3000, 3000]);
  expect(rises(paper)).toEqual([[3000, 3600, '2027-06-01']]);

  paper.moveTo('2027-06-01');
  expect(totals(paper)).toEqual([3000, 3000, 3600]);
});

test('a fall in tax reaches a period that is billed late', () => {
  const paper = onPaper({ settings: { taxRatePercent: 20 } });
  paper.buy(paper.plan());
  paper.today = '2027-05-03';
  paper.editSettings({ taxRatePercent: 10 });
  expect(totals(paper)).toEqual([3600, 3300]);
});

test('someone who is imported after tax was set pays it, though their period began before', () => {
  const paper = onPaper();
  paper.editSettings({ taxRatePercent: 20 });
  paper.carryOver(paper.plan(), { start: '2027-03-01', end: '2027-04-01' });
  paper.doChores();
  expect(paper.charges).toEqual([3600]);
});

test('a rise is told although the next period is only a part of one', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ billingDay: 1 }));
  paper.editDates({ end: '2027-05-21' });
  paper.editSettings({ taxRatePercent: 20 });
  expect(rises(paper)).toEqual([[3000, 3600, '2027-05-21']]);
});

test.each(['2027-04-20', '2027-05-20'])(
  'a member who is held hears of a rise on %s before it is invoiced, though no worker has run since',
  (day) => {
    const paper = onPaper({ hasCard: false });
    paper.buy(paper.plan({ commitmentPeriods: 6 }), { payment: 'OFFLINE' });
    paper.moveTo(day);
    paper.club.tenant = editedTenant(paper.club.tenant, { taxRatePercent: 20 }, paper.facts().now);
    const before = paper.events.length;
    paper.today = '2027-06-05';
    paper.apply((account) => account);
    const types = paper.events.slice(before).map(({ type }) => type);
    expect(types.slice(0, 2)).toEqual(['PRICE_RISE_ANNOUNCED', 'INVOICE_ISSUED']);
  },
);
