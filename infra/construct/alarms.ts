import { Alarm, type AlarmProps, ComparisonOperator, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';

export interface Watch extends Pick<AlarmProps, 'metric'>, Partial<Omit<AlarmProps, 'metric' | 'alarmDescription'>> {
  /** The heading in docs/operating.md that says what to do. */
  section: string;
  /** What members notice. */
  notice: string;
}

/** By default it goes off as soon as the metric is above zero. */
export function addAlarm(scope: Construct, id: string, topic: ITopic, { section, notice, ...watch }: Watch): Alarm {
  const alarm = new Alarm(scope, id, {
    alarmDescription: `${notice} See "${section}" in docs/operating.md.`,
    threshold: 0,
    evaluationPeriods: 1,
    comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
    treatMissingData: TreatMissingData.NOT_BREACHING,
    ...watch,
  });
  alarm.addAlarmAction(new SnsAction(topic));
  return alarm;
}
