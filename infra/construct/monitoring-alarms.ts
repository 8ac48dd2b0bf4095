import { Duration, Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { ComparisonOperator, MathExpression, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import type { Construct } from 'constructs';
import { METRIC_NAMESPACE, type MetricName } from '../../lib/platform/log.ts';
import type { Watch } from './alarms.ts';

const HOURLY = Duration.hours(1);

/** One of the counts that the functions log. */
export const counted = (scope: Construct, metricName: MetricName, statistic = 'Sum') =>
  new Metric({
    namespace: METRIC_NAMESPACE,
    dimensionsMap: { Deployment: Stack.of(scope).stackName },
    metricName,
    statistic,
    period: HOURLY,
  });

/** A function that does not run logs nothing, so silence sets this off. */
const silentFor = (hours: number) => ({
  section: 'A sweep has not run',
  comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
  threshold: 1,
  evaluationPeriods: hours,
  treatMissingData: TreatMissingData.BREACHING,
});

/** The alarms on the product as a whole, by construct id. Each queue and the stream bring their own. */
export const watches = (scope: Construct, api: HttpApi): Record<string, Watch> => ({
  RenewalSweep: {
    ...silentFor(3),
    metric: counted(scope, 'RenewalSweeps'),
    notice: 'No renewal sweep has finished for three hours. Members keep access, and are not charged or reminded.',
  },
  CancellationSweep: {
    ...silentFor(3),
    metric: counted(scope, 'CancellationSweeps'),
    notice: 'No cancellation sweep has finished for three hours. Members who are leaving get no confirmation.',
  },
  ReconciliationSweep: {
    ...silentFor(26),
    metric: counted(scope, 'Reconciliations'),
    notice: 'No reconciliation has started for over a day. Members notice nothing, and a missed refund stays missed.',
  },
  OverdueRenewals: {
    section: 'Overdue renewals',
    metric: counted(scope, 'OverdueMembers', 'Maximum'),
    // A member who was just imported or resumed can be long overdue for one sweep.
    evaluationPeriods: 3,
    notice: 'Work has been due for over a day. Those members keep access, and their charge and mail will come late.',
  },
  UnknownPayments: {
    section: 'Unknown payments',
    metric: counted(scope, 'UnknownForADay'),
    notice:
      'A charge or refund has had no known outcome for a day. The member keeps access, and cannot pay another way.',
  },
  Declines: {
    section: 'A surge of declines',
    metric: new MathExpression({
      label: 'Share of payments declined',
      expression: 'IF(declined >= 20, declined / (declined + FILL(paid, 0)), 0)',
      usingMetrics: { declined: counted(scope, 'Declines'), paid: counted(scope, 'Payments') },
      period: HOURLY,
    }),
    threshold: 0.5,
    notice: "Over half of an hour's payments, and at least 20, were declined. Members are told that their card failed.",
  },
  ServerErrors: {
    section: 'Server errors',
    metric: api.metricServerError({ statistic: 'Sum', period: Duration.minutes(5) }),
    threshold: 4,
    notice: 'The API answered five or more 5xx in five minutes. Members see errors, and the door may not let them in.',
  },
});
