import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import type { Grant, Invoice, Payment } from '../../model/invoice.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { dateAt, dayOfMonth, laterDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { creditBack, fundingOn } from '../subscriptions/funding.ts';
import { fundingFrom, lastingPromo, newPeriod, termsAsPaid } from '../subscriptions/grant-period.ts';
import { planChanged } from './plan-changed.ts';

/** The plan changes only here, once its invoice is paid, so a decline leaves the member exactly where they were. */
export function grantPlanChange(
  account: Account,
  invoice: Invoice,
  grant: Extract<Grant, { type: 'PLAN_CHANGE' }>,
  payment: Payment,
  facts: Facts,
): Account {
  const before = recordOf(account, invoice.subscriptionId);
  const start = laterDate(invoice.periodStart, dateAt(payment.at, facts.tenant.timeZone));
  const period = before.paidPeriodCount + (grant.newCycle ? 1 : 0);
  const credited = creditBack(before, grant.surplus);
  const changed: Subscription = {
    ...credited,
    planId: grant.terms.planId,
    // What paid for the old plan's unused days now pays for the new one's.
    funding: [
      ...fundingOn(credited, invoice.periodStart).map((source) => (grant.newCycle ? { ...source, period } : source)),
      ...fundingFrom(invoice, payment, period),
    ],
    promo: lastingPromo(before, invoice),
    scheduledPlanId: null,
    toldPlanEnds: false,
  };
  const after: Subscription = grant.newCycle
    ? {
        ...changed,
        periods: [newPeriod(termsAsPaid(invoice, payment), start, dayOfMonth(start))],
        anchorDay: dayOfMonth(start),
        paidPeriodCount: period,
        invoicesSinceLastPeriod: 0,
        noticedThrough: facts.today,
        autoRenew: before.autoRenew && grant.terms.duration !== null,
      }
    : {
        ...changed,
        periods: before.periods.map((held) => {
          // A waived difference adds nothing that could be credited later, and a trial's days cost nothing.
          const unpaid = (payment.method === 'WAIVED' && grant.surplus === 0) || held.start === before.trial?.start;
          return { ...held, ...grant.terms, ...(unpaid && { price: held.price, tax: held.tax }) };
        }),
      };
  const charged = { amount: money(payment.amount, invoice.currency), proration: grant.figures };
  const dated = grant.newCycle ? { ...invoice, periodStart: start, periodEnd: paidThrough(after) } : invoice;
  return apply(account, after, dated, planChanged(before, after, start, facts, charged));
}
