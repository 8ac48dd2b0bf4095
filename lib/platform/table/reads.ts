import { BatchGetCommand, type DynamoDBDocumentClient, GetCommand, QueryCommand } from '@aws-sdk/lib-dynamodb';
import { backOff } from '../backoff.ts';
import { batchesOf } from '../batches.ts';
import type { Item, ItemKey } from './collection.ts';
import { type IndexName, tableLayout } from './layout.ts';

export interface Table {
  client: DynamoDBDocumentClient;
  name: string;
}

export const keyText = ({ pk, sk }: ItemKey): string => `${pk}##${sk}`;

async function readBatch({ client, name }: Table, keys: ItemKey[]): Promise<Item[]> {
  if (keys.length === 1) {
    const { Item } = await client.send(new GetCommand({ TableName: name, Key: keys[0], ConsistentRead: true }));
    return Item ? [Item as Item] : [];
  }
  const items: Item[] = [];
  for (let left = keys, tries = 0; left.length > 0; tries++) {
    if (tries > 10) throw new Error('The table left keys unprocessed too many times');
    if (tries > 0) await backOff(tries);
    const reply = await client.send(
      new BatchGetCommand({ RequestItems: { [name]: { Keys: left, ConsistentRead: true } } }),
    );
    items.push(...((reply.Responses?.[name] ?? []) as Item[]));
    left = (reply.UnprocessedKeys?.[name]?.Keys ?? []) as ItemKey[];
  }
  return items;
}

/** Consistent reads, answered in the order asked. */
export async function readItems(table: Table, keys: ItemKey[]): Promise<(Item | null)[]> {
  if (keys.length === 0) return [];
  const distinct = [...new Map(keys.map(({ pk, sk }) => [keyText({ pk, sk }), { pk, sk }])).values()];
  const batches = await Promise.all(batchesOf(100, distinct).map((batch) => readBatch(table, batch)));
  const byKey = new Map(batches.flat().map((item) => [keyText(item), item]));
  return keys.map((key) => byKey.get(keyText(key)) ?? null);
}

export interface Range {
  index?: IndexName;
  partition: string;
  /** Bounds on the sort key, both inclusive. */
  from?: string;
  to?: string;
  descending?: boolean;
  pageSize?: number;
}

/** Yields a range of one partition page by page. Reads of the table are consistent; an index gives keys, and lags. */
export async function* readRange({ client, name }: Table, range: Range): AsyncGenerator<Item[]> {
  const { index, partition, from, to } = range;
  if (from && to && Buffer.compare(Buffer.from(from), Buffer.from(to)) > 0) return;
  const keys = index ? tableLayout.indexes[index] : tableLayout.keys;
  const bounds = from && to ? 'BETWEEN :from AND :to' : from ? '>= :from' : to ? '<= :to' : null;
  let start: Record<string, unknown> | undefined;
  do {
    const page = await client.send(
      new QueryCommand({
        TableName: name,
        IndexName: index,
        ConsistentRead: !index,
        KeyConditionExpression: `${keys.partition} = :partition${bounds ? ` AND ${keys.sort} ${bounds}` : ''}`,
        ExpressionAttributeValues: {
          ':partition': partition,
          ...(from && { ':from': from }),
          ...(to && { ':to': to }),
        },
        ScanIndexForward: !range.descending,
        Limit: range.pageSize,
        ExclusiveStartKey: start,
      }),
    );
    yield (page.Items ?? []) as Item[];
    start = page.LastEvaluatedKey;
  } while (start);
}
