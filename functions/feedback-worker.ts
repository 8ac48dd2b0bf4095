import { feedbackQueue, openFeedback, recordFeedback } from '../lib/use-cases/mail/feedback.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

export const definition = queueFunction({
  name: 'feedback-worker',
  queue: feedbackQueue,
  whenStuck: 'Addresses that bounced or complained go on getting mail, and staff are not shown that they did.',
  needs: { table: ['GetItem', 'PutItem'] },
  timeoutSeconds: 30,
  batchSize: 10,
  maxConcurrency: 2,
  maxReceives: 20,
  open: openFeedback,
  handle: recordFeedback,
});
export const handler = deployed(definition);
