import {
  DescribeTableCommand,
  DescribeTimeToLiveCommand,
  type DynamoDBClient,
  UpdateContinuousBackupsCommand,
  UpdateTableCommand,
  UpdateTimeToLiveCommand,
  waitUntilTableExists,
} from '@aws-sdk/client-dynamodb';
import { tableLayout } from '../lib/platform/table/layout.ts';

/** Turns on what a restore does not carry over, and answers with the stream's ARN. It may be run again. */
export async function prepareRestoredTable(client: DynamoDBClient, TableName: string): Promise<string> {
  const describe = async () => (await client.send(new DescribeTableCommand({ TableName }))).Table ?? {};
  const untilActive = () => waitUntilTableExists({ client, maxWaitTime: 12 * 3600, minDelay: 5 }, { TableName });
  const update = async (change: object) => {
    await client.send(new UpdateTableCommand({ TableName, ...change }));
    await untilActive();
  };

  // The waiter would take a misspelt name for a table that is still to come.
  await describe();
  await untilActive();
  const table = await describe();
  const present = table.GlobalSecondaryIndexes?.map(({ IndexName }) => IndexName) ?? [];
  const lacking = Object.keys(tableLayout.indexes).filter((index) => !present.includes(index));
  if (lacking.length > 0)
    throw new Error(`${TableName} lacks the indexes ${lacking.join(', ')}. Restore it again, with all its indexes.`);

  if (!table.StreamSpecification?.StreamEnabled)
    await update({ StreamSpecification: { StreamEnabled: true, StreamViewType: 'NEW_AND_OLD_IMAGES' } });
  if (!table.DeletionProtectionEnabled) await update({ DeletionProtectionEnabled: true });
  const { TimeToLiveDescription } = await client.send(new DescribeTimeToLiveCommand({ TableName }));
  if (!TimeToLiveDescription?.TimeToLiveStatus?.startsWith('ENABL')) {
    const TimeToLiveSpecification = { Enabled: true, AttributeName: tableLayout.timeToLive };
    await client.send(new UpdateTimeToLiveCommand({ TableName, TimeToLiveSpecification }));
  }
  const PointInTimeRecoverySpecification = { PointInTimeRecoveryEnabled: true };
  await client.send(new UpdateContinuousBackupsCommand({ TableName, PointInTimeRecoverySpecification }));

  const { LatestStreamArn } = await describe();
  if (!LatestStreamArn) throw new Error(`${TableName} has no stream yet. Run this again.`);
  return LatestStreamArn;
}
