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

export type DueMessage = { tenantId: TenantId; memberId: Id<'mem'>; woken?: true } | Wake;

export const dueQueue: Queue<DueMessage> = { name: 'due', groupOf: ({ tenantId }) => tenantId };
