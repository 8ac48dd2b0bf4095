import { Duration } from 'aws-cdk-lib';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type FunctionDefinition, type QueueTrigger, visibilitySeconds } from '../../functions/wiring/definition.ts';
import { addAlarm, type Watch } from './alarms.ts';

const common = { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true };

/** A dead-letter queue with an alarm that says what members will notice. */
export function createDeadLetters(scope: Construct, topic: ITopic, watch: Pick<Watch, 'section' | 'notice'>): Queue {
  const queue = new Queue(scope, 'DeadLetters', { ...common, retentionPeriod: Duration.days(14) });
  addAlarm(scope, 'DeadLettersAlarm', topic, {
    metric: queue.metricApproximateNumberOfMessagesVisible(),
    ...watch,
  });
  return queue;
}

export class WorkQueue extends Construct {
  readonly queue: Queue;
  readonly deadLetters: Queue;

  constructor(scope: Construct, id: string, worker: FunctionDefinition, trigger: QueueTrigger, topic: ITopic) {
    super(scope, id);
    this.deadLetters = createDeadLetters(this, topic, { section: 'Dead letters', notice: trigger.whenStuck });
    this.queue = new Queue(this, 'Queue', {
      ...common,
      // A message keeps its age when it is dead-lettered, so this is shorter than the dead-letter queue's.
      retentionPeriod: Duration.days(7),
      visibilityTimeout: Duration.seconds(visibilitySeconds(worker)),
      deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: trigger.maxReceives },
    });
  }
}
