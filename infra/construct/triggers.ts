import { Duration, Validations } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction as LambdaTarget } from 'aws-cdk-lib/aws-events-targets';
import { StartingPosition } from 'aws-cdk-lib/aws-lambda';
import { DynamoEventSource, SqsDlq, SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { concurrencyOf, type FunctionDefinition, type QueueTrigger } from '../../functions/wiring/definition.ts';
import { addAlarm } from './alarms.ts';
import type { DuesFunction } from './dues-function.ts';
import { addRoutes } from './http-api.ts';
import { createDeadLetters } from './work-queue.ts';

interface Sources {
  api: HttpApi;
  table: ITable;
  alarmTopic: ITopic;
  workerCap: number | undefined;
  queueNamed(name: string): IQueue;
}

function readQueue({ lambda }: DuesFunction, trigger: QueueTrigger, sources: Sources): void {
  const { batchSize } = trigger;
  const queue = sources.queueNamed(trigger.queue.name);
  const maxConcurrency = concurrencyOf(trigger, sources.workerCap);
  // SQS fills a batch of more than ten only if it may wait.
  const maxBatchingWindow = batchSize > 10 ? Duration.seconds(2) : undefined;
  lambda.addEventSource(
    new SqsEventSource(queue, { batchSize, maxConcurrency, maxBatchingWindow, reportBatchItemFailures: true }),
  );
}

function readStream(host: DuesFunction, { table, alarmTopic }: Sources): void {
  const notice = 'Changes were skipped by the stream: members are missing mail, and totals need a rebuild.';
  const deadLetters = createDeadLetters(host, alarmTopic, { section: 'The stream skipped changes', notice });
  Validations.of(deadLetters).acknowledge({ id: 'AwsSolutions-SQS3', reason: "It is the stream's dead-letter queue." });
  host.lambda.addEventSource(
    new DynamoEventSource(table, {
      startingPosition: StartingPosition.TRIM_HORIZON,
      batchSize: 100,
      reportBatchItemFailures: true,
      bisectBatchOnError: true,
      // Long enough to ride out an SQS outage, and short enough that a skipped record is still in the stream.
      maxRecordAge: Duration.hours(6),
      onFailure: new SqsDlq(deadLetters),
    }),
  );
  Validations.of(host).acknowledge({
    id: 'AwsSolutions-IAM5[Resource::*]',
    reason: 'dynamodb:ListStreams takes no resource.',
  });
  addAlarm(host, 'BehindAlarm', alarmTopic, {
    metric: host.lambda.metric('IteratorAge', { statistic: 'Maximum' }),
    threshold: Duration.minutes(10).toMilliseconds(),
    section: 'The stream is behind',
    notice: 'The stream is over ten minutes behind: mail to members is late.',
  });
}

export function connectTrigger(host: DuesFunction, { name, trigger }: FunctionDefinition, sources: Sources): void {
  if (trigger.type === 'http') addRoutes(sources.api, name, host.lambda, trigger.routes);
  else if (trigger.type === 'queue') readQueue(host, trigger, sources);
  else if (trigger.type === 'stream') readStream(host, sources);
  else
    new Rule(host, 'Schedule', {
      schedule: Schedule.cron({
        minute: String(trigger.minute),
        hour: trigger.type === 'daily' ? String(trigger.hour) : '*',
      }),
      targets: [new LambdaTarget(host.lambda)],
    });
}
