import { RemovalPolicy } from 'aws-cdk-lib';
import {
  AttributeType,
  BillingMode,
  type ITable,
  ProjectionType,
  StreamViewType,
  Table,
  TableEncryption,
} from 'aws-cdk-lib/aws-dynamodb';
import type { Construct } from 'constructs';
import { tableLayout } from '../../lib/platform/table/layout.ts';

const keysOf = ({ partition, sort }: { partition: string; sort: string }) => ({
  partitionKey: { name: partition, type: AttributeType.STRING },
  sortKey: { name: sort, type: AttributeType.STRING },
});

/** A restore makes a new table, which CloudFormation does not own. Its stream's ARN begins with its own. */
export function restoredTable(scope: Construct, tableStreamArn: string): ITable {
  const [, tableArn] = /^(arn:.+:table\/[^/]+)\/stream\/.+$/.exec(tableStreamArn) ?? [];
  if (!tableArn) throw new Error(`"${tableStreamArn}" is not a table stream's ARN. Run prepare-restored-table for it.`);
  return Table.fromTableAttributes(scope, 'RestoredTable', { tableArn, tableStreamArn });
}

export function createTable(scope: Construct): Table {
  const table = new Table(scope, 'Table', {
    ...keysOf(tableLayout.keys),
    billingMode: BillingMode.PAY_PER_REQUEST,
    encryption: TableEncryption.AWS_MANAGED,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    stream: StreamViewType.NEW_AND_OLD_IMAGES,
    timeToLiveAttribute: tableLayout.timeToLive,
    deletionProtection: true,
    removalPolicy: RemovalPolicy.RETAIN,
  });
  for (const [indexName, keys] of Object.entries(tableLayout.indexes)) {
    table.addGlobalSecondaryIndex({ indexName, ...keysOf(keys), projectionType: ProjectionType.KEYS_ONLY });
  }
  return table;
}
