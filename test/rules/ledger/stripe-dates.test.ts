import { expect, test } from 'vitest';
import { latestMembership } from '../../../lib/model/account.ts';
import { grantPaidInvoice } from '../../../lib/rules/stripe-billing/mirror-periods.ts';
import { onPaper } from '../../support/on-paper.ts';

test("Stripe's period keeps its 30 days when the club moves west while its invoice is open", () => {
  const paper = onPaper({ today: '2027-05-04' });
  paper.buy(paper.plan());
  const [first] = paper.invoices();
  const invoice = { ...first, periodStart: '2027-06-04', periodEnd: '2027-07-04' };
  const seen = {
    cause: 'RENEWAL',
    wholePeriod: true,
    periodStart: '2027-06-03',
    periodEnd: '2027-07-03',
    creditGained: 0,
  };
  const paid = grantPaidInvoice(
    paper.account,
    { invoice, payment: first.state.payment, funds: [] },
    seen,
    paper.facts(),
  );
  expect(latestMembership(paid).periods.map(({ start, spans }) => [start, spans[0].days])).toEqual([
    ['2027-06-03', 30],
  ]);
});
