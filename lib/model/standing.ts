import type { CalendarDate } from '../platform/calendar.ts';
import type { Money } from '../platform/money.ts';

/** A member has the first of these that applies. */
export const STANDINGS = ['OWING', 'FROZEN', 'LEAVING', 'TRIAL', 'ACTIVE', 'LAPSED', 'NONE'] as const;
export type Standing = (typeof STANDINGS)[number];

/** What a member is listed and counted under. It is derived from the account, and stored by every commit. */
export interface Filing {
  standing: Standing;
  /** One amount for each currency. */
  owed: Money[];
  /** The last day of a membership that will not renew by itself. */
  expiresOn: CalendarDate | null;
  /** The day of the last visit of someone who is still expected to come. */
  lastSeenOn: CalendarDate | null;
  /** A seat on an active membership covers them. */
  seated?: true;
}
