import type { Sweep } from '../../model/chore.ts';
import { elapsed, HOUR } from '../../platform/calendar.ts';
import type { Services } from '../../platform/services.ts';
import { forEachDue } from '../../store/directory.ts';
import { dueQueue } from './due-queue.ts';
import { startUpgrades } from './start-upgrades.ts';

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
  if (name === 'renewal') await startUpgrades(services);
  services.log.count('OverdueMembers', overdue);
  services.log.count(name === 'renewal' ? 'RenewalSweeps' : 'CancellationSweeps');
}
