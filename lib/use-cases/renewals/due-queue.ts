import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';

/** Members, a page at a time, after a change that they must hear of. */
export interface Wake {
  tenantId: TenantId;
  /** Those who hold the plan, or with null every live subscription. */
  planId: Id<'plan'> | null;
  /** Those who are waiting to move to it instead. */
  waiters?: true;
  cursor?: string;
}

/** The accounts that an older release stored, a page at a time. */
export interface Upgrade {
  tenantId: TenantId;
  upgrade: true;
  cursor?: string;
  /** An account on an earlier page could not be opened. */
  incomplete?: boolean;
}

/** A payer and their dependants, after a change to one of them that bears on the others. */
export interface WakeFamily {
  tenantId: TenantId;
  payerId: Id<'mem'>;
}

export type DueMessage = { tenantId: TenantId; memberId: Id<'mem'>; woken?: true } | Wake | WakeFamily | Upgrade;

export const dueQueue: Queue<DueMessage> = { name: 'due', groupOf: ({ tenantId }) => tenantId };
