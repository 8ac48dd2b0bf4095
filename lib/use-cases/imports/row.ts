import type { Action, Membership, NamedPlan, Warning } from '../../model/import.ts';
import type { Details, Profile } from '../../model/member.ts';
import type { CalendarDate, Duration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
import type { FieldError } from '../../platform/refusal.ts';
import type { StatusMeaning } from './statuses.ts';

/** What a row says of a membership. Null is what it leaves unsaid, and amounts are in major units. */
export interface Stated {
  planName: string;
  status: StatusMeaning | null;
  start: CalendarDate | null;
  end: CalendarDate | 'NEVER' | null;
  /** The file calls `end` what is paid for, so it cannot be the end of a contract that is paid by instalments. */
  endIsPaid: boolean;
  memberSince: CalendarDate | null;
  lastPayment: CalendarDate | null;
  trialEnd: CalendarDate | null;
  paid: number | null;
  /** `paid` is what they are billed each period. */
  paidRecurs: boolean;
  planPrice: number | null;
  /** Those that its currency column or sign can stand for. */
  currencies: Currency[];
  length: Duration | 'LIFETIME' | null;
  autoRenew: boolean | null;
  commitmentEnd: CalendarDate | null;
  noticeDays: number | null;
  earlyExitFee: number | null;
  /** Of someone who has left, or has given notice. */
  lastDay: CalendarDate | null;
  /** The file has a column of last days, so whoever has none is still a member. */
  listsLeavers: boolean;
}

export interface Row {
  line: number;
  profile: Profile;
  details: Partial<Details>;
  /** The member's id in the club that Dues exported them from. It tells namesakes apart. */
  exportedId: string | null;
  stated: Stated | null;
  stripeCustomerId: string | null;
  stripeSubscriptionId: string | null;
  /** The payer's member number, email or Dues id. The first that is found counts. */
  payerNames: string[];
  errors: FieldError[];
  warnings: Warning[];
}

export interface PreparedRow extends Row {
  action: Action;
  plan: NamedPlan | null;
  membership: Membership | null;
  twins: number;
  /** It is nobody, or `keptInstead` has the same person. */
  leftOut: boolean;
  keptInstead?: PreparedRow;
  payer: PreparedRow | Id<'mem'> | null;
}

export function fail(row: PreparedRow, error: FieldError): void {
  row.action = 'error';
  row.errors.push(error);
}
