import { Store } from '../lib/platform/table/store.ts';
import { recount, totalsQueue } from '../lib/totals/keep-totals.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'totals-worker',
  queue: totalsQueue,
  whenStuck: 'Members notice nothing. Staff see stale member counts and reports.',
  needs: { table: [...READ, 'PutItem'] },
  timeoutSeconds: 60,
  // Few workers with large batches keep a tenant's totals from becoming a hot item.
  batchSize: 100,
  maxConcurrency: 2,
  maxReceives: 10,
  handleGroup: ({ table }, messages) =>
    recount(
      new Store(table, messages[0].tenantId),
      messages.map(({ key }) => key),
    ),
});
export const handler = deployed(definition);
