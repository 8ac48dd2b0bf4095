import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import cdk from '../cdk.json' with { type: 'json' };
import { DuesStack } from './dues-stack.ts';
import { openSettings, settingsFileOf } from './settings-file.ts';

// Run directly, this needs no network and no account. Under the CDK CLI, the CLI's folder and context take over.
const app = new App({ outdir: process.env.CDK_OUTDIR ?? 'cdk.out', context: cdk.context, analyticsReporting: false });
const stackName = app.node.tryGetContext('stackName') ?? 'Dues';
const context = { get: (name: string) => app.node.tryGetContext(name), standing: cdk.context };
new DuesStack(app, stackName, { settings: openSettings(settingsFileOf(stackName), context, console.error) });
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
console.error(`Synthesized to ${app.synth().directory}`);
