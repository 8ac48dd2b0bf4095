import { importQueue } from '../lib/use-cases/imports/import-queue.ts';
import { doImportWork } from '../lib/use-cases/imports/run-import.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'import-worker',
  queue: importQueue,
  whenStuck: 'An import or its undo has stopped part of the way. Redrive the queue, and it carries on.',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], sendsTo: [importQueue], stripe: true },
  timeoutSeconds: 180,
  batchSize: 1,
  maxConcurrency: 2,
  maxReceives: 8,
  handle: doImportWork,
});
export const handler = deployed(definition);
