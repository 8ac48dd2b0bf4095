import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { unmarshall } from '@aws-sdk/util-dynamodb';
import type { DynamoDBBatchResponse, DynamoDBRecord, DynamoDBStreamEvent } from 'aws-lambda';
import type { Item } from '../lib/platform/table/collection.ts';
import { mailQueue } from '../lib/use-cases/mail/mail-queue.ts';
import { outboundQueue } from '../lib/use-cases/outbound/outbound-queue.ts';
import { dueQueue } from '../lib/use-cases/renewals/due-queue.ts';
import { type ItemChange, queueEffects } from '../lib/use-cases/stream/effects.ts';
import { totalsQueue } from '../lib/use-cases/totals/totals-queue.ts';
import type { FunctionDefinition } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

const itemOf = (image: unknown) => (image ? (unmarshall(image as Record<string, AttributeValue>) as Item) : null);
const changeOf = ({ dynamodb }: DynamoDBRecord): ItemChange => ({
  before: itemOf(dynamodb?.OldImage),
  after: itemOf(dynamodb?.NewImage),
});

/** Only queues work, so that a slow or failing effect never holds up the stream. */
export const definition: FunctionDefinition<DynamoDBStreamEvent, DynamoDBBatchResponse> = {
  name: 'stream-router',
  trigger: { type: 'stream' },
  needs: { sendsTo: [mailQueue, totalsQueue, dueQueue, outboundQueue] },
  timeoutSeconds: 30,
  createHandler:
    (services) =>
    async ({ Records }, context) => {
      try {
        await queueEffects(services, Records.map(changeOf));
        return { batchItemFailures: [] };
      } catch (error) {
        services.log.error('Stream records could not be routed', error, { requestId: context.awsRequestId });
        return { batchItemFailures: [{ itemIdentifier: Records[0]?.dynamodb?.SequenceNumber ?? '' }] };
      }
    },
};
export const handler = deployed(definition);
