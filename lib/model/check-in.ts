import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';

export const ADMISSIONS = ['MEMBERSHIP', 'LIMITED', 'PACK', 'OVERRIDE'] as const;
export const DENIALS = [
  'OWING',
  'FROZEN',
  'NOT_STARTED',
  'EXPIRED',
  'CANCELLED',
  'NO_CREDIT',
  'NO_MEMBERSHIP',
  'UNKNOWN_PASS',
  'REPLACED_PASS',
  'FOREIGN_PASS',
] as const;

export type Denial = (typeof DENIALS)[number];
export type CheckInReason = (typeof ADMISSIONS)[number] | Denial;

/** Someone at the door, let in or not. One that was let in and not undone is a visit. */
export interface CheckIn {
  kind: 'checkIn';
  version: number;
  id: Id<'vis'>;
  at: Instant;
  /** By the club's clock at the time. */
  day: CalendarDate;
  hour: number;
  reason: CheckInReason;
  /** The subscription whose credit it spent, and which of its periods. */
  subscriptionId: Id<'sub'> | null;
  periodNumber: number | null;
  undoneAt: Instant | null;
}

export const isAdmitted = ({ reason }: CheckIn): boolean => ADMISSIONS.some((admission) => admission === reason);

export const isVisit = (checkIn: CheckIn): boolean => isAdmitted(checkIn) && !checkIn.undoneAt;

/** How many of a day's visits, in each hour, were by people who have since been erased. It keeps the totals whole. */
export interface ErasedVisits {
  kind: 'erasedVisits';
  version: number;
  day: CalendarDate;
  byHour: Record<number, number>;
}
