import { deliverMail } from '../lib/use-cases/mail/deliver.ts';
import { mailQueue } from '../lib/use-cases/mail/mail-queue.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'mail-worker',
  queue: mailQueue,
  whenStuck: 'Members are missing receipts, reminders or notices of a failed payment.',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], mail: true },
  timeoutSeconds: 30,
  batchSize: 10,
  maxConcurrency: 2,
  // SES's daily quota can hold mail back for a day, which is 480 deliveries three minutes apart.
  maxReceives: 600,
  handle: deliverMail,
});
export const handler = deployed(definition);
