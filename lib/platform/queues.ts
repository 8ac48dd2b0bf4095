import type { SQSClientConfig } from '@aws-sdk/client-sqs';
import { backOff } from './backoff.ts';
import { batchesOf } from './batches.ts';
import { lazy } from './lazy.ts';
import { FORMAT, isKnownFormat } from './table/layout.ts';

/** A queue and the messages it carries. Messages hold ids, and workers reload. */
export interface Queue<Message> {
  name: string;
  /** Messages are shared fairly between groups, so one large tenant cannot hold up the others. */
  groupOf(message: Message): string;
  /** How many seconds a message should wait. It comes after 15 minutes at the latest, which is SQS's limit. */
  delayOf?(message: Message): number;
}

const LONGEST_DELAY_SECONDS = 900;

export type Enqueue = <Message>(queue: Queue<Message>, messages: Message[]) => Promise<void>;

/** SQS refuses some characters that users can type, and one such message would block the stream behind it. */
const inAscii = (json: string) =>
  json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function createEnqueue(config: SQSClientConfig, urlOf: (queueName: string) => string): Enqueue {
  const connect = lazy(async () => {
    const { SQSClient, SendMessageBatchCommand } = await import('@aws-sdk/client-sqs');
    return { client: new SQSClient(config), SendMessageBatchCommand };
  });

  async function sendBatch<Message>(queue: Queue<Message>, batch: Message[]) {
    const { client, SendMessageBatchCommand } = await connect();
    let Entries = batch.map((message, n) => ({
      Id: String(n),
      MessageBody: inAscii(JSON.stringify({ format: FORMAT, ...message })),
      MessageGroupId: queue.groupOf(message),
      DelaySeconds: queue.delayOf && Math.min(queue.delayOf(message), LONGEST_DELAY_SECONDS),
    }));
    // Single entries can fail inside a successful reply.
    for (let tries = 0; tries < 4; tries++) {
      const { Failed = [] } = await client.send(new SendMessageBatchCommand({ QueueUrl: urlOf(queue.name), Entries }));
      Entries = Entries.filter((entry) => Failed.some(({ Id }) => Id === entry.Id));
      if (Entries.length === 0) return;
      await backOff(tries);
    }
    throw new Error(`The ${queue.name} queue did not take ${Entries.length} messages`);
  }

  return async (queue, messages) => {
    for (const round of batchesOf(10, batchesOf(10, messages))) {
      await Promise.all(round.map((batch) => sendBatch(queue, batch)));
    }
  };
}

export function openMessage<Message>(body: string): Message {
  const { format, ...message } = JSON.parse(body);
  if (!isKnownFormat(format)) throw new Error(`Cannot open a message in format ${format}`);
  return message;
}
