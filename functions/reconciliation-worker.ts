import { tendBooks } from '../lib/use-cases/books/tend-books.ts';
import { reconcile } from '../lib/use-cases/reconciliation/reconcile.ts';
import { reconcileQueue } from '../lib/use-cases/reconciliation/run.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'reconciliation-worker',
  queue: reconcileQueue,
  whenStuck: 'Members notice nothing yet. A payment or refund that Dues missed stays missed.',
  needs: {
    table: [...READ, 'Query', 'PutItem'],
    indexes: ['list', 'directory'],
    sendsTo: [reconcileQueue],
    stripe: true,
  },
  timeoutSeconds: 180,
  batchSize: 1,
  maxConcurrency: 5,
  maxReceives: 5,
  async handle(services, message) {
    await tendBooks(services, message);
    await reconcile(services, message);
  },
});
export const handler = deployed(definition);
