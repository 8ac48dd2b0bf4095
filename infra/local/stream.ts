import {
  DescribeStreamCommand,
  DynamoDBStreamsClient,
  GetRecordsCommand,
  GetShardIteratorCommand,
} from '@aws-sdk/client-dynamodb-streams';
import type { AttributeValue, DynamoDBBatchResponse, DynamoDBRecord, DynamoDBStreamEvent } from 'aws-lambda';
import type { Journal } from './journal.ts';
import { awsAt } from './loopback.ts';

export type StreamHandler = (event: DynamoDBStreamEvent) => Promise<DynamoDBBatchResponse>;

/** DynamoDB Local's stream writes an empty map as `{}`, where DynamoDB writes `{M: {}}`. */
function mended(value: AttributeValue): AttributeValue {
  if (value.L) return { L: value.L.map(mended) };
  const isScalar = ['S', 'N', 'BOOL', 'NULL', 'B'].some((type) => type in value);
  return isScalar ? value : { M: mendedImage(value.M ?? {}) };
}

const mendedImage = (image: Record<string, AttributeValue>) =>
  Object.fromEntries(Object.entries(image).map(([name, value]) => [name, mended(value)]));

function asLambdaSeesIt({ dynamodb, ...record }: DynamoDBRecord): DynamoDBRecord {
  const { OldImage, NewImage } = dynamodb ?? {};
  return {
    ...record,
    dynamodb: { ...dynamodb, OldImage: OldImage && mendedImage(OldImage), NewImage: NewImage && mendedImage(NewImage) },
  };
}

const STALE_ITERATOR = ['ExpiredIteratorException', 'TrimmedDataAccessException'];

/** Stands in for Lambda's stream poller. Each call hands over what is new, and says whether there was anything. */
export function streamPoller(
  endpoint: string,
  StreamArn: string,
  journal: Journal,
  handle: StreamHandler,
): () => Promise<boolean> {
  const client = new DynamoDBStreamsClient(awsAt(endpoint));
  const checkpoints = journal.shelf<string>('stream');
  /** Null for a shard that is closed and read to its end. */
  const iterators = new Map<string, string | null | undefined>();

  async function findShards() {
    const { StreamDescription } = await client.send(new DescribeStreamCommand({ StreamArn }));
    for (const { ShardId } of StreamDescription?.Shards ?? [])
      if (ShardId && !iterators.has(ShardId)) iterators.set(ShardId, undefined);
  }

  async function iteratorFor(ShardId: string) {
    const SequenceNumber = checkpoints.get(ShardId);
    const ShardIteratorType = SequenceNumber ? 'AFTER_SEQUENCE_NUMBER' : 'TRIM_HORIZON';
    return (await client.send(new GetShardIteratorCommand({ StreamArn, ShardId, ShardIteratorType, SequenceNumber })))
      .ShardIterator;
  }

  async function pollShard(shard: string): Promise<boolean> {
    const ShardIterator = iterators.get(shard) ?? (await iteratorFor(shard));
    const { Records = [], NextShardIterator = null } = await client.send(
      new GetRecordsCommand({ ShardIterator, Limit: 500 }),
    );
    const last = Records.at(-1)?.dynamodb?.SequenceNumber;
    if (last) {
      const { batchItemFailures } = await handle({ Records: (Records as DynamoDBRecord[]).map(asLambdaSeesIt) });
      if (batchItemFailures.length > 0) return false;
      checkpoints.set(shard, last);
    }
    iterators.set(shard, NextShardIterator);
    if (NextShardIterator === null) await findShards();
    return last !== undefined;
  }

  return async () => {
    if (iterators.size === 0) await findShards();
    let busy = false;
    for (const [shard, iterator] of iterators) {
      if (iterator === null) continue;
      const progressed = await pollShard(shard).catch((error: Error) => {
        if (!STALE_ITERATOR.includes(error.name)) throw error;
        if (error.name === 'TrimmedDataAccessException') checkpoints.delete(shard);
        iterators.set(shard, undefined);
        return true;
      });
      busy ||= progressed;
    }
    return busy;
  };
}
