import { readFileSync } from 'node:fs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { expect, test } from 'vitest';
import { functions, routes } from '../../functions/manifest.ts';
import { routeKey } from '../../functions/wiring/definition.ts';
import { asText, synthesize, usualStack } from './synthesize.ts';

test("the template is within AWS's limits, with room to grow", () => {
  const { template, all, lambda } = usualStack();
  expect(Object.keys(template.Resources).length).toBeLessThan(400);
  expect(JSON.stringify(template, null, 1).length).toBeLessThan(800_000);
  const keys = all('ApiGatewayV2::Route').map(({ RouteKey }) => RouteKey);
  expect(keys.toSorted()).toEqual(['$default', ...routes.map(routeKey)].toSorted());
  expect(keys.length).toBeLessThan(250);
  for (const { name, trigger } of functions) {
    const { env, Timeout } = lambda(name);
    // No reference resolves to more than a queue's URL, which is under 200 characters.
    expect(JSON.stringify(env).replace(/<[^>]+>/g, 'x'.repeat(200)).length, name).toBeLessThan(4096);
    expect(Timeout, name).toBeLessThanOrEqual(trigger.type === 'http' ? 29 : 900);
  }
});

test('what holds state keeps its logical id, since a new one would replace it', () => {
  const ids = ['DynamoDB::Table', 'Cognito::UserPool', 'SQS::Queue'].flatMap(usualStack().entriesOf).map(([id]) => id);
  expect(ids.toSorted()).toEqual([
    'DuesDueQueueD042A29E',
    'DuesDueQueueDeadLettersCB7DF830',
    'DuesFeedbackQueue9B441249',
    'DuesFeedbackQueueDeadLettersC00E3B6F',
    'DuesImportQueue76BE8819',
    'DuesImportQueueDeadLettersC98A0812',
    'DuesMailQueueDAC6C5B2',
    'DuesMailQueueDeadLetters8FF4A664',
    'DuesOutboundQueueAFD66EFE',
    'DuesOutboundQueueDeadLetters71B61877',
    'DuesReconciliationQueue0FC666BA',
    'DuesReconciliationQueueDeadLettersCAF6BD4C',
    'DuesSignInUserPool5175320E',
    'DuesStreamRouterDeadLettersC6CDB112',
    'DuesTableC2069252',
    'DuesTotalsQueue0E31F519',
    'DuesTotalsQueueDeadLettersC668E200',
    'DuesWebhooksQueueB7B423CC',
    'DuesWebhooksQueueDeadLettersB62CAE75',
  ]);
});

test('the table is kept, backed up, encrypted, expired and streamed', () => {
  const [[, table]] = usualStack().entriesOf('DynamoDB::Table');
  const [[, pool]] = usualStack().entriesOf('Cognito::UserPool');
  for (const kept of [table, pool])
    expect(kept).toMatchObject({ DeletionPolicy: 'Retain', UpdateReplacePolicy: 'Retain' });
  expect(table.Properties).toMatchObject({
    BillingMode: 'PAY_PER_REQUEST',
    DeletionProtectionEnabled: true,
    PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
    SSESpecification: { SSEEnabled: true },
    StreamSpecification: { StreamViewType: 'NEW_AND_OLD_IMAGES' },
    TimeToLiveSpecification: { AttributeName: 'ttl', Enabled: true },
    GlobalSecondaryIndexes: ['list', 'group', 'directory'].map((IndexName) => ({
      IndexName,
      Projection: { ProjectionType: 'KEYS_ONLY' },
    })),
  });
});

test('a message stays hidden for six time-outs, fails alone, and ends in a dead-letter queue that has an alarm', () => {
  const { template, all, lambda } = usualStack();
  const resource = (reference) => template.Resources[asText(reference).slice(1, -1)].Properties;
  const watched = all('CloudWatch::Alarm').flatMap(({ Dimensions = [] }) =>
    Dimensions.map(({ Value }) => asText(Value)),
  );
  for (const { name, trigger, needs } of functions.filter(({ trigger }) => /queue|stream/.test(trigger.type))) {
    const { id, Timeout, RecursiveLoop } = lambda(name);
    const source = all('Lambda::EventSourceMapping').find(({ FunctionName }) => FunctionName.Ref === id);
    expect(source.FunctionResponseTypes, name).toEqual(['ReportBatchItemFailures']);
    if (trigger.type === 'stream') {
      expect(watched).toContain(asText(source.DestinationConfig.OnFailure.Destination));
      continue;
    }
    const { VisibilityTimeout, RedrivePolicy, MessageRetentionPeriod } = resource(source.EventSourceArn);
    expect(VisibilityTimeout, name).toBeGreaterThanOrEqual(6 * Timeout);
    expect(VisibilityTimeout * RedrivePolicy.maxReceiveCount, name).toBeLessThan(MessageRetentionPeriod);
    expect(watched, name).toContain(asText(RedrivePolicy.deadLetterTargetArn));
    expect(RecursiveLoop === 'Allow', name).toBe(needs.sendsTo?.includes(trigger.queue) ?? false);
  }
});

test('the sweeps run hourly and the reconciliation daily, and silence from any sets off an alarm', () => {
  const { all } = usualStack();
  expect(all('Events::Rule').map(({ ScheduleExpression }) => ScheduleExpression)).toEqual([
    expect.stringMatching(/^cron\(\d+ \* \* \* \? \*\)$/),
    expect.stringMatching(/^cron\(\d+ \* \* \* \? \*\)$/),
    'cron(20 4 * * ? *)',
  ]);
  const onSilence = all('CloudWatch::Alarm').filter(({ TreatMissingData }) => TreatMissingData === 'breaching');
  expect(onSilence.map(({ MetricName }) => MetricName)).toEqual([
    'RenewalSweeps',
    'CancellationSweeps',
    'Reconciliations',
  ]);
  for (const { Dimensions } of onSilence)
    expect(Dimensions).toEqual([{ Name: 'Deployment', Value: usualStack().lambda('renewal-sweep').env.DEPLOYMENT }]);
});

test('every alarm notifies, is on the dashboard and has a section in the runbook, which has no other', () => {
  const { all, entriesOf } = usualStack();
  const [, alarmsChapter] = /^## Alarms$(.+?)^## /ms.exec(readFileSync('docs/operating.md', 'utf8'));
  const headings = [...alarmsChapter.matchAll(/^### (.+)$/gm)].map(([, heading]) => heading);
  const named = all('CloudWatch::Alarm').map(({ AlarmDescription }) => /.+ See "(.+)" in/.exec(AlarmDescription)?.[1]);
  expect(new Set(named)).toEqual(new Set(headings));
  const dashboard = asText(all('CloudWatch::Dashboard')[0].DashboardBody);
  for (const [id, { Properties }] of entriesOf('CloudWatch::Alarm')) {
    expect(Properties.AlarmActions, id).toHaveLength(1);
    expect(dashboard).toContain(`<${id}>`);
  }
});

test('the dashboard has no more metrics than a free one may', () => {
  const { widgets } = JSON.parse(asText(usualStack().all('CloudWatch::Dashboard')[0].DashboardBody));
  const { length } = widgets.flatMap(({ properties }) => properties.metrics ?? []);
  expect(length).toBeGreaterThan(0);
  expect(length).toBeLessThanOrEqual(50);
});

test("the manual's idle cost counts what the template holds", () => {
  const { all } = usualStack();
  const watched = all('CloudWatch::Alarm').flatMap(
    ({ Metrics }) => Metrics?.filter(({ MetricStat }) => MetricStat) ?? [1],
  );
  const polled = all('Lambda::EventSourceMapping').filter(({ ScalingConfig }) => ScalingConfig);
  const manual = readFileSync('docs/deploying.md', 'utf8');
  expect(manual).toContain(`| ${watched.length} watched metrics`);
  expect(manual).toContain(`| ${polled.length} queues`);
});

test('the template holds no secret, and resolves none into itself', () => {
  expect(JSON.stringify(usualStack().template)).not.toMatch(/\b[sr]k_(live|test)|whsec_|\{\{resolve:/);
});

const streamArn = 'arn:aws:dynamodb:us-east-1:000000000000:table/dues-restored/stream/2027-01-31T10:00:00.000';

test('a given issuer, an SSM parameter and a restored table take the place of the usual ones', () => {
  const { all, lambda, template } = synthesize({
    issuer: 'https://id.example.com',
    audience: 'web,app',
    stripeParameterName: '/dues/stripe',
    restoredStreamArn: streamArn,
    charging: 'held',
  });
  expect([...all('Cognito::UserPool'), ...all('DynamoDB::Table')]).toEqual([]);
  expect(JSON.stringify(template)).not.toMatch(/secretsmanager|STRIPE_SECRET_ID/);
  const { env, grants } = lambda('billing-api');
  expect(env).toMatchObject({
    JWT_ISSUER: 'https://id.example.com',
    JWT_AUDIENCE: 'web,app',
    STRIPE_PARAMETER_NAME: '/dues/stripe',
  });
  expect(grants).toContainEqual({ action: 'ssm:GetParameter', on: expect.stringMatching(/:parameter\/dues\/stripe$/) });
  expect(grants).toContainEqual({ action: 'dynamodb:PutItem', on: streamArn.split('/stream')[0] });
  expect(all('Lambda::EventSourceMapping').map(({ EventSourceArn }) => EventSourceArn)).toContain(streamArn);
  for (const { name } of functions)
    expect(lambda(name).env).toMatchObject({ TABLE_NAME: 'dues-restored', CHARGING: 'held' });
  expect(usualStack().lambda('due-worker').env.CHARGING).toBe('on');
});

test.each([
  [{ restoredStreamArn: streamArn }, /Set charging to "held"/],
  [{ restoredStreamArn: 'dues-restored', charging: 'held' }, /not a table stream's ARN/],
  [{ charging: 'hold' }, /must be "on" or "held"/],
])('the context %j is refused', (context, message) => {
  expect(() => synthesize(context)).toThrow(message);
});

test('a finding of cdk-nag stops synthesis, so the templates above have none', () => {
  expect(() => synthesize({}, (stack) => new Bucket(stack, 'Unguarded'))).toThrow(/AwsSolutions-S1|alidation/);
});
