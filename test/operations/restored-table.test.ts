import { randomUUID } from 'node:crypto';
import {
  DescribeTableCommand,
  DescribeTimeToLiveCommand,
  DynamoDBClient,
  UpdateTableCommand,
} from '@aws-sdk/client-dynamodb';
import { expect, inject, test } from 'vitest';
import { ensureTable } from '../../infra/local/dynamo.ts';
import { awsAt } from '../../infra/local/loopback.ts';
import { prepareRestoredTable } from '../../infra/prepare-restored-table.ts';

/** A table as a restore leaves it. DynamoDB Local has no backups, so requests for them are noted and answered here. */
async function restoredTable() {
  const TableName = `restored-${randomUUID()}`;
  await ensureTable(inject('dynamoEndpoint'), TableName);
  const client = new DynamoDBClient(awsAt(inject('dynamoEndpoint')));
  const backups = [];
  client.middlewareStack.add(
    (next, { commandName }) =>
      async (args) =>
        commandName === 'UpdateContinuousBackupsCommand' ? { output: backups.push(args.input) } : next(args),
    { step: 'initialize' },
  );
  await client.send(new UpdateTableCommand({ TableName, StreamSpecification: { StreamEnabled: false } }));
  return { client, TableName, backups };
}

test('a restored table gets its stream, expiry, protection and backups again, also when asked twice', async () => {
  const { client, TableName, backups } = await restoredTable();
  const arn = await prepareRestoredTable(client, TableName);
  expect(await prepareRestoredTable(client, TableName)).toBe(arn);

  expect((await client.send(new DescribeTableCommand({ TableName }))).Table).toMatchObject({
    LatestStreamArn: arn,
    StreamSpecification: { StreamEnabled: true, StreamViewType: 'NEW_AND_OLD_IMAGES' },
    DeletionProtectionEnabled: true,
  });
  expect((await client.send(new DescribeTimeToLiveCommand({ TableName }))).TimeToLiveDescription).toEqual({
    TimeToLiveStatus: 'ENABLED',
    AttributeName: 'ttl',
  });
  expect(backups[0]).toEqual({ TableName, PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true } });
  await expect(prepareRestoredTable(client, 'misspelt')).rejects.toMatchObject({ name: 'ResourceNotFoundException' });
});
