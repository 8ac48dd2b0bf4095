import { Alarm, type AlarmProps, ComparisonOperator, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';

type Watch = Pick<AlarmProps, 'metric' | 'alarmDescription'> & Partial<AlarmProps>;

/** By default it goes off as soon as the metric is above zero. */
export function addAlarm(scope: Construct, id: string, topic: ITopic, watch: Watch): Alarm {
  const alarm = new Alarm(scope, id, {
    threshold: 0,
    evaluationPeriods: 1,
    comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
    treatMissingData: TreatMissingData.NOT_BREACHING,
    ...watch,
  });
  alarm.addAlarmAction(new SnsAction(topic));
  return alarm;
}
