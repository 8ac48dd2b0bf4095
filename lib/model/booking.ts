import { addDays, type CalendarDate, type Instant, mondayOf } from '../platform/calendar.ts';
import { type Id, memberRecordId, sha256 } from '../platform/ids.ts';

export interface Slot {
  startsAt: Instant;
  endsAt: Instant;
}

/** One credit spent under the caller's own id. */
export interface Booking extends Slot {
  kind: 'booking';
  version: number;
  id: Id<'book'>;
  bookingId: string;
  subscriptionId: Id<'sub'>;
  /** Which of the subscription's periods paid, counted from its first. */
  periodNumber: number;
  weekId: Id<'week'>;
  released: boolean;
}

/** A member's bookings that start in one week, Monday to Sunday in the tenant's time. The caps are checked against it. */
export interface Week {
  kind: 'week';
  version: number;
  id: Id<'week'>;
  slots: (Slot & { id: Id<'book'>; day: CalendarDate })[];
}

export const bookingRecordId = (memberId: Id<'mem'>, bookingId: string) =>
  memberRecordId('book', memberId, sha256(bookingId).slice(0, 32));

export function weekIdOf(memberId: Id<'mem'>, day: CalendarDate): Id<'week'> {
  return memberRecordId('week', memberId, mondayOf(day));
}

/** A booking lasts under a week, so only these weeks can hold one that overlaps it. */
export const weeksAround = (memberId: Id<'mem'>, day: CalendarDate) =>
  [-7, 0, 7].map((days) => weekIdOf(memberId, addDays(day, days)));
