import { Duration, Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { ComparisonOperator, MathExpression, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { FilterPattern, type ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { METRIC_NAMESPACE, type MetricName } from '../../lib/platform/log.ts';
import type { Watch } from './alarms.ts';

const HOURLY = Duration.hours(1);
const FIVE_MINUTES = Duration.minutes(5);

/** One of the counts that the functions log. */
export const counted = (scope: Construct, metricName: MetricName, statistic = 'Sum') =>
  new Metric({
    namespace: METRIC_NAMESPACE,
    dimensionsMap: { Deployment: Stack.of(scope).stackName },
    metricName,
    statistic,
    period: HOURLY,
  });

/** A figure of the whole account in this Region, which is also what AWS sets its limits on. */
export const ofAccount = (service: 'Lambda' | 'SES', metricName: string, statistic: string, period = FIVE_MINUTES) =>
  new Metric({ namespace: `AWS/${service}`, metricName, statistic, period });

/** From the access log, which also has the 429s that the stage gives before any function runs. */
function refusals(accessLog: ILogGroup): Metric {
  const filter = accessLog.addMetricFilter('Refusals', {
    filterPattern: FilterPattern.any(
      ...['401', '403', '429'].map((status) => FilterPattern.stringValue('$.status', '=', status)),
    ),
    metricNamespace: `${METRIC_NAMESPACE}/${Stack.of(accessLog).stackName}`,
    metricName: 'Refusals',
  });
  return filter.metric({ statistic: 'Sum', period: FIVE_MINUTES });
}

/** A function that does not run logs nothing, so silence sets this off. */
const silentFor = (hours: number) => ({
  section: 'A sweep has not run',
  comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
  threshold: 1,
  evaluationPeriods: hours,
  treatMissingData: TreatMissingData.BREACHING,
});

/** The alarms on the product as a whole, by construct id. Each queue and the stream bring their own. */
export const watches = (
  scope: Construct & { api: HttpApi; table: ITable },
  accessLog: ILogGroup,
): Record<string, Watch> => ({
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
  StripeSetup: {
    section: 'Stripe refuses the key or an account',
    metric: counted(scope, 'StripeSetupBroken'),
    notice:
      "Stripe refuses the key, or a club's account. Its members cannot pay by card, and renewals and refunds wait.",
  },
  LedgerBreaches: {
    section: 'A ledger breach',
    metric: counted(scope, 'LedgerBreaches'),
    notice: "A change would have made or lost money, and was not committed. That member's work waits.",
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
    metric: scope.api.metricServerError({ statistic: 'Sum', period: FIVE_MINUTES }),
    threshold: 4,
    notice: 'The API answered five or more 5xx in five minutes. Members see errors, and the door may not let them in.',
  },
  Refusals: {
    section: 'A surge of refusals',
    metric: refusals(accessLog),
    threshold: 200,
    notice: 'The API answered 401, 403 or 429 over 200 times in five minutes. Members or a door may be locked out.',
  },
  FunctionThrottles: {
    section: 'Throttles',
    metric: ofAccount('Lambda', 'Throttles', 'Sum'),
    notice: 'Lambda is throttling functions in this account. Members see errors, and the door may not let them in.',
  },
  TableThrottles: {
    section: 'Throttles',
    metric: new MathExpression({
      label: 'Throttled reads and writes',
      expression: 'FILL(reads, 0) + FILL(writes, 0)',
      usingMetrics: {
        reads: scope.table.metric('ReadThrottleEvents', { statistic: 'Sum' }),
        writes: scope.table.metric('WriteThrottleEvents', { statistic: 'Sum' }),
      },
      period: FIVE_MINUTES,
    }),
    // The SDK's retries absorb a short burst.
    evaluationPeriods: 2,
    notice: 'The table has been throttling for ten minutes. Members see slow answers and errors.',
  },
  MailsHeld: {
    section: 'Mail is held',
    metric: counted(scope, 'MailsHeld'),
    notice: 'SES refuses mail because of how it is set up. Receipts and notices wait in the queue.',
  },
  MailsRejected: {
    section: 'Rejected mail',
    metric: counted(scope, 'MailsRejected'),
    notice: 'SES refused a mail for its address or its content. That person does not get it.',
  },
  BounceRate: {
    section: 'Bounces and complaints',
    metric: ofAccount('SES', 'Reputation.BounceRate', 'Maximum', HOURLY),
    threshold: 0.04,
    treatMissingData: TreatMissingData.IGNORE,
    notice: "Over 4% of the account's mail bounces. If SES pauses the account, no club's members get mail.",
  },
  ComplaintRate: {
    section: 'Bounces and complaints',
    metric: ofAccount('SES', 'Reputation.ComplaintRate', 'Maximum', HOURLY),
    threshold: 0.0008,
    treatMissingData: TreatMissingData.IGNORE,
    notice:
      "Over 0.08% of the account's mail is marked as spam. If SES pauses the account, no club's members get mail.",
  },
});
