import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { BatchGetCommand, DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';

// The door check's reads, and nothing else of it.

let client;

export async function handler({ batches }) {
  client ??= DynamoDBDocumentClient.from(new DynamoDBClient());
  const RequestItems = (Keys) => ({ [process.env.TABLE_NAME]: { Keys, ConsistentRead: true } });
  for (const keys of batches) await client.send(new BatchGetCommand({ RequestItems: RequestItems(keys) }));
  return { statusCode: 200 };
}
