import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import type { PaidPeriod } from '../../model/account-events.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOwed, onItsWay, type Payment } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import type { Period } from '../../model/period.ts';
import { lastingOf } from '../../model/promo-code.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, hasStatus, isMembership, isOnlyTried, lastPeriod } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt, earlierDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { bindingFigures, isBound, leavesOnE } from '../contracts/binding.ts';
import { closeApplication } from '../contracts/close-application.ts';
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
  const frozen = hasStatus(subscription, 'PAUSED');
  // The frozen days of earlier periods are credited when the freeze ends.
  const kept = frozen ? subscription.periods : ahead ? [lastPeriod(subscription)] : [];
  const stillWaits =
    subscription.scheduledAfterCommitment &&
    period.planId === subscription.periods.at(-1)?.planId &&
    period.start < (period.binding?.commitmentEnd ?? period.start);
  return {
    ...subscription,
    ...afresh(today),
    scheduledPlanId: stillWaits ? subscription.scheduledPlanId : null,
    state: frozen ? subscription.state : { status: 'ACTIVE' },
    planId: ahead ? subscription.planId : period.planId,
    periods: [...kept, period.planId === subscription.scheduledPlanId ? { ...period, wasScheduled: true } : period],
    anchorDay: period.bought.anchorDay,
    paidPeriodCount: period.number,
    promo: lastingOf(invoice.promo, subscription.promo),
  };
}

function paidPeriod(
  subscription: Subscription,
  period: Period,
  invoice: Invoice,
  payment: Payment,
  facts: Facts,
): PaidPeriod {
  const amount = money(payment.amount, invoice.currency);
  return {
    invoiceId: invoice.id,
    invoiceNumber: invoice.number,
    amount,
    periodStart: period.start,
    periodEnd: period.end,
    autoRenew: subscription.autoRenew,
    ...bindingFigures(subscription, period, facts),
    ...onItsWay(payment),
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
  // A part-period was priced for its own days.
  const { terms } = invoice.grant;
  const start =
    pending.startDate ?? (terms.fixedDates ? invoice.periodStart : dateAt(payment.at, facts.tenant.timeZone));
  const period = newPeriod(
    pending,
    { kind: kindPaidBy(payment), terms, start, funds, starts: { keeps: null } },
    payment.at,
  );
  // An enrolment that is over before it is entered must never be billed for the gap.
  const over = pending.startDate !== null && period.end !== null && period.end < facts.today;
  const subscription: Subscription = {
    ...withPeriod(pending, period, invoice, facts.today),
    ...(over && { state: { status: 'EXPIRED' } }),
    startDate: start,
    memberSince: earlierDate(pending.memberSince ?? start, start),
    application: undefined,
  };
  const started = {
    ...about(subscription, facts),
    ...paidPeriod(subscription, period, invoice, payment, facts),
    planType: pending.planType,
    ...(over && { alreadyOver: true as const }),
  };
  const approved = closeApplication(account, pending, facts);
  return apply(
    isMembership(subscription) ? beginMembership(approved, subscription, facts) : apply(approved, subscription),
    dated(invoice, period),
    event('SUBSCRIPTION_STARTED', started),
  );
}

export function grantRenewal(account: Account, { invoice, payment, funds }: Settled, facts: Facts): Account {
  const before = recordOf(account, invoice.subscriptionId);
  const { terms } = invoice.grant;
  const paidOn =
    terms.fixedDates && !isOwed(invoice)
      ? earlierDate(invoice.periodStart, facts.today)
      : dateAt(payment.at, facts.tenant.timeZone);
  const { start, anchorDay, memberSince, afterLapse, keepsStanding } = renewalStart(
    before,
    terms.duration,
    { paidOn, due: isOwed(invoice) },
    facts,
  );
  const startsContract = invoice.grant.type === 'RENEWAL' && invoice.grant.startsContract;
  // Someone who left while the charge was under way gets its period, and is held to no more.
  const leftInTime = isOwed(invoice) && leavesOnE(before, facts);
  const starts = startsContract && !leftInTime ? { keeps: keepsStanding ? bindingOf(before) : null } : undefined;
  // A debt that is paid late buys the days that it was priced for. The renewal after it returns to any fixed date.
  const pricedFrom = terms.fixedDates ? invoice.periodStart : start;
  const period = newPeriod(
    before,
    { kind: kindPaidBy(payment), terms, start, pricedFrom, anchorDay, funds, starts },
    payment.at,
  );
  const joinsAgain = !keepsStanding && !isOwed(invoice);
  const subscription: Subscription = {
    ...withPeriod(before, period, invoice, facts.today),
    memberSince,
    feeSettled: joinsAgain ? invoice.fee?.settles : before.feeSettled,
    // Paying for a period beyond the notice takes the notice back.
    noticeGiven: isBound(before, facts) ? before.noticeGiven : undefined,
    renewedAt: !isOwed(invoice) || hasStatus(before, 'PAST_DUE', 'DEBT') ? facts.now : before.renewedAt,
  };
  const renewed = event('SUBSCRIPTION_RENEWED', {
    ...about({ ...subscription, planId: period.planId }, facts),
    ...paidPeriod(subscription, period, invoice, payment, facts),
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
