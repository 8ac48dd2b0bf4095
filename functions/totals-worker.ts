import { Store } from '../lib/store/store.ts';
import { recount } from '../lib/use-cases/totals/keep-totals.ts';
import { continueRebuild, sourcesOf, startRebuild } from '../lib/use-cases/totals/rebuild.ts';
import { totalsQueue } from '../lib/use-cases/totals/totals-queue.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'totals-worker',
  queue: totalsQueue,
  whenStuck: 'Members notice nothing. Staff see stale member counts and reports.',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list'] },
  timeoutSeconds: 60,
  // Few workers with large batches keep a tenant's totals from becoming a hot item.
  batchSize: 100,
  maxConcurrency: 2,
  maxReceives: 10,
  async handleGroup(services, messages) {
    const store = new Store(services.table, messages[0].tenantId);
    const sources = messages.map((work) => {
      if ('memberId' in work) return sourcesOf(store, work.memberId);
      return 'key' in work ? [work.key] : [];
    });
    await recount(store, (await Promise.all(sources)).flat());

    const steps = messages.flatMap((work) => ('rebuild' in work ? [work.rebuild] : []));
    if (steps.includes('START')) await startRebuild(services, store);
    else if (steps.length > 0) await continueRebuild(services, store);
  },
});
export const handler = deployed(definition);
