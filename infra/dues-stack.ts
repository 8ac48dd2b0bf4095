import { CfnOutput, CfnParameter, Stack, type StackProps } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { Dues } from './construct/dues.ts';

/** Dues on its own. What every deployment must say is a parameter; the rest is optional CDK context. */
export class DuesStack extends Stack {
  readonly dues: Dues;

  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);
    const context = (key: string): string | undefined => this.node.tryGetContext(key)?.toString();
    const parameter = (name: string, description: string) =>
      new CfnParameter(this, name, { description, allowedPattern: '.+@.+' }).valueAsString;

    const parameterName = context('stripeParameterName');
    const url = context('issuer');
    const audience = context('audience')?.split(',');
    if (url && !audience) throw new Error('Give the context value "audience" together with "issuer".');
    const issuerExtras = {
      jwksUri: context('jwksUri'),
      tokenOrigin: context('tokenOrigin'),
      logoutUrl: context('logoutUrl'),
    };
    const name = context('domainName');
    const certificateArn = context('certificateArn');
    if (!name !== !certificateArn)
      throw new Error('Give the context values "domainName" and "certificateArn" together.');
    const streamArn = context('restoredStreamArn');
    const charging = context('charging');
    if (charging !== undefined && charging !== 'on' && charging !== 'held')
      throw new Error('The context value "charging" must be "on" or "held".');

    this.dues = new Dues(this, 'Dues', {
      operatorEmails: [parameter('OperatorEmails', 'Who may create tenants: addresses, separated by commas')],
      mail: {
        from: parameter('MailFrom', 'The address that mail comes from'),
        createIdentity: context('createMailIdentity') !== 'false',
      },
      stripe: parameterName
        ? { parameterName }
        : { secret: Secret.fromSecretNameV2(this, 'StripeSecret', context('stripeSecretName') ?? 'dues/stripe') },
      issuer: url && audience ? { url, audience, ...issuerExtras } : undefined,
      domain:
        name && certificateArn
          ? { name, certificate: Certificate.fromCertificateArn(this, 'Certificate', certificateArn) }
          : undefined,
      appUrl: context('appUrl'),
      charging,
      restoredTable: streamArn ? { streamArn } : undefined,
    });

    const { apiUrl, appUrl, alarmTopic, signIn, web, table, functions } = this.dues;
    const outputs = {
      ApiUrl: apiUrl,
      AppUrl: appUrl,
      DistributionDomain: web.distribution.distributionDomainName,
      StripeWebhookUrl: `${apiUrl}/webhooks/stripe`,
      AlarmTopicArn: alarmTopic.topicArn,
      TableName: table.tableName,
      ReconciliationFunction: functions.get('reconciliation-sweep')?.lambda.functionName ?? '',
      ...(signIn && { UserPoolId: signIn.userPool.userPoolId, UserPoolClientId: signIn.client.userPoolClientId }),
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
