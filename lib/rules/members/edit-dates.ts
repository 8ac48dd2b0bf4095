import {
  type Account,
  about,
  apply,
  type Facts,
  latestMembership,
  liveMembership,
  openInvoiceOf,
  reversedInvoicesOf,
  unresolvedAttemptOf,
} from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Period } from '../../model/period.ts';
import { anchorFor } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, isOnlyTried, lastPeriod, paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, dayOfMonth, daysBetween, earlierDate, laterDate } from '../../platform/calendar.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { withCommitmentMoved } from '../contracts/moved-commitment.ts';
import { requireNoSeat } from '../families/refusals.ts';
import { withNewPeriods } from '../ledger/funding.ts';
import { movedBy } from '../ledger/spans.ts';
import { withNoticeMoved } from '../renewals/moved-notice.ts';

export interface MembershipDates {
  start?: CalendarDate | undefined;
  end?: CalendarDate | undefined;
}

const fixed = (why: string) => conflict('DATES_NOT_EDITABLE', why);

function requireEditable(account: Account, membership: Subscription): void {
  if (hasStatus(membership, 'CANCELLED')) throw fixed('This membership is cancelled. Enrol the member again instead.');
  if (hasStatus(membership, 'PAUSED')) throw fixed('This membership is frozen. Resume it before editing its dates.');
  if (membership.billedBy === 'STRIPE')
    throw fixed('Stripe bills this membership and sets its dates. Take it over first.');
  const replacement = (liveMembership(account) ?? membership).id !== membership.id;
  const unpaid = openInvoiceOf(account, membership) ?? reversedInvoicesOf(account, membership)[0];
  if (replacement || unpaid || unresolvedAttemptOf(account, membership))
    throw fixed('A payment is open for this membership. Have it paid or voided before editing the dates.');
}

/** Days that had not begun, and are now to start and end earlier, were entered for the wrong dates. They move there. */
function correctedEarlier(period: Period, start: CalendarDate, end: CalendarDate | null, today: CalendarDate): Period {
  const { bought } = period;
  const days =
    end && period.end && bought.start > today
      ? Math.max(daysBetween(bought.start, start), daysBetween(period.end, end))
      : 0;
  if (days >= 0) return period;
  const boughtEnd = bought.end && addDays(bought.end, days);
  const moved = {
    ...bought,
    start: addDays(bought.start, days),
    end: boughtEnd,
    anchorDay: dayOfMonth(boughtEnd ?? start),
  };
  return { ...movedBy(period, days), bought: moved };
}

/** Periods stay contiguous, and a later start moves them all. One that is over and falls outside the dates is dropped. */
function periodsWithin(
  { periods }: Subscription,
  start: CalendarDate,
  end: CalendarDate | null,
  today: CalendarDate,
): Period[] {
  const inside = (day: CalendarDate | null) => day !== null && day > start && (end === null || day < end);
  const [first, ahead] = periods.filter((period, n) => n === periods.length - 1 || inside(period.end));
  if (!first) return [];
  const ownStart = !first.bought.beganMembership && inside(first.bought.start) ? first.bought.start : start;
  if (!ahead) return [{ ...correctedEarlier(first, ownStart, end, today), start: ownStart, end }];

  const lateBy = (day: CalendarDate) =>
    first.spans.length > 0 ? Math.max(0, daysBetween(first.bought.start, day)) : 0;
  const moved = addDays(ahead.start, lateBy(ownStart) - lateBy(first.start));
  // An earlier start takes back only what a later one had moved.
  const between = laterDate(moved, earlierDate(ahead.start, ahead.bought.start));
  if (!inside(between))
    throw fixed(`This start would move the period from ${ahead.start} past the end. Move the end too.`);
  return [
    { ...first, start: ownStart, end: between },
    { ...ahead, start: between, end },
  ];
}

function withEnd(membership: Subscription, end: CalendarDate, today: CalendarDate): Subscription {
  const trial = isOnlyTried(membership) ? membership.trial : null;
  // Expiring here keeps the sweep from billing the gap. A membership that is leaving is cancelled by the calendar.
  const over = end < today && !membership.cancelAtPeriodEnd;
  return {
    ...membership,
    state: { status: over ? 'EXPIRED' : trial ? 'TRIAL' : 'ACTIVE' },
    trial: trial ? { start: earlierDate(trial.start, lastPeriod(membership).start), end } : membership.trial,
    anchorDay: anchorFor(lastPeriod(membership)),
    noticedThrough: today,
    toldPlanEnds: false,
  };
}

/** An admin's correction of the latest membership's first and last day. It bills and refunds nothing. */
export function editDates(account: Account, dates: MembershipDates, facts: Facts): Account {
  if (!dates.start && !dates.end) return account;
  const before = latestMembership(account);
  if (!before?.startDate || before.periods.length === 0)
    throw fixed('This member has no membership that has begun. Enrol them first.');
  const oldEnd = paidThrough(before);
  const { start = before.startDate, end = oldEnd } = dates;
  if (start === before.startDate && end === oldEnd) return account;

  if (end !== null && end <= start) {
    throw dates.end
      ? invalidField('membershipEndDate', `membershipEndDate must be after the start date, ${start}`)
      : invalidField('membershipStartDate', `membershipStartDate must be before the end date, ${end}`);
  }
  requireEditable(account, before);
  requireNoSeat(account.member, facts);
  if (end !== null && oldEnd === null) throw fixed('A lifetime membership has no end date. Cancel it to end it.');
  const ahead = before.periods[1]?.start;
  if (ahead && ahead > facts.today && end !== null && end <= ahead)
    throw fixed(`A period from ${ahead} is paid ahead. Choose a later end, or refund that period first.`);

  if (ahead && ahead > facts.today && start >= ahead)
    throw fixed(`A period from ${ahead} is paid ahead. Choose an earlier start, or refund that period first.`);

  const moved: Subscription = {
    ...before,
    periods: periodsWithin(before, start, end, facts.today),
    startDate: start,
    memberSince: before.memberSince === before.startDate ? start : before.memberSince,
  };
  const ended = end === null || end === oldEnd ? moved : withEnd(moved, end, facts.today);
  const after = withCommitmentMoved(before, ended);
  const edited = event('DATES_EDITED', { ...about(after, facts), from: [before.startDate, oldEnd], to: [start, end] });
  return apply(withNewPeriods(account, withNoticeMoved(before, after)), edited);
}
