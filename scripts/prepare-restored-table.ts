// Readies a restored table for Dues, with the caller's AWS credentials and region, and prints the settings to deploy with.
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { handOverNumbers } from '../infra/hand-over-numbers.ts';
import { prepareRestoredTable } from '../infra/prepare-restored-table.ts';
import { settingsFileOf } from '../infra/settings-file.ts';
import { connectTable } from '../lib/platform/services.ts';

const [tableName, oldName] = process.argv.slice(2);
try {
  if (!tableName) throw new Error('Name the table: npm run prepare-restored-table -- NAME OLD_NAME');
  if (oldName === tableName)
    throw new Error('Name the restored table first, and then the one that it was restored from.');
  const restoredStreamArn = await prepareRestoredTable(new DynamoDBClient(), tableName);
  if (oldName) {
    for (const { tenantId, from, to } of await handOverNumbers(connectTable(oldName, {}), connectTable(tableName, {})))
      console.error(`${tenantId}: the documents ${from} to ${to} are only in ${oldName}.`);
  } else console.error('No old table was named, so the catch-up will skip 100,000 numbers in each series.');
  console.error(`Add this to the deployment's settings, such as ${settingsFileOf('Dues')}, and deploy:`);
  console.log(JSON.stringify({ restoredStreamArn, charging: 'held' }, null, 2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
