import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient, GetCommand } from '@aws-sdk/lib-dynamodb';

// The least that a function with a table can be: the document client, and one GetItem.

let client;

export async function handler({ Key }) {
  client ??= DynamoDBDocumentClient.from(new DynamoDBClient());
  const { Item } = await client.send(new GetCommand({ TableName: process.env.TABLE_NAME, Key, ConsistentRead: true }));
  return { statusCode: 200, body: JSON.stringify(Item) };
}
