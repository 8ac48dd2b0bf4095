import { App, Stack } from 'aws-cdk-lib';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Dues, type DuesProps, DuesStack } from 'dues';

const app = new App({ outdir: 'cdk.out', analyticsReporting: false });
const stack = new Stack(app, 'Club');
const props: DuesProps = {
  operatorEmails: ['operator@example.com'],
  stripe: { secret: Secret.fromSecretNameV2(stack, 'Stripe', 'dues/stripe') },
  mail: { from: 'dues@example.com' },
  alarmTopic: new Topic(stack, 'Alarms'),
};
const dues = new Dues(stack, 'Dues', props);
stack.exportValue(dues.apiUrl, { name: 'ApiUrl' });

if (!(DuesStack.prototype instanceof Stack)) throw new Error('Dues has a second copy of aws-cdk-lib');
// @ts-expect-error: this fails the build if the package's types have decayed to `any`
export const incomplete: DuesProps = { operatorEmails: [] };

app.synth();
