import { importQueue } from '../lib/use-cases/imports/import-queue.ts';
import { importRoutes } from './api/imports.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** On its own so that no other function carries the parsers. Its memory is set for the processor that comes with it. */
export const definition = apiFunction({
  name: 'import-api',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list'], sendsTo: [importQueue] },
  memoryMb: 1769,
  routes: importRoutes,
});
export const handler = deployed(definition);
