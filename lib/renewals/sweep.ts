import { elapsed, HOUR } from '../platform/calendar.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import type { Queue } from '../platform/queues.ts';
import type { Services } from '../platform/services.ts';
import { forEachDue, type Sweep } from '../tenants/directory.ts';

export type DueMessage =
  | { tenantId: TenantId; memberId: Id<'mem'> }
  /** Every member of a plan, a page at a time, after a change to the plan that they must hear of. */
  | { tenantId: TenantId; planId: Id<'plan'>; cursor?: string };

export const dueQueue: Queue<DueMessage> = { name: 'due', groupOf: ({ tenantId }) => tenantId };

/** Longer than a Checkout page stays open, which is the longest that work waits in the ordinary way. */
const OVERDUE_AFTER = 26 * HOUR;

/** Queues every member with work due. It decides nothing, so sweeps may overlap or repeat. */
export async function sweep(services: Services, name: Sweep): Promise<void> {
  const now = services.now();
  let overdue = 0;
  await forEachDue(services.table, name, now, async (due) => {
    overdue += due.filter(({ dueAt }) => elapsed(dueAt, now) > OVERDUE_AFTER).length;
    await services.enqueue(
      dueQueue,
      due.map(({ tenantId, memberId }) => ({ tenantId, memberId })),
    );
  });
  services.log.count('OverdueMembers', overdue);
  services.log.count(name === 'renewal' ? 'RenewalSweeps' : 'CancellationSweeps');
}
