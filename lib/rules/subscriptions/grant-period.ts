import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import type { PaidPeriod } from '../../model/account-events.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOwed, type Payment } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import type { Period } from '../../model/period.ts';
import { lastingOf } from '../../model/promo-code.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, isMembership, isOnlyTried, lastPeriod } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt, dayOfMonth, earlierDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { withNewPeriods } from '../ledger/funding.ts';
import { planChanged } from '../plan-changes/plan-changed.ts';
import { renewalStart } from '../renewals/renewal-start.ts';
import { beginMembership } from './begin-membership.ts';
import { afresh, newPeriod } from './new-period.ts';

/** A paid invoice, and the money that it brought, which its grant must place. */
export interface Settled {
  invoice: Invoice;
  payment: Payment;
  funds: Lot[];
}

export const kindPaidBy = ({ method }: Payment): Period['kind'] => (method === 'WAIVED' ? 'WAIVED' : 'PAID');

function withPeriod(subscription: Subscription, period: Period, invoice: Invoice, today: CalendarDate): Subscription {
  const ahead = subscription.periods.length > 0 && period.start > today;
  return {
    ...subscription,
    ...afresh(today),
    state: { status: 'ACTIVE' },
    planId: ahead ? subscription.planId : period.planId,
    periods: ahead ? [lastPeriod(subscription), period] : [period],
    paidPeriodCount: period.number,
    promo: lastingOf(invoice.promo, subscription.promo),
  };
}

function paidPeriod(
  { autoRenew }: Subscription,
  { start, end }: Period,
  invoice: Invoice,
  payment: Payment,
): PaidPeriod {
  const amount = money(payment.amount, invoice.currency);
  return {
    invoiceId: invoice.id,
    invoiceNumber: invoice.number,
    amount,
    periodStart: start,
    periodEnd: end,
    autoRenew,
  };
}

/** An invoice that waited for its payment learns its period's dates only now. Its amounts never change. */
const dated = (invoice: Invoice, { start, end }: Period): Invoice => ({
  ...invoice,
  periodStart: start,
  periodEnd: end,
});

export function grantFirstPeriod(account: Account, { invoice, payment, funds }: Settled, facts: Facts): Account {
  const pending = recordOf(account, invoice.subscriptionId);
  // Staff may have named a start. Otherwise it is the day of payment, however much later Dues hears of it.
  const start = pending.startDate ?? dateAt(payment.at, facts.tenant.timeZone);
  const anchorDay = dayOfMonth(start);
  const period = newPeriod(
    pending,
    { kind: kindPaidBy(payment), terms: invoice.grant.terms, start, funds },
    payment.at,
  );
  // An enrolment that is over before it is entered must never be billed for the gap.
  const over = pending.startDate !== null && period.end !== null && period.end < facts.today;
  const subscription: Subscription = {
    ...withPeriod(pending, period, invoice, facts.today),
    ...(over && { state: { status: 'EXPIRED' } }),
    startDate: start,
    memberSince: earlierDate(pending.memberSince ?? start, start),
    anchorDay,
  };
  const started = {
    ...about(subscription, facts),
    ...paidPeriod(subscription, period, invoice, payment),
    planType: pending.planType,
    ...(over && { alreadyOver: true as const }),
  };
  return apply(
    isMembership(subscription) ? beginMembership(account, subscription, facts) : apply(account, subscription),
    dated(invoice, period),
    event('SUBSCRIPTION_STARTED', started),
  );
}

export function grantRenewal(account: Account, { invoice, payment, funds }: Settled, facts: Facts): Account {
  const before = recordOf(account, invoice.subscriptionId);
  const { terms } = invoice.grant;
  const paidOn = dateAt(payment.at, facts.tenant.timeZone);
  const { start, anchorDay, memberSince, afterLapse } = renewalStart(
    before,
    terms.duration,
    { paidOn, due: isOwed(invoice) },
    facts,
  );
  const period = newPeriod(before, { kind: kindPaidBy(payment), terms, start, anchorDay, funds }, payment.at);
  const subscription: Subscription = {
    ...withPeriod(before, period, invoice, facts.today),
    anchorDay,
    memberSince,
    renewedAt: !isOwed(invoice) || hasStatus(before, 'PAST_DUE', 'DEBT') ? facts.now : before.renewedAt,
  };
  const renewed = event('SUBSCRIPTION_RENEWED', {
    ...about({ ...subscription, planId: period.planId }, facts),
    ...paidPeriod(subscription, period, invoice, payment),
    automatic: isOwed(invoice),
    afterLapse,
    endedTrial: isOnlyTried(before),
  });
  const next = apply(withNewPeriods(account, subscription), dated(invoice, period), renewed);
  if (subscription.planId === before.planId) return next;
  return apply(
    next,
    planChanged(before, subscription, start, facts, { amount: null, proration: null, withRenewal: true }),
  );
}
