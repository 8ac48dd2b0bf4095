import { expect, test } from 'vitest';
import { addDays } from '../../../lib/platform/calendar.ts';
import { approveApplication } from '../../../lib/rules/contracts/applications.ts';
import { expectedWayOut, requireFreeToLeave } from '../../../lib/rules/contracts/way-out.ts';
import { fullQuote } from '../../../lib/rules/payments/billing-after.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { purchase } from '../../../lib/rules/subscriptions/purchase.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

const MEMBER = { payment: 'CARD', promo: null, asStaff: false };
const CALENDAR_YEAR = { price: 12000, duration: YEAR, billingDay: 1, billingMonth: 1 };

// Bought on 11 October, with 10% tax.
test.each([
  ['a joining fee', { joiningFee: 2500 }, '2027-11-11', 3300, undefined],
  ['a fee after a trial', { joiningFee: 2500, trialDays: 7, commitmentPeriods: 6 }, '2027-10-18', 6050, undefined],
  ['a commitment', { commitmentPeriods: 6 }, '2027-11-11', 3300, '2028-04-11'],
  ['a commitment on fixed dates', { commitmentPeriods: 6, billingDay: 1 }, '2027-11-01', 3300, '2028-05-01'],
  ['a part-period after a trial', { price: 3100, billingDay: 1, trialDays: 11 }, '2027-10-22', 1100, undefined],
  ['a rollover', { ...CALENDAR_YEAR, rolloverDays: 92 }, '2029-01-01', 13200, undefined],
  ['an application', { requiresApproval: true, joiningFee: 2500, billingDay: 1 }, '2027-11-01', 3300, undefined],
])('the quote for %s names the charge that follows', (_name, fields, on, amount, commitmentEnd) => {
  const paper = onPaper({ today: '2027-10-11', settings: { taxRatePercent: 10 } });
  const plan = paper.plan(fields);
  const quote = fullQuote(purchase(paper.account, plan, {}, MEMBER, paper.facts()), 'CARD', paper.facts());
  expect([quote.nextBilling, quote.binding?.commitmentEnd]).toEqual([{ on, amount }, commitmentEnd]);

  paper.buy(plan, MEMBER);
  if (plan.requiresApproval)
    paper.pay((account, ...rest) => approveApplication(account, paper.membership().id, ...rest));
  paper.charges.length = 0;
  paper.moveTo(on);
  expect(paper.charges).toEqual([amount]);
});

// Three months from 1 April, and frozen for ten days of May.
test.each([
  ['rolling', {}, '2027-07-11', 6000],
  ['fixed', { billingDay: 1 }, '2027-08-01', 9000],
])(
  'a freeze that is planned for a later period is in the way out, on %s dates',
  (_name, fields, lastDay, stillToPay) => {
    const paper = onPaper();
    paper.buy(paper.plan({ commitmentPeriods: 3, ...fields }));
    paper.act((account, held, facts) =>
      freeze(account, held, { startsOn: '2027-05-10', resumeOn: '2027-05-20' }, facts),
    );
    expect(expectedWayOut(paper.membership(), paper.facts())).toMatchObject({ lastDay, stillToPay });
    expect(() => requireFreeToLeave(paper.membership(), paper.facts())).toThrow(`runs until ${lastDay}`);
    paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
    const mailed = paper.events.find(({ type }) => type === 'CANCELLATION_SCHEDULED').data;
    expect([mailed.lastDay, mailed.stillToPay.minor]).toEqual([lastDay, stillToPay]);
    paper.moveTo(lastDay);
    expect(paper.access()).toBe('FULL');
    paper.moveTo(addDays(lastDay, 1));
    expect([paper.membership().state.status, paper.charges.length]).toEqual(['CANCELLED', 1 + stillToPay / 3000]);
  },
);
