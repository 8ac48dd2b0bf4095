import type { SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { addLogFields, withLogFields } from '../../lib/platform/log.ts';
import { openMessage, type Queue } from '../../lib/platform/queues.ts';
import type { Services } from '../../lib/platform/services.ts';
import type { FunctionDefinition, QueueTrigger } from './definition.ts';

type Work<Message> =
  | { handle(services: Services, message: Message): Promise<void> }
  /** Takes a batch's messages of one group together, which then succeed or fail together. */
  | { handleGroup(services: Services, messages: [Message, ...Message[]]): Promise<void> };

type QueueSpec<Message> = Pick<FunctionDefinition, 'name' | 'needs' | 'timeoutSeconds' | 'memoryMb'> &
  Omit<QueueTrigger, 'type' | 'queue'> & {
    queue: Queue<Message>;
    /** For a queue that another service fills, in a format of its own. */
    open?(body: string): Message;
  } & Work<Message>;

/** A worker. A message that throws is delivered again later, and does not hold up the rest of its batch. */
export function queueFunction<Message>(spec: QueueSpec<Message>): FunctionDefinition<SQSEvent, SQSBatchResponse> {
  const { name, needs, timeoutSeconds, memoryMb, queue, batchSize, maxConcurrency, maxReceives, whenStuck } = spec;

  const open = spec.open ?? openMessage<Message>;

  function unitOfWork({ body, messageId }: SQSRecord): string {
    try {
      return 'handleGroup' in spec ? queue.groupOf(open(body)) : messageId;
    } catch {
      return messageId;
    }
  }

  async function failuresOf(services: Services, records: SQSRecord[]) {
    try {
      const messages = records.map(({ body }) => open(body)) as [Message, ...Message[]];
      addLogFields({ tenantId: (messages[0] as { tenantId?: string } | null)?.tenantId });
      await ('handleGroup' in spec ? spec.handleGroup(services, messages) : spec.handle(services, messages[0]));
      return [];
    } catch (error) {
      services.log.error('A message failed and will be delivered again', error, { queue: queue.name });
      return records.map(({ messageId }) => ({ itemIdentifier: messageId }));
    }
  }

  return {
    name,
    needs,
    timeoutSeconds,
    memoryMb,
    trigger: { type: 'queue', queue, batchSize, maxConcurrency, maxReceives, whenStuck },
    createHandler: (services) => async (event, context) => {
      const units = [...Map.groupBy(event.Records, unitOfWork).values()];
      const failures = units.map((records) =>
        withLogFields({ requestId: context.awsRequestId, messageId: records[0]?.messageId }, () =>
          failuresOf(services, records),
        ),
      );
      return { batchItemFailures: (await Promise.all(failures)).flat() };
    },
  };
}
