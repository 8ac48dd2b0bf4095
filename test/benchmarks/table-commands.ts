import {
  BatchGetCommand,
  DeleteCommand,
  GetCommand,
  PutCommand,
  QueryCommand,
  TransactWriteCommand,
} from '@aws-sdk/lib-dynamodb';

/** The bundles are minified, so a command is told by its input. */
export function commandFor({ TransactItems, RequestItems, KeyConditionExpression, Item, ConsistentRead }) {
  if (TransactItems) return TransactWriteCommand;
  if (RequestItems) return BatchGetCommand;
  if (KeyConditionExpression) return QueryCommand;
  return Item ? PutCommand : ConsistentRead ? GetCommand : DeleteCommand;
}

export const onOtherTable = (input, from, to) => JSON.parse(JSON.stringify(input).replaceAll(from, to));

/** A write that lost a race in the recording may lose it in the replay too. */
export const unlessLostRace = (error) => /Cancel|Conditional/.test(error.name) || Promise.reject(error);
