import { DeleteCommand, PutCommand, TransactWriteCommand, type TransactWriteCommandInput } from '@aws-sdk/lib-dynamodb';
import { backOff } from '../backoff.ts';
import type { TenantId } from '../ids.ts';
import { Refusal } from '../refusal.ts';
import { type Collection, type Document, itemKey, locate, toItem } from './collection.ts';
import type { Table } from './reads.ts';

type Action = NonNullable<TransactWriteCommandInput['TransactItems']>[number];

/** One step of a commit. It has no key until a store, which is bound to a tenant, carries it out. */
export type Write = (tenantId: TenantId, TableName: string) => Action;

/** Someone else changed what this commit was decided on. Nothing was written. */
export class WriteConflict extends Error {}

function atVersionRead({ version }: Document) {
  return version === 0
    ? { ConditionExpression: 'attribute_not_exists(pk)' }
    : { ConditionExpression: 'version = :read', ExpressionAttributeValues: { ':read': version } };
}

export function put<Doc extends Document & Ref, Ref>(collection: Collection<Doc, Ref>, doc: Doc): Write {
  return (tenantId, TableName) => ({
    Put: { TableName, Item: toItem(tenantId, collection, doc), ...atVersionRead(doc) },
  });
}

export function remove<Doc extends Document & Ref, Ref>(collection: Collection<Doc, Ref>, doc: Doc): Write {
  return (tenantId, TableName) => ({
    Delete: { TableName, Key: itemKey(tenantId, locate(collection, doc)), ...atVersionRead(doc) },
  });
}

/** The document as it stands once `put` is committed. */
export const asStored = <Doc extends Document>(doc: Doc): Doc => ({ ...doc, version: doc.version + 1 });

const reasonsToTryAgain = [
  'ConditionalCheckFailed',
  'TransactionConflict',
  'ThrottlingError',
  'ProvisionedThroughputExceeded',
];

function isConflict(error: unknown): boolean {
  const { name, CancellationReasons = [] } = error as { name?: string; CancellationReasons?: { Code?: string }[] };
  if (name === 'ConditionalCheckFailedException' || name === 'TransactionConflictException') return true;
  const codes = CancellationReasons.flatMap(({ Code }) => (Code && Code !== 'None' ? [Code] : []));
  return codes.length > 0 && codes.every((code) => reasonsToTryAgain.includes(code));
}

export async function commitWrites({ client, name }: Table, tenantId: TenantId, writes: Write[]): Promise<void> {
  const actions = writes.map((write) => write(tenantId, name));
  const only = actions.length === 1 ? actions[0] : undefined;
  try {
    // A transaction costs double, so a lone write goes without one.
    if (only?.Put) await client.send(new PutCommand(only.Put));
    else if (only?.Delete) await client.send(new DeleteCommand(only.Delete));
    else if (actions.length > 0) await client.send(new TransactWriteCommand({ TransactItems: actions }));
  } catch (error) {
    throw isConflict(error) ? new WriteConflict('The items changed after they were read', { cause: error }) : error;
  }
}

const MOST_TRIES = 30;

/** Runs a load, decide and commit again for as long as others get in first. */
export async function retryOnConflict<T>(work: (tries: number) => Promise<T>): Promise<T> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    try {
      return await work(tries);
    } catch (error) {
      if (!(error instanceof WriteConflict)) throw error;
      await backOff(tries);
    }
  }
  throw new Refusal('unavailable', 'BUSY', 'Too many changes are being made to this at once. Try again.', {
    retryAfterSeconds: 1,
  });
}
