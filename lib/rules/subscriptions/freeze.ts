import { type Account, about, apply, type Facts, openInvoiceOf, planOf, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { isOwed } from '../../model/invoice.ts';
import type { Period } from '../../model/period.ts';
import { isMembership, paidThrough, periodOn, type Subscription } from '../../model/subscription.ts';
import {
  addDays,
  addMonths,
  type CalendarDate,
  dayOfMonth,
  daysBetween,
  earlierDate,
  laterDate,
  wholeYearsBetween,
} from '../../platform/calendar.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { movedBy } from '../ledger/spans.ts';
import { withNoticeMoved } from '../renewals/moved-notice.ts';
import { abandonOffer } from './abandon-offer.ts';
import { hasBegun } from './paid-days.ts';
import { neverRenews, renewalIsDue, requireDuesBilling, requireStatus } from './refusals.ts';

/** What is left of the plan's allowance in the membership year that today falls in. */
export function freezeDaysLeft(subscription: Subscription, facts: Facts): number {
  const since = subscription.memberSince ?? facts.today;
  const yearStart = addMonths(since, 12 * wholeYearsBetween(since, facts.today));
  const used = subscription.freezes.reduce(
    (days, { from, to }) => days + Math.max(0, daysBetween(laterDate(from, yearStart), to)),
    0,
  );
  return Math.max(0, (planOf(facts, subscription.planId).maxFreezeDays ?? 0) - used);
}

export function freeze(
  account: Account,
  subscription: Subscription,
  asked: CalendarDate | undefined,
  facts: Facts,
): Account {
  const { today } = facts;
  requireDuesBilling(subscription, 'freeze it');
  requireStatus(subscription, 'ACTIVE');
  const end = paidThrough(subscription);
  if (!end || !isMembership(subscription)) throw neverRenews();
  if (today > end) throw renewalIsDue();
  const open = openInvoiceOf(account, subscription);
  if (open && isOwed(open))
    throw conflict('PAYMENT_IN_PROGRESS', 'The renewal is being charged. Wait for its outcome, then freeze.');
  if (!hasBegun(subscription, facts))
    throw conflict('NOT_STARTED', 'The membership has not started yet. Edit its dates instead.');
  if (asked && asked <= today) throw invalidField('resumeOn', `resumeOn must be after today, ${today}`);

  const daysLeft = freezeDaysLeft(subscription, facts);
  const latest = addDays(today, daysLeft);
  if (!planOf(facts, subscription.planId).maxFreezeDays)
    throw conflict('FREEZE_NOT_ALLOWED', "This plan allows no freezing. Set the plan's maxFreezeDays first.");
  if (daysLeft === 0)
    throw conflict(
      'FREEZE_ALLOWANCE',
      "This membership year's freeze days are used up. Wait for the next membership year.",
    );
  if (asked && asked > latest)
    throw conflict(
      'FREEZE_ALLOWANCE',
      `Only ${daysLeft} freeze days are left this membership year. Resume on ${latest} or earlier.`,
    );

  const resumeOn = asked ?? latest;
  // An unpaid offer was priced on dates that the freeze will move.
  const withdrawn = abandonOffer(account, subscription, facts);
  return apply(
    withdrawn,
    { ...recordOf(withdrawn, subscription.id), state: { status: 'PAUSED', since: today, resumeOn } },
    event('SUBSCRIPTION_FROZEN', { ...about(subscription, facts), from: today, resumeOn }),
  );
}

/** The subscription as it stands once resumed on a day: E, and with it the anchor, moves by the days frozen. */
function resumedOn(subscription: Subscription, since: CalendarDate, day: CalendarDate): Subscription {
  const days = daysBetween(since, day);
  const active: Subscription = { ...subscription, state: { status: 'ACTIVE' } };
  const frozen = periodOn(subscription, since);
  if (days === 0 || !frozen) return active;
  const periods = subscription.periods.map((period): Period => {
    if (period.number < frozen.number) return period;
    const startsLater = period === frozen ? 0 : days;
    const end = period.end && addDays(period.end, days);
    const boughtEnd = period.bought.end && addDays(period.bought.end, days);
    const bought = {
      ...period.bought,
      start: addDays(period.bought.start, startsLater),
      end: boughtEnd,
      anchorDay: dayOfMonth(boughtEnd ?? day),
    };
    return { ...movedBy(period, days), start: addDays(period.start, startsLater), end, bought };
  });
  // Older freezes no longer count against any allowance.
  const freezes = [...subscription.freezes.filter(({ to }) => to > addMonths(day, -36)), { from: since, to: day }];
  const anchorDay = dayOfMonth(periods.at(-1)?.end ?? day);
  return withNoticeMoved(subscription, { ...active, periods, freezes, anchorDay });
}

/** A freeze ends on its day whether or not a sweep has run. */
export function thawed(subscription: Subscription, today: CalendarDate): Subscription {
  const { state } = subscription;
  return state.status === 'PAUSED' && state.resumeOn <= today
    ? resumedOn(subscription, state.since, state.resumeOn)
    : subscription;
}

export function resume(account: Account, subscription: Subscription, facts: Facts): Account {
  const { state } = subscription;
  if (state.status !== 'PAUSED')
    throw conflict('NOT_FROZEN', 'This membership is not frozen, so there is nothing to resume.');
  // A move of the club to the west can put today before the day on which the freeze began.
  const on = laterDate(state.since, earlierDate(facts.today, state.resumeOn));
  const resumed = resumedOn(subscription, state.since, on);
  const figures = { on, daysFrozen: daysBetween(state.since, on), periodEnd: paidThrough(resumed) ?? on };
  return apply(account, resumed, event('SUBSCRIPTION_RESUMED', { ...about(subscription, facts), ...figures }));
}

export function resumeChore(subscription: Subscription, facts: Facts): Chore | null {
  const { state } = subscription;
  return state.status === 'PAUSED'
    ? { on: state.resumeOn, type: 'CALENDAR', run: (account) => resume(account, subscription, facts) }
    : null;
}
