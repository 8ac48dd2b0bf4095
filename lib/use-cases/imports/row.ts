import type { Membership, NamedPlan, Summary } from '../../model/import.ts';
import type { Profile } from '../../model/member.ts';
import type { CalendarDate, Duration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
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
  commitmentEnd: CalendarDate | null;
  noticeDays: number | null;
  earlyExitFee: number | null;
  /** Of someone who has given notice. */
  lastDay: CalendarDate | null;
}

export interface Row {
  line: number;
  profile: Profile;
  /** The member's id in the club that Dues exported them from. It tells namesakes apart. */
  exportedId: string | null;
  stated: Stated | null;
  stripeCustomerId: string | null;
  stripeSubscriptionId: string | null;
  /** The payer's member number, email or Dues id. The first that is found counts. */
  payerNames: string[];
  errors: FieldError[];
}

export interface PreparedRow extends Row {
  action: keyof Summary;
  plan: NamedPlan | null;
  membership: Membership | null;
  twins: number;
  /** Another row has the same person. */
  repeats: boolean;
  payer: PreparedRow | Id<'mem'> | null;
}

export function fail(row: PreparedRow, error: FieldError): void {
  row.action = 'error';
  row.errors.push(error);
}
