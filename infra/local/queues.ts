import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import type { SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { type BuildAppOptions, buildApp } from 'fauxqs';
import { type FunctionDefinition, type QueueTrigger, visibilitySeconds } from '../../functions/wiring/definition.ts';
import { awsAt, HOST, portOf, REGION, urlAt } from './loopback.ts';
import type { Poller } from './pump.ts';

type Stores = NonNullable<BuildAppOptions['stores']>;

const ACCOUNT = '000000000000';
const arnOf = (name: string) => `arn:aws:sqs:${REGION}:${ACCOUNT}:${name}`;
const storedUrlOf = (name: string) => `http://sqs.${REGION}.localhost/${ACCOUNT}/${name}`;

/** fauxqs offers persistence only through a starter that listens on every interface, so its parts are put together here. */
async function openStores(folder: string | null) {
  const part = (path: string) => import(new URL(path, import.meta.resolve('fauxqs')).href);
  const [{ SqsStore }, { SnsStore }, { S3Store }] = await Promise.all(
    ['sqs/sqsStore.js', 'sns/snsStore.js', 's3/s3Store.js'].map(part),
  );
  const stores: Stores = { sqsStore: new SqsStore(), snsStore: new SnsStore(), s3Store: new S3Store() };
  if (folder) {
    const persistence = new (await part('persistence.js')).PersistenceManager(folder);
    // This method breaks fauxqs's own schema. Without it a message stays in flight on disk, until a restart releases it.
    persistence.updateMessageReady = () => {};
    persistence.loadSqsAndSns(stores.sqsStore, stores.snsStore);
    for (const holder of [stores.sqsStore, ...stores.sqsStore.allQueues()]) holder.persistence = persistence;
  }
  return stores;
}

export type QueueHandler = (event: SQSEvent) => Promise<SQSBatchResponse>;

export async function startQueues(folder: string | null) {
  const stores = await openStores(folder);
  const { sqsStore } = stores;
  const app = buildApp({ logger: false, defaultRegion: REGION, stores });
  await app.listen({ host: HOST, port: 0 });
  const endpoint = urlAt(portOf(app.server));
  const ensure = (name: string, attributes: Record<string, string>) =>
    sqsStore.getQueueByName(name) ?? sqsStore.createQueue(name, storedUrlOf(name), arnOf(name), attributes);

  /** Makes the function's queue, and stands in for Lambda's poller. Each call says whether there was anything to do. */
  function poller(definition: FunctionDefinition, trigger: QueueTrigger, handle: QueueHandler): Poller {
    const { name } = trigger.queue;
    const deadLetters = ensure(`${name}-dead`, {});
    const queue = ensure(name, {
      VisibilityTimeout: String(visibilitySeconds(definition)),
      RedrivePolicy: JSON.stringify({ deadLetterTargetArn: deadLetters.arn, maxReceiveCount: trigger.maxReceives }),
    });

    function takeBatch(): SQSRecord[] {
      const records: SQSRecord[] = [];
      while (records.length < trigger.batchSize) {
        const messages = queue.dequeue(trigger.batchSize - records.length, undefined, () => deadLetters);
        if (messages.length === 0) break;
        records.push(
          ...messages.map(
            (m) =>
              ({
                messageId: m.MessageId,
                receiptHandle: m.ReceiptHandle,
                body: m.Body,
                eventSourceARN: queue.arn,
              }) as SQSRecord,
          ),
        );
      }
      return records;
    }

    async function work(Records = takeBatch()): Promise<boolean> {
      if (Records.length === 0) return false;
      const { batchItemFailures } = await handle({ Records });
      for (const { messageId, receiptHandle } of Records) {
        if (!batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === messageId))
          queue.deleteMessage(receiptHandle);
      }
      return true;
    }

    if (!definition.needs.posts)
      return async () =>
        (await Promise.all(Array.from({ length: trigger.maxConcurrency }, () => work()))).includes(true);

    // This one waits on other people's servers, so the rest of the runtime goes on meanwhile.
    let busy = 0;
    return async (aside) => {
      while (busy < trigger.maxConcurrency) {
        const Records = takeBatch();
        if (Records.length === 0) break;
        busy++;
        aside(work(Records).finally(() => busy--));
      }
      return false;
    };
  }

  const urlOf = (name: string) => `${endpoint}/${ACCOUNT}/${name}`;
  return {
    endpoint,
    poller,
    urlOf,
    /** Puts a message in a queue as it is, as another AWS service would. */
    async deliver(name: string, MessageBody: string) {
      const client = new SQSClient({ ...awsAt(endpoint), useQueueUrlAsEndpoint: false });
      await client.send(new SendMessageCommand({ QueueUrl: urlOf(name), MessageBody }));
    },
    /** Ends every retry delay, as the passing of time would. */
    release() {
      for (const queue of sqsStore.allQueues()) {
        for (const handle of [...queue.inflightMessages.keys()]) queue.changeVisibility(handle, 0);
        for (const message of queue.delayedMessages) message.delayUntil = undefined;
      }
    },
    /** The bodies of the messages in a queue, waiting or in flight. */
    bodiesIn(name: string): string[] {
      const { ready = [], delayed = [], inflight = [] } = sqsStore.inspectQueue(name)?.messages ?? {};
      return [...ready, ...delayed, ...inflight.map(({ message }) => message)].map(({ body }) => body);
    },
    async stop() {
      app.server.closeAllConnections();
      await app.close();
    },
  };
}

export type Queues = Awaited<ReturnType<typeof startQueues>>;
