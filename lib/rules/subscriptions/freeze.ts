import { type Account, about, apply, type Facts, openInvoiceOf, planOf, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import type { FreezeDates } from '../../model/contract.ts';
import { event } from '../../model/event.ts';
import { isOwed } from '../../model/invoice.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasFixedDates, hasStatus, isMembership, paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, addMonths, daysBetween, laterDate, wholeYearsBetween } from '../../platform/calendar.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { isLeaving, lastOwedEnd } from '../contracts/binding.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';
import { abandonOffer } from './abandon-offer.ts';
import { hasBegun } from './paid-days.ts';
import { neverRenews, renewalIsDue, requireDuesBilling, requireStatus } from './refusals.ts';
import { frozenOn, startsByE } from './thaw.ts';

/** What is left of the plan's allowance in the membership year that a day falls in. */
export function freezeDaysLeft(subscription: Subscription, facts: Facts, day = facts.today): number {
  const since = subscription.memberSince ?? day;
  const yearStart = addMonths(since, 12 * wholeYearsBetween(since, day));
  const used = subscription.freezes.reduce(
    (days, { from, to }) => days + Math.max(0, daysBetween(laterDate(from, yearStart), to)),
    0,
  );
  return Math.max(0, (planOf(facts, subscription.planId).maxFreezeDays ?? 0) - used);
}

export interface FreezeAsked {
  /** Left out, today. */
  startsOn?: CalendarDate | undefined;
  /** Left out, when the allowance runs out. */
  resumeOn?: CalendarDate | undefined;
}

function requireFreezable(account: Account, subscription: Subscription, startsOn: CalendarDate, facts: Facts): void {
  const { today } = facts;
  requireDuesBilling(subscription, 'freeze it');
  requireStatus(subscription, 'ACTIVE');
  const end = paidThrough(subscription);
  if (!end || !isMembership(subscription)) throw neverRenews();
  if (today > end) throw renewalIsDue();
  const open = openInvoiceOf(account, subscription);
  if (open && isOwed(open))
    throw conflict('PAYMENT_IN_PROGRESS', 'The renewal is being charged. Wait for its outcome, then freeze.');
  if (!hasBegun(subscription, facts) && startsOn < (subscription.startDate ?? today))
    throw conflict('NOT_STARTED', 'The membership has not started yet. Edit its dates instead.');
  if (startsOn < today || startsOn > addMonths(today, 12))
    throw invalidField('startsOn', `startsOn must be from today, ${today}, to a year ahead`);
  const lastDay = isLeaving(subscription) ? lastOwedEnd(subscription, facts) : null;
  if (lastDay && startsOn > lastDay)
    throw invalidField('startsOn', `startsOn must not be after the membership's last day, ${lastDay}`);
}

/** The dates of a freeze that the plan allows. */
export function freezeDates(
  account: Account,
  subscription: Subscription,
  asked: FreezeAsked,
  facts: Facts,
): FreezeDates {
  const { startsOn = facts.today, resumeOn } = asked;
  requireFreezable(account, subscription, startsOn, facts);
  if (resumeOn && resumeOn <= startsOn)
    throw invalidField(
      'resumeOn',
      `resumeOn must be after ${startsOn === facts.today ? 'today' : 'startsOn'}, ${startsOn}`,
    );

  const daysLeft = freezeDaysLeft(subscription, facts, startsOn);
  const latest = addDays(startsOn, daysLeft);
  if (!planOf(facts, subscription.planId).maxFreezeDays)
    throw conflict('FREEZE_NOT_ALLOWED', "This plan allows no freezing. Set the plan's maxFreezeDays first.");
  if (daysLeft === 0)
    throw conflict(
      'FREEZE_ALLOWANCE',
      "This membership year's freeze days are used up. Wait for the next membership year.",
    );
  if (resumeOn && resumeOn > latest)
    throw conflict(
      'FREEZE_ALLOWANCE',
      `Only ${daysLeft} freeze days are left this membership year. Resume on ${latest} or earlier.`,
    );
  return { startsOn, resumeOn: resumeOn ?? latest };
}

function beginFreeze(
  before: Account,
  held: Subscription,
  dates: NonNullable<Subscription['plannedFreeze']>,
  facts: Facts,
): Account {
  const { startsOn: from, resumeOn, interrupted } = dates;
  const open = openInvoiceOf(before, held);
  // An unpaid offer was priced on dates that the freeze will move.
  const account = open && isOwed(open) && hasFixedDates(held) ? before : abandonOffer(before, held, facts);
  const figures = {
    from,
    resumeOn,
    ...(hasFixedDates(held) && { keepsBillingDay: true }),
    ...(interrupted && { goesOn: interrupted }),
  };
  return apply(
    account,
    frozenOn(recordOf(account, held.id), dates),
    event('SUBSCRIPTION_FROZEN', { ...about(held, facts), ...figures }),
  );
}

/** Freezes today, or plans a freeze in place of any that was planned. It answers a request that was waiting. */
export function freeze(before: Account, held: Subscription, asked: FreezeAsked, facts: Facts): Account {
  const dates = freezeDates(before, held, asked, facts);
  const noticeGiven = held.noticeGiven && { ...held.noticeGiven, waitsForFreeze: true as const };
  const subscription = { ...held, freezeRequest: undefined, noticeGiven };
  const account = apply(closeTasksAbout(before, 'FREEZE_REQUEST', held.id, facts), subscription);
  if (dates.startsOn === facts.today) return beginFreeze(account, subscription, dates, facts);
  const planned = event('FREEZE_PLANNED', { ...about(held, facts), ...dates, keepsBillingDay: hasFixedDates(held) });
  return apply(account, { ...subscription, plannedFreeze: dates }, planned);
}

export function withdrawFreeze(account: Account, subscription: Subscription, facts: Facts): Account {
  const dates = subscription.plannedFreeze ?? subscription.freezeRequest;
  if (!dates) throw conflict('NOT_FROZEN', 'This membership is not frozen, so there is nothing to resume.');
  const { startsOn, resumeOn } = dates;
  return apply(
    closeTasksAbout(account, 'FREEZE_REQUEST', subscription.id, facts),
    { ...subscription, plannedFreeze: undefined, freezeRequest: undefined },
    event('FREEZE_WITHDRAWN', { ...about(subscription, facts), startsOn, resumeOn }),
  );
}

/** A freeze that starts after E waits for that period to be paid, and then counts from its own day. */
export function plannedFreezeChore(subscription: Subscription, facts: Facts): Chore | null {
  const { plannedFreeze: dates } = subscription;
  if (!dates) return null;
  if (startsByE(subscription))
    return { on: dates.startsOn, type: 'CALENDAR', run: (due) => beginFreeze(due, subscription, dates, facts) };
  const lapsed = hasStatus(subscription, 'DEBT', 'EXPIRED');
  return lapsed ? { on: facts.today, type: 'CALENDAR', run: (due) => withdrawFreeze(due, subscription, facts) } : null;
}
