import { handleWebhook } from '../lib/use-cases/webhooks/handle.ts';
import { webhookQueue } from '../lib/use-cases/webhooks/receive.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'webhook-worker',
  queue: webhookQueue,
  whenStuck:
    'Members who paid wait up to an hour for access. Card changes, dashboard refunds and disputes go unrecorded.',
  needs: { table: [...READ, 'Query', 'PutItem'], indexes: ['directory'], stripe: true },
  timeoutSeconds: 60,
  batchSize: 10,
  maxConcurrency: 5,
  maxReceives: 10,
  handle: handleWebhook,
});
export const handler = deployed(definition);
