import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import { makeId, sha256 } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import type { FieldError } from '../platform/refusal.ts';
import type { Actor } from './actor.ts';
import { SYSTEM } from './actor.ts';
import type { Profile } from './member.ts';
import type { Plan } from './plan.ts';
import type { SubscriptionStatus } from './subscription.ts';

export const ACTIONS = ['create', 'skip', 'error'] as const;

export type Summary = Record<(typeof ACTIONS)[number], number>;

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
  summary: Summary;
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
  /** A member of the club, or one whom an earlier row of the same chunk makes. */
  payerId?: Id<'mem'> | undefined;
}

export interface Problem {
  line: number;
  /** A member can be made with a warning about their Stripe subscription. */
  action: 'create' | 'error';
  errors: FieldError[];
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
