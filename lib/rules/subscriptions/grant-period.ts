import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import type { PaidPeriod } from '../../model/account-events.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOwed, type Payment } from '../../model/invoice.ts';
import {
  hasStatus,
  isMembership,
  lastPeriod,
  type Period,
  type Subscription,
  type Terms,
} from '../../model/subscription.ts';
import { addDuration, type CalendarDate, dateAt, dayOfMonth, earlierDate } from '../../platform/calendar.ts';
import { money, sum, ZERO } from '../../platform/money.ts';
import { planChanged } from '../plan-changes/plan-changed.ts';
import { renewalStart } from '../renewals/renewal-start.ts';
import { fundingOn } from './funding.ts';

export function newPeriod(terms: Terms, start: CalendarDate, anchorDay: number): Period {
  return {
    ...terms,
    start,
    end: terms.duration && addDuration(start, terms.duration, anchorDay),
    frozenDays: 0,
    creditsUsed: 0,
  };
}

/** What an invoice put towards the subscription: the money paid, and the credit that it used. What is only owed does not count. */
export function fundingFrom(invoice: Invoice, payment: Payment, period: number): Subscription['funding'] {
  const amount = sum(payment.amount, invoice.fromBalance);
  return payment.method !== 'WAIVED' && amount > 0 ? [{ invoiceId: invoice.id, amount, period }] : [];
}

/** A waived period earns no credit. */
export const termsAsPaid = ({ grant }: Invoice, { method }: Payment): Terms =>
  method === 'WAIVED' ? { ...grant.terms, price: ZERO } : grant.terms;

/** The code that goes on to later periods. */
export const lastingPromo = (subscription: Subscription, invoice: Invoice) =>
  [invoice.promo, subscription.promo].find((promo) => promo?.duration === 'FOREVER') ?? null;

function withPeriod(
  subscription: Subscription,
  period: Period,
  invoice: Invoice,
  payment: Payment,
  today: CalendarDate,
): Subscription {
  const ahead = subscription.periods.length > 0 && period.start > today;
  return {
    ...subscription,
    state: { status: 'ACTIVE' },
    planId: ahead ? subscription.planId : period.planId,
    periods: ahead ? [lastPeriod(subscription), period] : [period],
    funding: [
      ...(ahead ? fundingOn(subscription, today) : []),
      ...fundingFrom(invoice, payment, subscription.paidPeriodCount + 1),
    ],
    paidPeriodCount: subscription.paidPeriodCount + 1,
    invoicesSinceLastPeriod: 0,
    promo: lastingPromo(subscription, invoice),
    scheduledPlanId: null,
    noticedThrough: today,
    toldPlanEnds: false,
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

export function grantFirstPeriod(account: Account, invoice: Invoice, payment: Payment, facts: Facts): Account {
  const pending = recordOf(account, invoice.subscriptionId);
  // Staff may have named a start. Otherwise it is the day of payment, however much later Dues hears of it.
  const start = pending.startDate ?? dateAt(payment.at, facts.tenant.timeZone);
  const anchorDay = dayOfMonth(start);
  const period = newPeriod(termsAsPaid(invoice, payment), start, anchorDay);
  // An enrolment that is over before it is entered must never be billed for the gap.
  const over = pending.startDate !== null && period.end !== null && period.end < facts.today;
  const subscription: Subscription = {
    ...withPeriod(pending, period, invoice, payment, facts.today),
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
    account,
    isMembership(subscription) ? { ...account.member, membershipId: subscription.id } : account.member,
    subscription,
    dated(invoice, period),
    event('SUBSCRIPTION_STARTED', started),
  );
}

export function grantRenewal(account: Account, invoice: Invoice, payment: Payment, facts: Facts): Account {
  const before = recordOf(account, invoice.subscriptionId);
  const terms = termsAsPaid(invoice, payment);
  const paidOn = dateAt(payment.at, facts.tenant.timeZone);
  const { start, anchorDay, memberSince, afterLapse } = renewalStart(
    before,
    terms.duration,
    { paidOn, due: isOwed(invoice) },
    facts,
  );
  const period = newPeriod(terms, start, anchorDay);
  const subscription: Subscription = {
    ...withPeriod(before, period, invoice, payment, facts.today),
    anchorDay,
    memberSince,
    renewedAt: !isOwed(invoice) || hasStatus(before, 'PAST_DUE', 'DEBT') ? facts.now : before.renewedAt,
  };
  const renewed = event('SUBSCRIPTION_RENEWED', {
    ...about({ ...subscription, planId: period.planId }, facts),
    ...paidPeriod(subscription, period, invoice, payment),
    automatic: isOwed(invoice),
    afterLapse,
    endedTrial: before.trial !== null && before.paidPeriodCount === 0,
  });
  const next = apply(account, subscription, dated(invoice, period), renewed);
  if (subscription.planId === before.planId) return next;
  return apply(
    next,
    planChanged(before, subscription, start, facts, { amount: null, proration: null, withRenewal: true }),
  );
}
