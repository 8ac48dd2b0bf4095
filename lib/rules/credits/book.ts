import {
  type Account,
  about,
  apply,
  type Facts,
  findRecord,
  planOf,
  recordOf,
  recordsOf,
} from '../../model/account.ts';
import { type Booking, bookingRecordId, type Slot, type Week, weekIdOf } from '../../model/booking.ts';
import { event } from '../../model/event.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { periodOn } from '../../model/subscription.ts';
import { type CalendarDate, dateAt } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { creditSourceOf, withCredits } from '../families/cover.ts';
import { requireStatus } from '../subscriptions/refusals.ts';
import { allowanceOf, creditSources, remainingCredits } from './remaining.ts';
import { returnCredit, spendCredit, useCredits } from './spend.ts';

/** Keeps a week's record small on a plan with no cap. */
const MOST_BOOKINGS_A_WEEK = 200;

function checkCaps(account: Account, plan: Plan, week: Week, slot: Slot, day: CalendarDate): void {
  const perDay = plan.maxBookingsPerDay;
  const perWeek = Math.min(plan.maxBookingsPerWeek ?? MOST_BOOKINGS_A_WEEK, MOST_BOOKINGS_A_WEEK);
  if (perDay !== null && week.slots.filter((other) => other.day === day).length >= perDay) {
    throw conflict('DAILY_CAP', `This plan allows ${perDay} bookings a day. Release one, or pick another day.`);
  }
  if (week.slots.length >= perWeek)
    throw conflict('WEEKLY_CAP', `This plan allows ${perWeek} bookings a week. Release one, or pick another week.`);
  const overlaps = recordsOf(account, 'week').some(({ slots }) =>
    slots.some(({ startsAt, endsAt }) => startsAt < slot.endsAt && slot.startsAt < endsAt),
  );
  if (overlaps && !plan.allowOverlappingBookings)
    throw conflict('OVERLAPPING_BOOKING', 'This overlaps another booking. Release that one first.');
}

/** Spends one credit. The same `bookingId` again spends nothing more. The booking and the weeks around it must be loaded. */
export function book(account: Account, bookingId: string, slot: Slot, facts: Facts): Account {
  const id = bookingRecordId(account.member.id, bookingId);
  const earlier = findRecord(account, id);
  if (earlier && !earlier.released) {
    if (earlier.startsAt === slot.startsAt && earlier.endsAt === slot.endsAt) return account;
    throw conflict(
      'BOOKING_ID_TAKEN',
      'This bookingId is already booked for another time. Release it first, or use another id.',
    );
  }
  const [source] = creditSources(account, facts);
  if (!source)
    throw conflict('NO_CREDIT', 'There is no credit to book with. Buy a class pack, or renew the membership.');

  const day = dateAt(slot.startsAt, facts.tenant.timeZone);
  const weekId = weekIdOf(account.member.id, day);
  const week: Week = findRecord(account, weekId) ?? { kind: 'week', version: 0, id: weekId, slots: [] };
  checkCaps(account, planOf(facts, source.planId), week, slot, day);

  const { spent, paidBy } = spendCredit(source, facts.today);
  return apply(
    withCredits(account, spent, facts),
    { kind: 'booking', version: earlier?.version ?? 0, id, bookingId, ...slot, ...paidBy, weekId, released: false },
    { ...week, slots: [...week.slots, { id, day, ...slot }] },
    event('BOOKING_MADE', { ...about(source, facts), bookingId, remainingCredits: remainingCredits(spent, facts) }),
  );
}

/** Returns the credit once, to where it came from, unless that period has ended. */
export function release(account: Account, booking: Booking, facts: Facts): Account {
  if (booking.released) return account;
  const source = creditSourceOf(account, booking.subscriptionId, facts);
  const week = recordOf(account, booking.weekId);
  const refilled = source && returnCredit(source, booking.periodNumber, facts.today);
  const paidBy = source ? about(source, facts) : { subscriptionId: booking.subscriptionId };
  return apply(
    refilled ? withCredits(account, refilled, facts) : account,
    { ...booking, released: true },
    { ...week, slots: week.slots.filter(({ id }) => id !== booking.id) },
    event('BOOKING_RELEASED', { ...paidBy, bookingId: booking.bookingId, creditReturned: Boolean(refilled) }),
  );
}

export function adjustCredits(
  account: Account,
  subscription: Subscription,
  amount: number,
  reason: string,
  facts: Facts,
): Account {
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'PAST_DUE', 'PAUSED');
  const allowance = allowanceOf(subscription, facts);
  const before = remainingCredits(subscription, facts);
  if (allowance === null || before === null)
    throw conflict('NO_CREDIT_LIMIT', 'This subscription does not count credits, so there are none to adjust.');
  if (before + amount < 0)
    throw conflict('NOT_ENOUGH_CREDITS', `Only ${before} credits are left. Take that many or fewer.`);
  // If the plan's credits were lowered below what is already used, the adjustment still counts from zero.
  const overdrawn = (periodOn(subscription, facts.today)?.creditsUsed ?? 0) - (allowance - before);
  const adjusted = event('CREDITS_ADJUSTED', {
    ...about(subscription, facts),
    amount,
    reason,
    remainingCredits: before + amount,
  });
  return apply(account, useCredits(subscription, -amount - overdrawn, facts.today), adjusted);
}
