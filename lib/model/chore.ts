import type { CalendarDate } from '../platform/calendar.ts';
import type { Account } from './account.ts';

/** Something that Dues does to a subscription by itself once a day has come. Running it takes it off the agenda. */
export interface Chore {
  on: CalendarDate;
  /** A `CALENDAR` chore only writes down what the dates already mean, so any request may run it. */
  type: 'CALENDAR' | 'NOTICE' | 'BILLING';
  sweep?: Sweep;
  run(account: Account): Account;
}

export type Sweep = 'renewal' | 'cancellation';
