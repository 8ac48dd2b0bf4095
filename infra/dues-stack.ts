import { CfnOutput, CfnParameter, Stack, type StackProps } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { Dues } from './construct/dues.ts';
import { parseSettings, SETTING_NAMES, type Settings } from './settings.ts';

export interface DuesStackProps extends StackProps {
  /** CDK context of the same name outranks each of them. */
  settings?: Settings;
}

/** Dues on its own. The two addresses that every deployment needs become parameters when the settings lack them. */
export class DuesStack extends Stack {
  readonly dues: Dues;

  constructor(scope: Construct, id: string, { settings: kept = {}, ...props }: DuesStackProps = {}) {
    super(scope, id, props);
    const inForce = SETTING_NAMES.map((name) => [name, this.node.tryGetContext(name) ?? kept[name]]);
    const settings = parseSettings({ ...kept, ...Object.fromEntries(inForce) });
    const { issuer: url, audience, jwksUri, tokenOrigin, logoutUrl } = settings;
    const { stripeParameterName, stripeSecretName = 'dues/stripe', domainName, certificateArn } = settings;
    const parameter = (name: string, description: string) =>
      new CfnParameter(this, name, { description, allowedPattern: '.+@.+' }).valueAsString;

    this.dues = new Dues(this, 'Dues', {
      operatorEmails: settings.operatorEmails ?? [
        parameter('OperatorEmails', 'Who may create tenants: addresses, separated by commas'),
      ],
      mail: {
        from: settings.mailFrom ?? parameter('MailFrom', 'The address that mail comes from'),
        domain: settings.mailDomain,
        createIdentity: settings.createMailIdentity,
      },
      signInMail: settings.signInMail,
      stripe: stripeParameterName
        ? { parameterName: stripeParameterName }
        : { secret: Secret.fromSecretNameV2(this, 'StripeSecret', stripeSecretName) },
      issuer: url && audience ? { url, audience, jwksUri, tokenOrigin, logoutUrl } : undefined,
      domain:
        domainName && certificateArn
          ? { name: domainName, certificate: Certificate.fromCertificateArn(this, 'Certificate', certificateArn) }
          : undefined,
      appUrl: settings.appUrl,
      requestsPerSecond: settings.requestsPerSecond,
      workerConcurrency: settings.workerConcurrency,
      charging: settings.charging,
      restoredTable: settings.restoredStreamArn ? { streamArn: settings.restoredStreamArn } : undefined,
    });

    const { apiUrl, appUrl, alarmTopic, signIn, web, table, functions, mailDomain } = this.dues;
    const dkim = mailDomain?.dkimRecords.map(({ name, value }, n) => [`DkimRecord${n + 1}`, `${name} CNAME ${value}`]);
    const outputs: Record<string, string> = {
      ApiUrl: apiUrl,
      AppUrl: appUrl,
      DistributionDomain: web.distribution.distributionDomainName,
      StripeWebhookUrl: `${apiUrl}/webhooks/stripe`,
      AlarmTopicArn: alarmTopic.topicArn,
      TableName: table.tableName,
      ReconciliationFunction: functions.get('reconciliation-sweep')?.lambda.functionName ?? '',
      ...(signIn && { UserPoolId: signIn.userPool.userPoolId, UserPoolClientId: signIn.client.userPoolClientId }),
      ...Object.fromEntries(dkim ?? []),
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
