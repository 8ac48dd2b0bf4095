import type { Facts } from '../../model/account.ts';
import { about, planOf } from '../../model/account.ts';
import type { NewEvent } from '../../model/event.ts';
import { event } from '../../model/event.ts';
import type { Terms } from '../../model/period.ts';
import { withTax } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, isLive, lastPeriod, paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { money, smallest, sum, toMajor, ZERO } from '../../platform/money.ts';
import { conflict, invariant } from '../../platform/refusal.ts';
import { isDowngrade } from '../plan-changes/timing.ts';
import { priceOnE } from '../renewals/renewal-bill.ts';
import { newPeriod } from '../subscriptions/new-period.ts';
import { setToCancel } from '../subscriptions/refusals.ts';
import { afterAnyFreeze } from '../subscriptions/thaw.ts';
import { isBound, isLeaving, isTooLateToLeave, lastOwedEnd, withNoticeGiven } from './binding.ts';

// What leaving takes, for someone who is held by a commitment or notice.

export interface WayOut {
  lastDay: CalendarDate | null;
  /** The periods until then that are not paid yet, with tax and before any balance. */
  stillToPay: Minor;
  /** What leaving at once costs instead, before added tax. Null when the contract does not allow it. */
  exitFee: Minor | null;
}

/** The periods that a leaver is held to, each priced by the code that will bill it, and the day that the last one ends. */
function periodsOwed(leaving: Subscription, facts: Facts, afterEach = (held: Subscription) => held) {
  const owed: Terms[] = [];
  let held: Subscription = { ...leaving, state: { status: 'ACTIVE' } };
  while (isLive(leaving) && isBound(held, facts)) {
    const { terms, start, anchorDay } = priceOnE(held, facts);
    owed.push(terms);
    held = afterEach({
      ...held,
      anchorDay,
      periods: [newPeriod(held, { kind: 'PAID', terms, start, anchorDay }, facts.now)],
    });
  }
  return { owed, end: paidThrough(held), stillToPay: sum(...owed.map(({ price, tax }) => withTax(price, tax))) };
}

const leavingToday = (stored: Subscription, facts: Facts) =>
  withNoticeGiven(afterAnyFreeze(stored), 'CANCELLING', facts);

/** By the notice that was given, or else by notice given today. */
export function wayOut(stored: Subscription, facts: Facts): WayOut {
  const leaving = leavingToday(stored, facts);
  const { owed, stillToPay } = periodsOwed(leaving, facts);
  const fee = owed.length > 0 ? (bindingOf(leaving)?.earlyExitFee ?? null) : ZERO;
  return {
    lastDay: lastOwedEnd(leaving, facts),
    stillToPay,
    exitFee: fee === null ? null : smallest(fee, sum(...owed.map(({ price }) => price))),
  };
}

/** As it will turn out if a freeze that is planned for a later period goes ahead. The fee is today's. */
export function expectedWayOut(stored: Subscription, facts: Facts): WayOut {
  const asItStands = wayOut(stored, facts);
  if (!stored.plannedFreeze) return asItStands;
  const { end, stillToPay } = periodsOwed(leavingToday(stored, facts), facts, afterAnyFreeze);
  return { ...asItStands, lastDay: end, stillToPay };
}

export function leavingEvent(leaving: Subscription, reason: string | null, facts: Facts): NewEvent {
  const { lastDay, stillToPay } = expectedWayOut(leaving, facts);
  invariant(lastDay, 'only what ends can be left');
  const owed = stillToPay > 0 && { stillToPay: money(stillToPay, leaving.currency) };
  return event('CANCELLATION_SCHEDULED', { ...about(leaving, facts), lastDay, reason, ...owed });
}

/** Refuses to let a member go at once while they are held, and tells them the date and their choices. */
export function requireFreeToLeave(subscription: Subscription, facts: Facts): void {
  if (!isTooLateToLeave(subscription, facts)) return;
  const { lastDay, exitFee } = expectedWayOut(subscription, facts);
  const fee =
    exitFee === null
      ? ''
      : ` leave now for a fee of ${toMajor(exitFee, subscription.currency)} ${subscription.currency} before any tax,`;
  throw conflict(
    'COMMITTED',
    `This membership runs until ${lastDay}. Cancel at the period's end to leave on that day,${fee} or ask the club to let you go.`,
  );
}

/** A member who is held may move up, but not down, and not into a new commitment while they are leaving. */
export function requireNoWayOut(subscription: Subscription, target: Plan, facts: Facts): void {
  if (isLeaving(subscription) && (target.commitmentPeriods || target.noticeDays)) throw setToCancel();
  const last = lastPeriod(subscription);
  if (!isBound(subscription, facts) || !isDowngrade(planOf(facts, last.planId), last, target)) return;
  if (isLeaving(subscription)) throw setToCancel();
  throw conflict(
    'COMMITTED',
    `This membership is committed to its plan until ${bindingOf(subscription)?.commitmentEnd}. Schedule the change for then, or pick a plan that costs no less.`,
  );
}
