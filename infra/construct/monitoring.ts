import { Duration } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { Alarm, AlarmStatusWidget, Dashboard, GraphWidget, type IMetric } from 'aws-cdk-lib/aws-cloudwatch';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';
import type { MetricName } from '../../lib/platform/log.ts';
import { addAlarm } from './alarms.ts';
import { counted, ofAccount, watches } from './monitoring-alarms.ts';
import type { WorkQueue } from './work-queue.ts';

interface Watched extends Construct {
  api: HttpApi;
  alarmTopic: ITopic;
  queues: Map<string, WorkQueue>;
  table: ITable;
}

const graph = (title: string, left: IMetric[]) => new GraphWidget({ title, left, width: 8 });

/** Call it last: the dashboard shows every alarm that exists by then. Beyond 50 metrics it is no longer free. */
export function addMonitoring(dues: Watched, accessLog: ILogGroup): Dashboard {
  const { api, alarmTopic } = dues;
  for (const [id, watch] of Object.entries(watches(dues, accessLog))) addAlarm(dues, `${id}Alarm`, alarmTopic, watch);

  const counts = (...names: MetricName[]) => names.map((name) => counted(dues, name));
  const queues = [...dues.queues];
  const alarms = dues.node.findAll().filter((child) => child instanceof Alarm);
  return new Dashboard(dues, 'Dashboard', {
    defaultInterval: Duration.days(1),
    widgets: [
      [new AlarmStatusWidget({ title: 'Alarms', alarms, width: 24, height: 4 })],
      [
        graph('Payments', counts('Payments', 'Declines')),
        graph('Needing attention', counts('OverdueMembers', 'UnknownForADay', 'Differences', 'LedgerBreaches')),
        graph('Sweeps', counts('RenewalSweeps', 'CancellationSweeps', 'Reconciliations')),
      ],
      [
        graph('Requests', [api.metricCount(), api.metricClientError(), api.metricServerError()]),
        graph(
          'Latency',
          ['p50', 'p99'].map((statistic) => api.metricLatency({ statistic, label: statistic })),
        ),
        graph("The account's functions", [
          ofAccount('Lambda', 'Errors', 'Sum'),
          ofAccount('Lambda', 'Throttles', 'Sum'),
          ofAccount('Lambda', 'ConcurrentExecutions', 'Maximum'),
        ]),
      ],
      [
        graph(
          'Messages waiting',
          queues.map(([label, { queue }]) => queue.metricApproximateNumberOfMessagesVisible({ label })),
        ),
        graph(
          'Oldest message',
          queues.map(([label, { queue }]) => queue.metricApproximateAgeOfOldestMessage({ label })),
        ),
        graph('Mail', counts('MailsHeld', 'MailsRejected')),
      ],
    ],
  });
}
