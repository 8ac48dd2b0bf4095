import { DUE_WORKERS } from '../lib/use-cases/payments/stripe-budget.ts';
import { dueQueue } from '../lib/use-cases/renewals/due-queue.ts';
import { doDueWork } from '../lib/use-cases/renewals/due-work.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'due-worker',
  queue: dueQueue,
  whenStuck: 'Some members are not being renewed, reminded or cancelled. They keep their access meanwhile.',
  needs: {
    table: [...READ, 'Query', 'PutItem', 'DeleteItem'],
    indexes: ['list', 'group'],
    sendsTo: [dueQueue],
    stripe: true,
  },
  timeoutSeconds: 120,
  batchSize: 10,
  maxConcurrency: DUE_WORKERS,
  maxReceives: 4,
  handle: doDueWork,
});
export const handler = deployed(definition);
