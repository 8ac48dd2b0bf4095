import { type Account, about, apply, type Facts, planOf, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Lot } from '../../model/lots.ts';
import { joinLots } from '../../model/lots.ts';
import type { Period, Terms } from '../../model/period.ts';
import { withLink } from '../../model/stripe-link.ts';
import type { Reading, SeenInvoice, SeenSubscription } from '../../model/stripe-reading.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, isOnlyTried, lastPeriod, paidThrough, periodOn } from '../../model/subscription.ts';
import { addMonths, type CalendarDate, dayOfMonth } from '../../platform/calendar.ts';
import { money, ZERO } from '../../platform/money.ts';
import { earn } from '../ledger/balance.ts';
import { fundDaysLeft, releaseUnused, withNewPeriods } from '../ledger/funding.ts';
import { followStripeCredit } from '../ledger/stripe-credit.ts';
import { withBookingsOf } from '../plan-changes/grant-change.ts';
import { planChanged } from '../plan-changes/plan-changed.ts';
import { beginMembership } from '../subscriptions/begin-membership.ts';
import type { Settled } from '../subscriptions/grant-period.ts';
import { newPeriod } from '../subscriptions/new-period.ts';
import { startTrial } from '../subscriptions/trial.ts';
import { termsAtStripe } from './expected-renewal.ts';

/** Stripe's next period takes the place of the one before. Store the result through `withNewPeriods`. */
export function withPeriod(
  subscription: Subscription,
  bought: { kind: Period['kind']; terms: Terms; start: CalendarDate; end: CalendarDate; funds?: Lot[] },
  { now }: Facts,
): Subscription {
  const { start, end } = bought;
  const period = newPeriod(subscription, { ...bought, anchorDay: dayOfMonth(end) }, now);
  return {
    ...subscription,
    periods: [period],
    paidPeriodCount: Math.max(subscription.paidPeriodCount, period.number),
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
  const periods = subscription.periods.map((period) => ({ ...period, ...terms }));
  return { ...subscription, planId: terms.planId, periods, scheduledPlanId: null, toldPlanEnds: false };
}

/** Stripe works out the amounts. The ledger follows them with the member's own money, whatever Stripe credits. */
function placeFunds(
  paid: Account,
  { invoice, funds: payment }: Settled,
  source: SeenInvoice,
  how: { isChange: boolean; newPeriod: boolean },
  facts: Facts,
): Account {
  const {
    grant: { terms },
    periodStart: start,
    currency,
    subscriptionId,
  } = invoice;
  const [released, unused] = how.isChange ? releaseUnused(paid, recordOf(paid, subscriptionId), start) : [paid, []];
  const [account, funds] = followStripeCredit(
    released,
    currency,
    source.creditGained,
    joinLots(unused, payment),
    facts,
  );
  const held = recordOf(account, subscriptionId);
  if (!how.newPeriod) {
    const isPast = held.periods.every((period) => source.periodEnd <= period.start);
    return isPast
      ? earn(account, currency, funds)
      : fundDaysLeft(account, how.isChange ? onTerms(held, terms) : held, start, { lots: funds })[0];
  }
  // The club may have changed its time zone while the invoice was open, so both ends come from this reading.
  const dates = { start: how.isChange ? start : source.periodStart, end: source.periodEnd };
  const renewed = withPeriod(held, { kind: 'PAID', terms, ...dates, funds }, facts);
  const periods = how.isChange ? [withBookingsOf(lastPeriod(renewed), periodOn(held, start))] : renewed.periods;
  return withNewPeriods(account, onTerms({ ...renewed, periods, state: { status: 'ACTIVE' } }, terms));
}

/** Gives the member what a paid invoice bought, on Stripe's dates, and raises the events that Dues's own billing would. */
export function grantPaidInvoice(paid: Account, settled: Settled, source: SeenInvoice, facts: Facts): Account {
  const { invoice, payment } = settled;
  const before = recordOf(paid, invoice.subscriptionId);
  const { grant } = invoice;
  const { periodStart, periodEnd } = source;
  const amount = money(payment.amount, invoice.currency);
  const isChange = source.cause === 'CHANGE' && !hasStatus(before, 'TRIAL');
  const end = paidThrough(before);
  const restarts = isChange && grant.terms.planId !== before.planId;
  const newPeriod = source.wholePeriod !== null && (end === null || periodEnd > end || restarts);

  const placed = placeFunds(paid, settled, source, { isChange, newPeriod }, facts);
  if (!newPeriod && end === null) return placed;
  const funded = recordOf(placed, before.id);
  const recovered = hasStatus(before, 'PAST_DUE', 'DEBT');
  const after: Subscription = recovered
    ? { ...withLink(funded, { retriesStopped: false }), state: { status: 'ACTIVE' }, renewedAt: facts.now }
    : funded;
  const account = apply(placed, after);
  const moved = after.planId !== before.planId;
  if (isChange && moved) {
    const proration = grant.type === 'PLAN_CHANGE' ? grant.figures : null;
    return apply(account, planChanged(before, after, periodStart, facts, { amount, proration, invoiceId: invoice.id }));
  }
  if (!newPeriod) return account;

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
    return apply(beginMembership(account, after, facts), started);
  }
  const endedTrial = isOnlyTried(before);
  const withRenewal = { amount: null, proration: null, withRenewal: true } as const;
  return apply(
    account,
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
      ? withPeriod(before, { kind: inTrial ? 'TRIAL' : 'WAIVED', terms, start, end }, facts)
      : { ...before, periods: [{ ...last, end }] };
  const after: Subscription = {
    ...onTerms(dated, terms),
    state: { status: inTrial ? 'TRIAL' : 'ACTIVE' },
    trial: inTrial && before.trial ? { ...before.trial, end } : before.trial,
  };
  const changed = after.planId === before.planId ? [] : [planChanged(before, after, facts.today, facts)];
  return apply(withNewPeriods(account, after), ...changed);
}
