import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';

export type DueMessage =
  | { tenantId: TenantId; memberId: Id<'mem'> }
  /** Every member of a plan, a page at a time, after a change to the plan that they must hear of. */
  | { tenantId: TenantId; planId: Id<'plan'>; cursor?: string };

export const dueQueue: Queue<DueMessage> = { name: 'due', groupOf: ({ tenantId }) => tenantId };
