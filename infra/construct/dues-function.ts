import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Duration, Stack, Validations } from 'aws-cdk-lib';
import type { IUserPool } from 'aws-cdk-lib/aws-cognito';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, RecursiveLoop, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type FunctionDefinition, queueUrlVariable } from '../../functions/wiring/definition.ts';
import { MAIL_ACCOUNT_ACTIONS } from '../../lib/platform/mail-account.ts';
import { bundleFunction, HANDLER } from '../bundle.ts';
import type { DuesProps } from './props.ts';

export interface Resources extends Pick<DuesProps, 'stripe' | 'mail'> {
  table: ITable;
  configurationSetName: string;
  userPool: IUserPool | undefined;
  /** Of all workers together. */
  workerConcurrency: number;
  queueNamed(name: string): IQueue;
  /** For every function. */
  environment: Record<string, string>;
  /** For those that verify tokens. */
  tokenEnvironment: Record<string, string>;
}

/** One function with its own role and log group. It is granted what its definition says it needs, and nothing else. */
export class DuesFunction extends Construct {
  readonly lambda: LambdaFunction;

  constructor(scope: Construct, id: string, definition: FunctionDefinition, resources: Resources) {
    super(scope, id);
    const { name, trigger, needs, timeoutSeconds, memoryMb = 512 } = definition;
    const logGroup = new LogGroup(this, 'Logs', { retention: RetentionDays.THREE_MONTHS });
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);

    const takesTokens = trigger.type === 'http' && trigger.routes.some(({ access }) => access !== 'ANYONE');
    const pagesItself = trigger.type === 'queue' && needs.sendsTo?.some((queue) => queue.name === trigger.queue.name);
    const bundle = mkdtempSync(join(tmpdir(), 'dues-'));
    // The CDK turns bundling off for commands that need only the template.
    if (Stack.of(this).bundlingRequired) bundleFunction(name, bundle);
    this.lambda = new LambdaFunction(this, 'Function', {
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(bundle),
      handler: HANDLER,
      timeout: Duration.seconds(timeoutSeconds),
      memorySize: memoryMb,
      environment: { ...resources.environment, ...(takesTokens && resources.tokenEnvironment) },
      // Lambda cuts off a function that has queued work for itself 16 times over, which a long list of pages does.
      recursiveLoop: pagesItself ? RecursiveLoop.ALLOW : undefined,
      role,
      logGroup,
    });
    // The asset has been copied into the assembly by now.
    rmSync(bundle, { recursive: true });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is the one that the tests run on.',
    });

    this.#grantTable(resources.table, needs.table ?? [], needs.indexes ?? []);
    for (const queue of needs.sendsTo ?? []) {
      const { queueArn, queueUrl } = resources.queueNamed(queue.name);
      this.#allow(['sqs:SendMessage'], [queueArn]);
      this.lambda.addEnvironment(queueUrlVariable(queue.name), queueUrl);
    }
    if (needs.stripe) this.#grantStripe(resources.stripe);
    if (needs.mail) this.#grantMail(resources.mail.from, resources.configurationSetName);
    if (needs.mailAccount) this.#grantMailAccount(resources.mail.from);
    if (needs.awsAccount) this.#grantAwsAccount(resources);
  }

  #allow(actions: string[], resources: string[], conditions?: Record<string, unknown>): void {
    this.lambda.addToRolePolicy(new PolicyStatement({ actions, resources, conditions }));
  }

  #grantTable({ tableArn }: ITable, actions: string[], indexes: string[]): void {
    if (actions.length > 0)
      this.#allow(
        actions.map((action) => `dynamodb:${action}`),
        [tableArn],
      );
    if (indexes.length > 0)
      this.#allow(
        ['dynamodb:Query'],
        indexes.map((index) => `${tableArn}/index/${index}`),
      );
  }

  #grantStripe(stripe: DuesProps['stripe']): void {
    if ('secret' in stripe) {
      stripe.secret.grantRead(this.lambda);
      // A secret that was imported by name has no whole ARN to be asked for by.
      this.lambda.addEnvironment('STRIPE_SECRET_ID', stripe.secret.secretFullArn ?? stripe.secret.secretName);
      return;
    }
    const resourceName = stripe.parameterName.replace(/^\//, '');
    this.#allow(
      ['ssm:GetParameter'],
      [Stack.of(this).formatArn({ service: 'ssm', resource: 'parameter', resourceName })],
    );
    this.lambda.addEnvironment('STRIPE_PARAMETER_NAME', stripe.parameterName);
  }

  #grantAwsAccount({ userPool, workerConcurrency }: Resources): void {
    this.#allow(['lambda:GetAccountSettings'], ['*']);
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-IAM5[Resource::*]',
      reason: "Reading Lambda's limits takes no resource.",
    });
    this.lambda.addEnvironment('WORKER_CONCURRENCY', String(workerConcurrency));
    if (!userPool) return;
    this.#allow(['cognito-idp:DescribeUserPool'], [userPool.userPoolArn]);
    this.lambda.addEnvironment('USER_POOL_ID', userPool.userPoolId);
  }

  #grantMailAccount(from: string): void {
    this.#allow(MAIL_ACCOUNT_ACTIONS, ['*']);
    this.lambda.addEnvironment('MAIL_FROM', from);
    Validations.of(this).acknowledge({ id: 'AwsSolutions-IAM5', reason: 'These reads of SES take no resource.' });
  }

  #grantMail(from: string, configurationSetName: string): void {
    const everyIdentityOrSet = ['identity', 'configuration-set'].map((resource) =>
      Stack.of(this).formatArn({ service: 'ses', resource, resourceName: '*' }),
    );
    this.#allow(['ses:SendEmail', 'ses:SendRawEmail'], everyIdentityOrSet, {
      StringEquals: { 'ses:FromAddress': from },
    });
    this.lambda.addEnvironment('MAIL_CONFIGURATION_SET', configurationSetName);
    this.lambda.addEnvironment('MAIL_FROM', from);
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        "SES checks the sender's domain, its default configuration set and, in the sandbox, each recipient. The condition fixes the sender.",
    });
  }
}
