import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import { makeId, sha256 } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import type { FieldError } from '../platform/refusal.ts';
import type { Actor } from './actor.ts';
import { SYSTEM } from './actor.ts';
import type { Details, Profile } from './member.ts';
import type { Plan } from './plan.ts';
import type { SubscriptionStatus } from './subscription.ts';

export const ACTIONS = ['create', 'skip', 'error'] as const;

export type Action = (typeof ACTIONS)[number];

/** Counts of rows. `warning` is those that have any, whatever their action. */
export type Summary = Record<Action | 'warning', number>;

export const WARNING_CAUSES = [
  'UNREAD_COLUMN',
  'ASSUMED_END',
  'ASSUMED_LENGTH',
  'ASSUMED_PRICE',
  'ASSUMED_STATUS',
  'CANCELLED_WITH_TIME_LEFT',
  'ASSUMED_FREEZE',
  'DEBT_LEFT_BEHIND',
  'OTHER_PRICE',
  'OTHER_LENGTH',
  'NO_PLAN',
  'SECOND_ROW',
  'ASSUMED_NAME',
  'VALUE_LEFT_OUT',
  'NOT_A_MEMBER',
] as const;
export type WarningCause = (typeof WARNING_CAUSES)[number];

/** Something that was assumed of a row. `field` is the one of its member that may be wrong. */
export interface Warning extends FieldError {
  cause: WarningCause;
  /** The header of a column that was not read. */
  column?: string;
}

export interface WarningGroup {
  cause: WarningCause;
  column: string | null;
  count: number;
  /** The first few. `example` is the first one's message. */
  lines: number[];
  example: string;
  remedy: string;
}

/** What a club can check against its old system. */
export interface Outlook {
  withAccess: number;
  withoutAccess: number;
  monthlyRevenue: { currency: Currency; amount: Minor }[];
}

/** The plan that a membership type stands for. It has no id when the import must make it. */
export interface NamedPlan extends Pick<Plan, 'name' | 'type' | 'duration' | 'price' | 'currency'> {
  id: Id<'plan'> | null;
}

/** `twins` is how many other people in the file could be taken for this one. */
export type Candidate = { profile: Profile; stripeCustomerId: string | null; twins: number };

/** A membership with everything that its row left unsaid worked out. */
export interface Membership {
  status: Exclude<SubscriptionStatus, 'PAST_DUE' | 'DEBT'> | null;
  autoRenew: boolean | null;
  start: CalendarDate;
  end: CalendarDate | null;
  commitmentEnd?: CalendarDate | null;
  noticeDays?: number | null;
  earlyExitFee?: Minor | null;
  /** Of someone who has given notice. */
  lastDay?: CalendarDate | null;
  anchorDay: number;
  memberSince: CalendarDate;
  paid: Minor;
}

export const IMPORT_STATUSES = ['QUEUED', 'RUNNING', 'DONE', 'UNDOING', 'UNDONE'] as const;

export const ROWS_PER_CHUNK = 100;

export interface Import {
  kind: 'import';
  version: number;
  id: Id<'imp'>;
  status: (typeof IMPORT_STATUSES)[number];
  fileName: string | null;
  /** What the dry run would say, corrected as each chunk finishes. */
  summary: Omit<Summary, 'warning'> & Partial<Summary>;
  /** Format 1 has neither of these, nor a count of warnings. */
  warnings?: WarningGroup[];
  outlook?: Outlook;
  plans: NamedPlan[];
  unusedColumns: string[];
  chunkCount: number;
  /** The chunks that the run, or else the undo, has finished. */
  finished: number[];
  rowsDone: number;
  keptCount: number;
  /** The plans of members whom the undo kept, and at its end the imported plans that it left. */
  keptPlanIds: Id<'plan'>[];
  createdAt: Instant;
}

export interface NewMember extends Candidate {
  line: number;
  /** `plan` is a position in the import's plans. */
  membership: (Membership & { plan: number }) | null;
  stripeSubscriptionId: string | null;
  /** How many earlier rows have this email. The first is the one who signs in. */
  relatives: number;
  details?: Partial<Details>;
  warnings?: Warning[];
  /** A member of the club, or one whom an earlier row of the same chunk makes. */
  payerId?: Id<'mem'> | undefined;
}

export interface Problem {
  line: number;
  /** A member can be made in spite of an error about their Stripe subscription. */
  action: Action;
  errors: FieldError[];
  warnings?: Warning[] | undefined;
}

export interface KeptMember {
  id: Id<'mem'>;
  firstName: string;
  lastName: string;
}

/** Ids follow from the import, so a repeated message finds its own work, and an undo needs no list of it. */
export const importedId = <Prefix extends string>(
  prefix: Prefix,
  tenantId: TenantId,
  id: Id<'imp'>,
  position: number,
) => makeId(prefix, tenantId, sha256(`${id} ${prefix} ${position}`).slice(0, 16));

/** It marks the import's own commits, so that any other is a change made since. */
export const importActor = (id: Id<'imp'>): Actor => ({ ...SYSTEM, id });
