import { expect, test } from 'vitest';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { onPaper } from '../../support/on-paper.ts';

test('a downgrade that is chosen in the last committed period waits for a freeze that extends it', () => {
  const paper = onPaper({ settings: { downgradeTiming: 'AT_RENEWAL' } });
  paper.buy(paper.plan({ commitmentPeriods: 2, billingDay: 1 }));
  const cheaper = paper.plan({ price: 1000 });
  paper.moveTo('2027-05-02');
  paper.change(cheaper);
  paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-05-12' }, facts));
  paper.moveTo('2027-07-01');
  expect(paper.daysOf('PLAN_CHANGED')).toEqual(['2027-07-01']);
});

test('a membership that changed its cycle before it began keeps every day when it is moved earlier', () => {
  const paper = onPaper({ settings: { downgradeTiming: 'IMMEDIATE', shorterCycleTiming: 'IMMEDIATE' } });
  paper.buy(paper.plan(), { payment: 'OFFLINE' }, { startDate: '2027-06-05' });
  paper.change(paper.plan({ price: 1800, duration: { type: 'DAYS', value: 14 } }));
  paper.editDates({ start: '2027-06-01', end: '2027-06-15' });
  expect(paper.ledger()).toMatchObject({ earned: 0, held: 1800, balance: 1200 });
});
