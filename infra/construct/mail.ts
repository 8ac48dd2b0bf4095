import { Stack, Token, Validations } from 'aws-cdk-lib';
import { ConfigurationSet, EmailIdentity, EmailSendingEvent, EventDestination, Identity } from 'aws-cdk-lib/aws-ses';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { SqsSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import type { DuesProps } from './props.ts';

type MailProps = DuesProps['mail'];

/** Answers with the domain's identity, if there is one. The address keeps its own, so that mail flows while DNS spreads. */
export function createMailIdentities(scope: Construct, mail: MailProps): EmailIdentity | undefined {
  const { from, domain } = mail;
  if (
    domain &&
    !Token.isUnresolved(from + domain) &&
    !`.${from.replace(/.*@/, '').toLowerCase()}`.endsWith(`.${domain}`)
  )
    throw new Error(`Mail comes from ${from}, which is not in the mail domain ${domain}.`);
  if (mail.createIdentity === false) return undefined;
  new EmailIdentity(scope, 'MailIdentity', { identity: Identity.email(from) });
  return domain ? new EmailIdentity(scope, 'MailDomain', { identity: Identity.domain(domain) }) : undefined;
}

export const mailIdentityArn = (scope: Construct, { from, domain }: MailProps): string =>
  Stack.of(scope).formatArn({ service: 'ses', resource: 'identity', resourceName: domain ?? from });

/** Answers with the name of a configuration set whose bounces and complaints go to the queue. */
export function reportFeedbackTo(scope: Construct, queue: IQueue): string {
  const topic = new Topic(scope, 'MailFeedback', { enforceSSL: true });
  Validations.of(topic).acknowledge({
    id: 'AwsSolutions-SNS2',
    reason: 'SES cannot publish under the AWS-managed key. The topic only passes events on to an encrypted queue.',
  });
  topic.addSubscription(new SqsSubscription(queue, { rawMessageDelivery: true }));
  const set = new ConfigurationSet(scope, 'MailSet');
  set.addEventDestination('Feedback', {
    destination: EventDestination.snsTopic(topic),
    events: [EmailSendingEvent.BOUNCE, EmailSendingEvent.COMPLAINT],
  });
  return set.configurationSetName;
}
