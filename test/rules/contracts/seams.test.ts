import { expect, test } from 'vitest';
import { recordsOf } from '../../../lib/model/account.ts';
import { isOpen, sumOfLines } from '../../../lib/model/invoice.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { choreDue } from '../../../lib/rules/accounts/agenda.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';

// Where contracts meet late payments, lapses and changes of price.

test('a part-period that is paid late is still a part: an upgrade costs its days, and a whole month follows', () => {
  const paper = onPaper({ today: '2027-04-11' });
  paper.buy(paper.plan({ billingDay: 1, trialDays: 10 }));
  paper.declines = true;
  paper.moveTo('2027-06-05');
  paper.declines = false;
  paper.renew();
  paper.change(paper.plan({ price: 6000 }));
  paper.moveTo('2027-06-15');
  expect([paper.charges, paidThrough(paper.membership())]).toEqual([[1000, 1000, 6000], '2027-07-15']);
});

test('a joining fee is due again after a lapse, also by way of a plan that has none', () => {
  const paper = onPaper();
  const withFee = paper.plan({ joiningFee: 2500, autoRenew: false });
  paper.buy(withFee);
  paper.moveTo('2027-07-01');
  paper.renew({}, paper.plan({ price: 2000 }));
  paper.change(withFee);
  expect(paper.invoices().map(({ lines }) => sumOfLines(lines, 'FEE'))).toEqual([2500, 0, 2500]);
});

test('a member who is held and has no card is told of a rise before it is owed', () => {
  const paper = onPaper({ hasCard: false });
  const plan = paper.plan({ commitmentPeriods: 6 });
  paper.buy(plan, { payment: 'OFFLINE' });
  paper.moveTo('2027-04-10');
  paper.editPlan(plan, { price: 4000 });
  paper.moveTo('2027-05-01');
  expect(paper.daysOf('PRICE_RISE_ANNOUNCED')).toEqual(['2027-04-10']);
  expect(
    paper
      .invoices()
      .filter(isOpen)
      .map(({ total }) => total),
  ).toEqual([4000]);
});

test('leaving a trial while its first charge is under way starts no commitment', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ commitmentPeriods: 6, trialDays: 10 }));
  paper.moveTo('2027-04-10');
  paper.today = '2027-04-11';
  paper.apply((account, facts) => {
    const charging = choreDue(account, facts).run(account);
    return cancelAtPeriodEnd(charging, recordsOf(charging, 'subscription')[0], null, facts);
  });
  paper.moveTo('2027-07-01');
  expect([paper.charges, paper.membership().state.status]).toEqual([[3000], 'CANCELLED']);
});

test('a debtor is told of a rise in tax, and owes no rise in the price', () => {
  const paper = onPaper({ hasCard: false });
  const plan = paper.plan({ commitmentPeriods: 4 });
  paper.buy(plan, { payment: 'OFFLINE' });
  paper.moveTo('2027-05-20');
  paper.editPlan(plan, { price: 4000 });
  paper.moveTo('2027-05-25');
  paper.editSettings({ taxRatePercent: 10 });
  paper.moveTo('2027-08-02');
  expect(paper.daysOf('PRICE_RISE_ANNOUNCED')).toEqual(['2027-05-25']);
  expect(
    paper
      .invoices()
      .filter(isOpen)
      .map(({ total }) => total),
  ).toEqual([3000, 3300, 3300]);
});

test('a freeze that runs over the last committed billing day adds the period that the leaver was told of', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ billingDay: 1, commitmentPeriods: 2 }));
  paper.moveTo('2027-05-25');
  paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-06-05' }, facts));
  paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  const { lastDay } = paper.events.find(({ type }) => type === 'CANCELLATION_SCHEDULED').data;
  paper.moveTo('2027-07-05');
  expect([lastDay, paper.daysOf('SUBSCRIPTION_CANCELLED')]).toEqual(['2027-07-01', ['2027-07-02']]);
});

test('a period that went by unpaid gives no access on its last day', () => {
  const paper = onPaper({ hasCard: false });
  paper.buy(paper.plan({ commitmentPeriods: 4 }), { payment: 'OFFLINE' });
  paper.moveTo('2027-06-01');
  expect([paidThrough(paper.membership()), paper.access()]).toEqual(['2027-06-01', 'NONE']);
});
