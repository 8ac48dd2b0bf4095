import type { Account, Facts } from '../../model/account.ts';
import { about, apply, recordOf, recordsOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { isOpen, isOwed } from '../../model/invoice.ts';
import type { Lot, Source } from '../../model/lots.ts';
import { joinLots, lessLots, lotOf, partFrom, worth } from '../../model/lots.ts';
import { ledgerIn } from '../../model/member.ts';
import type { Period } from '../../model/period.ts';
import { anchorFor, fundsOf } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { firstUnusedDay, hasStatus, isLive, isMembership, isRunning, lastPeriod } from '../../model/subscription.ts';
import { daysBetween } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, negate, smallest, spread, subtract, sum, ZERO } from '../../platform/money.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { cancel } from '../subscriptions/leave.ts';
import { hasBegun } from '../subscriptions/paid-days.ts';
import { addToBalance, changeLedger, earn } from './balance.ts';
import { addCredit, takeFromStripe } from './stripe-credit.ts';

// Money that goes back comes out of wherever its payment now is, so no credit outlives its money. The account must
// have every subscription that the payment funds.

interface Payback {
  from: Source;
  currency: Currency;
  /** The money is owed again, so the member keeps what it bought. */
  keepsPeriods?: boolean;
}

/** Whether any of the payment is, or was until it went back, in a subscription's periods. */
export const isFundedBy = ({ periods }: Subscription, source: Source): boolean =>
  periods.some(({ spans }) => spans.some(({ funds, gone }) => partFrom([...funds, ...gone], source) > 0));

/** An offer's price counted on the payment if it drew on it, or credited days that it funds. */
function withdrawOffers(account: Account, source: Source, facts: Facts): Account {
  return recordsOf(account, 'invoice')
    .filter((invoice) => isOpen(invoice) && !isOwed(invoice))
    .reduce((next, { subscriptionId, drawn, grant }) => {
      const subscription = recordOf(next, subscriptionId);
      const pricedOnIt =
        partFrom(drawn, source) > 0 || (grant.type === 'PLAN_CHANGE' && isFundedBy(subscription, source));
      return pricedOnIt ? abandonOffer(next, subscription, facts) : next;
    }, account);
}

/** The periods that a payment funds: those that still hold money first, and the latest first. */
function periodsFundedBy(account: Account, source: Source): { id: Id<'sub'>; period: Period }[] {
  const holds = (subscription: Subscription) => Number(isMembership(subscription) && isLive(subscription));
  return recordsOf(account, 'subscription')
    .filter((subscription) => isFundedBy(subscription, source))
    .flatMap((subscription) =>
      subscription.periods.map((period) => ({ id: subscription.id, period, holds: holds(subscription) })),
    )
    .toSorted((a, b) => b.holds - a.holds || daysBetween(a.period.start, b.period.start));
}

/** Moves up to `most` of a payment out of or back into a period's funds, evenly over its days. Answers with how much. */
function shiftIn(
  account: Account,
  { id, period }: { id: Id<'sub'>; period: Period },
  source: Source,
  [out, into]: ['funds', 'gone'] | ['gone', 'funds'],
  most: Minor,
): [Account, Minor] {
  const parts = period.spans.map((span) => partFrom(span[out], source));
  const moved = smallest(most, sum(...parts));
  if (moved === 0) return [account, ZERO];
  const amounts = spread(moved, parts);
  const spans = period.spans.map((span, n) => {
    const lot = lotOf(source, amounts[n] ?? ZERO);
    return { ...span, [out]: lessLots(span[out], lot), [into]: joinLots(span[into], lot) };
  });
  const subscription = recordOf(account, id);
  const periods = subscription.periods.map((one) => (one.number === period.number ? { ...one, spans } : one));
  return [apply(account, { ...subscription, periods }), moved];
}

/** Takes up to `most` from the credit that a payment left: on the balance, at Stripe, or drawn by a bill that is owed. */
function takeFromCredit(before: Account, { from, currency }: Payback, most: Minor, facts: Facts): [Account, Minor] {
  let left = most;
  const take = (lots: Lot[]) => {
    const taken = smallest(left, partFrom(lots, from));
    left = subtract(left, taken);
    return lotOf(from, taken);
  };
  let account = changeLedger(before, currency, ({ balance }) => ({ balance: lessLots(balance, take(balance)) }));
  account = takeFromStripe(account, currency, take(ledgerIn(account.member, currency).atStripe), facts);
  // An invoice that is owed keeps the total that the member was told. What it drew is owed on the next one instead.
  for (const { id } of recordsOf(account, 'invoice').filter(({ drawn }) => partFrom(drawn, from) > 0)) {
    const invoice = recordOf(account, id);
    const taken = take(invoice.drawn);
    const drawn = joinLots(lessLots(invoice.drawn, taken), lotOf('CARRIED', worth(taken)));
    account = addToBalance(apply(account, { ...invoice, drawn }), currency, lotOf('CARRIED', negate(worth(taken))));
  }
  const taken = subtract(most, left);
  return [changeLedger(account, currency, ({ gone }) => ({ gone: joinLots(gone, lotOf(from, taken)) })), taken];
}

/** A period that has not begun, and whose money has all gone back, is removed. If it is the only one, that is the end. */
function removeIfUnfunded(account: Account, id: Id<'sub'>, number: number, facts: Facts): Account {
  const subscription = recordOf(account, id);
  const [first, ahead] = subscription.periods.slice(-2);
  const last = lastPeriod(subscription);
  if (last.number !== number || fundsOf([last]).length > 0 || !isLive(subscription)) return account;
  if (!first || !ahead)
    return hasBegun(subscription, facts)
      ? account
      : cancel(account, subscription, { cause: 'REFUNDED', reason: null }, facts);
  if (ahead.start <= (isRunning(subscription) ? facts.today : firstUnusedDay(subscription, facts.today)))
    return account;

  const shortened: Subscription = {
    ...subscription,
    periods: subscription.periods.slice(0, -1),
    anchorDay: anchorFor(first),
    scheduledPlanId: subscription.scheduledPlanId ?? (ahead.wasScheduled ? ahead.planId : null),
    state: first.kind === 'TRIAL' && hasStatus(subscription, 'ACTIVE') ? { status: 'TRIAL' } : subscription.state,
    renewedAt: null,
  };
  const removed = event('PERIOD_REMOVED', {
    ...about(subscription, facts),
    periodStart: ahead.start,
    periodEnd: ahead.end,
  });
  // A change of plan that is on offer was priced with those days.
  const next = apply(abandonOffer(account, subscription, facts), shortened, removed);
  return changeLedger(next, subscription.currency, ({ gone }) => ({
    gone: joinLots(gone, ...ahead.spans.map((span) => span.gone)),
  }));
}

/**
 * From the balance first, then from the periods that the payment funds, and last from what it has earned. Answers with
 * the part that came from the balance.
 */
export function takeBack(before: Account, payback: Payback, amount: Minor, facts: Facts): [Account, Minor] {
  const { from, currency } = payback;
  let [account, taken] = takeFromCredit(withdrawOffers(before, from, facts), payback, amount, facts);
  const fromCredit = taken;
  for (const place of periodsFundedBy(account, from)) {
    const [next, moved] = shiftIn(account, place, from, ['funds', 'gone'], subtract(amount, taken));
    account = moved > 0 && !payback.keepsPeriods ? removeIfUnfunded(next, place.id, place.period.number, facts) : next;
    taken = sum(taken, moved);
  }
  return [earn(account, currency, lotOf(from, subtract(taken, amount))), fromCredit];
}

interface Undone {
  amount: Minor;
  /** All that had gone back of the payment. */
  goneBefore: Minor;
  /** The part of `amount` that was the member's to have: their credit, or days that a cancellation freed. */
  wasOwed: Minor;
}

/**
 * Undoes `takeBack`, for a refund that failed or an appeal that won. What was the member's is their credit again, and
 * so are days that they have since paid for again, or lost. Answers with how much that is.
 */
export function putBack(
  before: Account,
  { from, currency }: Payback,
  { amount, goneBefore, wasOwed }: Undone,
  facts: Facts,
): [Account, Minor] {
  let account = withdrawOffers(before, from, facts);
  const places = periodsFundedBy(account, from).toReversed();
  const { gone } = ledgerIn(account.member, currency);
  const owed = smallest(amount, smallest(wasOwed, partFrom(gone, from)));
  const missing = [...gone, ...places.flatMap(({ period }) => period.spans.flatMap((span) => span.gone))];
  const earned = smallest(subtract(amount, owed), atLeastZero(subtract(goneBefore, partFrom(missing, from))));
  account = earn(account, currency, lotOf(from, earned));

  let left = subtract(amount, sum(owed, earned));
  for (const place of places) {
    const [next, moved] = shiftIn(account, place, from, ['gone', 'funds'], left);
    [account, left] = [next, subtract(left, moved)];
  }
  const credit = lotOf(from, sum(owed, left));
  if (credit.length === 0) return [account, ZERO];
  const noted = changeLedger(account, currency, () => ({ gone: lessLots(gone, credit) }));
  return [addCredit(noted, currency, credit, facts), worth(credit)];
}
