import { type Account, apply, type Facts, recordOf } from '../accounts/account.ts';
import type { Grant, Invoice, Payment } from '../invoices/invoice.ts';
import { dateAt, dayOfMonth, laterDate } from '../platform/calendar.ts';
import { money } from '../platform/money.ts';
import { creditBack } from '../subscriptions/funding.ts';
import { fundingFrom, lastingPromo, newPeriod, planChanged, termsAsPaid } from '../subscriptions/grant-period.ts';
import { paidThrough, type Subscription } from '../subscriptions/subscription.ts';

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
  const credited = creditBack(before, grant.surplus);
  const changed: Subscription = {
    ...credited,
    planId: grant.terms.planId,
    funding: [...credited.funding, ...fundingFrom(invoice, payment)],
    promo: lastingPromo(before, invoice),
    scheduledPlanId: null,
    toldPlanEnds: false,
  };
  const after: Subscription = grant.newCycle
    ? {
        ...changed,
        periods: [newPeriod(termsAsPaid(invoice, payment), start, dayOfMonth(start))],
        anchorDay: dayOfMonth(start),
        paidPeriodCount: before.paidPeriodCount + 1,
        invoicesSinceLastPeriod: 0,
        noticedThrough: facts.today,
        autoRenew: before.autoRenew && grant.terms.duration !== null,
      }
    : {
        ...changed,
        periods: before.periods.map((period) => {
          // A waived difference adds nothing that could be credited later, and a trial's days cost nothing.
          const unpaid = (payment.method === 'WAIVED' && grant.surplus === 0) || period.start === before.trial?.start;
          return { ...period, ...grant.terms, ...(unpaid && { price: period.price, tax: period.tax }) };
        }),
      };
  const charged = { amount: money(payment.amount, invoice.currency), proration: grant.figures };
  const dated = grant.newCycle ? { ...invoice, periodStart: start, periodEnd: paidThrough(after) } : invoice;
  return apply(account, after, dated, planChanged(before, after, start, facts, charged));
}
