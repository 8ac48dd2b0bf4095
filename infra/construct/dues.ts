import { Fn, Lazy, Stack, Validations } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { EmailIdentity } from 'aws-cdk-lib/aws-ses';
import { type ITopic, Topic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import { functions } from '../../functions/manifest.ts';
import { API_PREFIX, workerConcurrencyOf } from '../../functions/wiring/definition.ts';
import { feedbackQueue } from '../../lib/use-cases/mail/feedback.ts';
import { contentSecurityPolicy } from '../web-build.ts';
import { DuesFunction, type Resources } from './dues-function.ts';
import { createHttpApi } from './http-api.ts';
import { createMailIdentities, mailIdentityArn, reportFeedbackTo } from './mail.ts';
import { addMonitoring } from './monitoring.ts';
import { constructId } from './names.ts';
import type { DuesProps, Issuer } from './props.ts';
import { SignIn } from './sign-in.ts';
import { createTable, restoredTable } from './table.ts';
import { connectTrigger } from './triggers.ts';
import { WebApp } from './web-app.ts';
import { WebFiles } from './web-files.ts';
import { WorkQueue } from './work-queue.ts';

export type { DuesProps };

function createAlarmTopic(scope: Construct): ITopic {
  const topic = new Topic(scope, 'Alarms', { enforceSSL: true });
  // Enforcing TLS replaces the topic's default policy, which is what let alarms publish.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  );
  Validations.of(topic).acknowledge({
    id: 'AwsSolutions-SNS2',
    reason: 'Alarms hold no member data, and cannot publish under the AWS-managed key.',
  });
  return topic;
}

/** All of Dues. The ids of the constructs that hold state are fixed, so that no release replaces them. */
export class Dues extends Construct {
  readonly table: ITable;
  readonly api: HttpApi;
  /** The base of every route, ending in `/api/v1`. */
  readonly apiUrl: string;
  readonly web: WebApp;
  readonly appUrl: string;
  readonly alarmTopic: ITopic;
  /** Absent when an issuer was given. */
  readonly signIn: SignIn | undefined;
  /** Present when the stack verifies the sender's domain. Its `dkimRecords` go into DNS. */
  readonly mailDomain: EmailIdentity | undefined;
  readonly queues = new Map<string, WorkQueue>();
  readonly functions = new Map<string, DuesFunction>();

  constructor(scope: Construct, id: string, props: DuesProps) {
    super(scope, id);
    if (props.restoredTable && !props.charging)
      throw new Error('Set charging to "held" with a restored table, and to "on" only after the catch-up.');
    this.table = props.restoredTable ? restoredTable(this, props.restoredTable.streamArn) : createTable(this);
    const { api, accessLog } = createHttpApi(this, props.requestsPerSecond);
    this.api = api;
    this.apiUrl = this.api.apiEndpoint + API_PREFIX;
    this.alarmTopic = props.alarmTopic ?? createAlarmTopic(this);
    let { issuer } = props;
    if (!issuer) {
      const sesSender =
        props.signInMail === 'ses'
          ? { from: props.mail.from, sourceArn: mailIdentityArn(this, props.mail) }
          : undefined;
      this.signIn = new SignIn(this, 'SignIn', Lazy.string({ produce: () => this.appUrl }), sesSender);
      issuer = this.signIn.issuer;
    }
    // The pool's client needs the distribution's address. So the policy names the pool's origins and never its client.
    const signInOrigins = [`https://${Fn.select(2, Fn.split('/', issuer.url))}`, issuer.tokenOrigin ?? []].flat();
    this.web = new WebApp(this, 'Web', {
      api: this.api,
      domain: props.domain,
      contentSecurityPolicy: contentSecurityPolicy(signInOrigins),
    });
    this.appUrl = props.appUrl?.replace(/\/$/, '') ?? this.web.url;
    new WebFiles(this, 'WebFiles', this.web.bucket, issuer);
    this.mailDomain = createMailIdentities(this, props.mail);

    for (const definition of functions) {
      const { trigger } = definition;
      if (trigger.type !== 'queue') continue;
      this.queues.set(
        trigger.queue.name,
        new WorkQueue(this, `${constructId(trigger.queue.name)}Queue`, definition, trigger, this.alarmTopic),
      );
    }
    const resources = this.#resources(props, issuer);
    for (const definition of functions) {
      const host = new DuesFunction(this, constructId(definition.name), definition, resources);
      connectTrigger(host, definition, {
        ...resources,
        api: this.api,
        alarmTopic: this.alarmTopic,
        workerCap: props.workerConcurrency,
      });
      this.functions.set(definition.name, host);
    }

    addMonitoring(this, accessLog);
  }

  #resources(
    { stripe, mail, operatorEmails, charging = 'on', workerConcurrency }: DuesProps,
    issuer: Issuer,
  ): Resources {
    const queueNamed = (name: string) => {
      const workQueue = this.queues.get(name);
      if (!workQueue) throw new Error(`No function reads the queue ${name}`);
      return workQueue.queue;
    };
    return {
      table: this.table,
      stripe,
      mail,
      configurationSetName: reportFeedbackTo(this, queueNamed(feedbackQueue.name)),
      queueNamed,
      userPool: this.signIn?.userPool,
      workerConcurrency: workerConcurrencyOf(functions, workerConcurrency),
      environment: {
        DEPLOYMENT: Stack.of(this).stackName,
        TABLE_NAME: this.table.tableName,
        APP_URL: this.appUrl,
        API_ORIGIN: this.web.url,
        CHARGING: charging,
      },
      tokenEnvironment: {
        JWT_ISSUER: issuer.url,
        JWT_AUDIENCE: issuer.audience.join(','),
        JWT_JWKS_URI: issuer.jwksUri ?? '',
        OPERATOR_EMAILS: operatorEmails.join(','),
      },
    };
  }
}
