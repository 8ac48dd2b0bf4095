import { type Account, about, apply, type Facts, planOf, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { Reading, SeenInvoice, SeenSubscription } from '../../model/stripe-reading.ts';
import { hasStatus, lastPeriod, paidThrough, type Subscription, type Terms } from '../../model/subscription.ts';
import { addMonths, type CalendarDate, dayOfMonth } from '../../platform/calendar.ts';
import { money, ZERO } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { planChanged } from '../plan-changes/plan-changed.ts';
import { fundingFrom } from '../subscriptions/grant-period.ts';
import { startTrial } from '../subscriptions/trial.ts';
import { termsAtStripe } from './expected-renewal.ts';

export function withPeriod(
  subscription: Subscription,
  terms: Terms,
  start: CalendarDate,
  end: CalendarDate,
): Subscription {
  return {
    ...subscription,
    periods: [{ ...terms, start, end, frozenDays: 0, creditsUsed: 0 }],
    startDate: subscription.startDate ?? start,
    memberSince: subscription.memberSince ?? start,
    noticedThrough: start,
    toldPlanEnds: false,
  };
}

/** Stripe's anchor is in UTC. Where that does not give E in the tenant's zone, E's own day keeps the periods whole. */
export function anchorDayOf({ anchorDay: day }: SeenSubscription, end: CalendarDate): number {
  return addMonths(end, 0, day) === end ? day : dayOfMonth(end);
}

function onTerms(subscription: Subscription, terms: Terms): Subscription {
  if (terms.planId === subscription.planId) return subscription;
  const periods = [{ ...lastPeriod(subscription), ...terms }];
  return { ...subscription, planId: terms.planId, periods, scheduledPlanId: null, toldPlanEnds: false };
}

/** Gives the member what a paid invoice bought, on Stripe's dates, and raises the events that Dues's own billing would. */
export function grantPaidInvoice(account: Account, invoice: Invoice, source: SeenInvoice, facts: Facts): Account {
  const before = recordOf(account, invoice.subscriptionId);
  const { grant, periodStart, periodEnd } = invoice;
  const payment = paymentOf(invoice);
  invariant(payment && periodEnd, "Stripe's invoice is paid, and has a period");
  const amount = money(payment.amount, invoice.currency);
  const isChange = source.cause === 'CHANGE' && !hasStatus(before, 'TRIAL');
  const end = paidThrough(before);
  const restarts = isChange && grant.terms.planId !== before.planId;
  const newPeriod = source.wholePeriod && (end === null || periodEnd > end || restarts);
  if (!newPeriod && end === null) return account;

  const recovered = hasStatus(before, 'PAST_DUE', 'DEBT');
  const good: Subscription = recovered ? { ...before, state: { status: 'ACTIVE' }, renewedAt: facts.now } : before;
  const funding = fundingFrom(invoice, payment, before.paidPeriodCount + (newPeriod ? 1 : 0));
  const kept = { ...good, funding: [...good.funding, ...funding] };
  const renewed: Subscription = {
    ...withPeriod(good, grant.terms, periodStart, periodEnd),
    state: { status: 'ACTIVE' },
    funding,
    paidPeriodCount: before.paidPeriodCount + 1,
  };
  const after = newPeriod || isChange ? onTerms(newPeriod ? renewed : kept, grant.terms) : kept;
  const moved = after.planId !== before.planId;
  if (isChange && moved) {
    const proration = grant.type === 'PLAN_CHANGE' ? grant.figures : null;
    return apply(account, after, planChanged(before, after, periodStart, facts, { amount, proration }));
  }
  if (!newPeriod) return apply(account, after);

  const figures = {
    ...about(after, facts),
    invoiceId: invoice.id,
    invoiceNumber: invoice.number,
    amount,
    periodStart,
    periodEnd,
    autoRenew: after.autoRenew,
  };
  if (hasStatus(before, 'PENDING')) {
    const started = event('SUBSCRIPTION_STARTED', { ...figures, planType: after.planType });
    return apply(account, { ...account.member, membershipId: after.id }, after, started);
  }
  const endedTrial = before.trial !== null && before.paidPeriodCount === 0;
  const withRenewal = { amount: null, proration: null, withRenewal: true } as const;
  return apply(
    account,
    after,
    event('SUBSCRIPTION_RENEWED', { ...figures, automatic: true, afterLapse: false, endedTrial }),
    ...(moved ? [planChanged(before, after, periodStart, facts, withRenewal)] : []),
  );
}

/** A trial that Checkout began is started even if it is over by the time that Dues hears of it. */
export function mirrorTrialStart(
  account: Account,
  pending: Subscription,
  { seen: { trial } }: Reading,
  facts: Facts,
): Account {
  if (!hasStatus(pending, 'PENDING') || !trial) return account;
  return startTrial(account, { ...pending, trial }, trial.start, facts);
}

/** With nothing left to collect, the plan and the period are Stripe's, even where no invoice brought them. */
export function mirrorSettled(account: Account, before: Subscription, { seen, plans }: Reading, facts: Facts): Account {
  if (hasStatus(before, 'PENDING')) return account;
  const { amount: listPrice, periodStart: start, periodEnd: end } = seen;
  const inTrial = seen.status === 'TRIAL' && hasStatus(before, 'TRIAL');

  const plan = planOf(facts, plans[seen.priceId] ?? before.planId);
  const terms = termsAtStripe(plan, listPrice, seen.status === 'TRIAL' ? ZERO : listPrice);

  const last = lastPeriod(before);
  // Stripe renewed between the reading of the subscription and that of its invoices.
  if (end <= last.start) return account;
  const dated =
    last.end && start >= last.end && end > last.end
      ? { ...withPeriod(before, terms, start, end), funding: [] }
      : { ...before, periods: [{ ...last, end }] };
  const after: Subscription = {
    ...onTerms(dated, terms),
    state: { status: inTrial ? 'TRIAL' : 'ACTIVE' },
    trial: inTrial && before.trial ? { ...before.trial, end } : before.trial,
  };
  const changed = after.planId === before.planId ? [] : [planChanged(before, after, facts.today, facts)];
  return apply(account, after, ...changed);
}
