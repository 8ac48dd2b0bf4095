import { fanOut } from '../lib/use-cases/outbound/fan-out.ts';
import { outboundQueue } from '../lib/use-cases/outbound/outbound-queue.ts';
import { sendTries } from '../lib/use-cases/outbound/send.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

/** A receiver's failure is recorded and tried later. Only a fault of Dues's own fails a message. */
export const definition = queueFunction({
  name: 'outbound-worker',
  queue: outboundQueue,
  whenStuck: "Clubs' own systems, such as doors and mailing lists, are missing events.",
  needs: { table: [...READ, 'Query', 'PutItem'], sendsTo: [outboundQueue], posts: true },
  timeoutSeconds: 30,
  memoryMb: 256,
  batchSize: 10,
  maxConcurrency: 4,
  maxReceives: 20,
  async handleGroup(services, messages) {
    const [first, ...others] = messages.filter((message) => 'notice' in message);
    if (first) await fanOut(services, [first, ...others]);
    await sendTries(
      services,
      messages.filter((message) => 'dueAt' in message),
    );
  },
});
export const handler = deployed(definition);
