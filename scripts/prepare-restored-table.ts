// Readies a restored table for Dues, with the caller's AWS credentials and region, and prints the settings to deploy with.
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { prepareRestoredTable } from '../infra/prepare-restored-table.ts';
import { settingsFileOf } from '../infra/settings-file.ts';

const [tableName] = process.argv.slice(2);
try {
  if (!tableName) throw new Error('Name the table: npm run prepare-restored-table -- NAME');
  const restoredStreamArn = await prepareRestoredTable(new DynamoDBClient(), tableName);
  console.error(`Add this to the deployment's settings, such as ${settingsFileOf('Dues')}, and deploy:`);
  console.log(JSON.stringify({ restoredStreamArn, charging: 'held' }, null, 2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
