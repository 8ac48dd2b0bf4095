import type { Profile } from '../../model/member.ts';
import type { CalendarDate, Duration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { FieldError } from '../../platform/refusal.ts';
import type { membershipStatus } from './words.ts';

/** What a row says of a membership. Null is what it leaves unsaid, and amounts are in major units. */
export interface Stated {
  planName: string;
  status: NonNullable<ReturnType<typeof membershipStatus>> | null;
  start: CalendarDate | null;
  end: CalendarDate | 'NEVER' | null;
  memberSince: CalendarDate | null;
  paid: number | null;
  planPrice: number | null;
  /** Those that its currency column or sign can stand for. */
  currencies: Currency[];
  duration: Duration | null;
  lifetime: boolean | null;
  autoRenew: boolean | null;
}

export interface Row {
  line: number;
  profile: Profile;
  /** The member's id in the club that Dues exported them from. It tells namesakes apart. */
  exportedId: string | null;
  stated: Stated | null;
  stripeCustomerId: string | null;
  stripeSubscriptionId: string | null;
  errors: FieldError[];
}
