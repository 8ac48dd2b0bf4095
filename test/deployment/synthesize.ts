import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import cdk from '../../cdk.json' with { type: 'json' };
import { DuesStack } from '../../infra/dues-stack.ts';

/** The resources of the nested stacks, with each parameter replaced by what the stack passes for it. */
function nestedResources({ Resources }, outdir) {
  const nested = Object.values(Resources).filter(({ Type }) => Type === 'AWS::CloudFormation::Stack');
  const read = ({ Metadata, Properties: { Parameters = {} } }) =>
    JSON.parse(
      readFileSync(join(outdir, Metadata['aws:asset:path']), 'utf8'),
      (_, value) => Parameters[value?.Ref] ?? value,
    );
  return Object.assign({}, ...nested.map((stack) => read(stack).Resources));
}

/** The stack as `npm run synth` makes it, without the bundles. It throws on any finding of cdk-nag. */
export function synthesize(context = {}, alsoAdd = () => {}, settings = {}) {
  const outdir = mkdtempSync(join(tmpdir(), 'dues-template-'));
  try {
    const app = new App({
      outdir,
      context: { ...cdk.context, 'aws:cdk:bundling-stacks': [], 'aws:cdk:enable-asset-metadata': true, ...context },
      analyticsReporting: false,
    });
    const stack = new DuesStack(app, 'Dues', { settings });
    alsoAdd(stack);
    Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
    const { template } = app.synth().getStackByName('Dues');
    const resources = { ...template.Resources, ...nestedResources(template, outdir) };
    const entriesOf = (type) => Object.entries(resources).filter(([, { Type }]) => Type === `AWS::${type}`);
    const all = (type) => entriesOf(type).map(([, { Properties }]) => Properties);
    const idOf = (construct) => stack.getLogicalId(construct.node.defaultChild);

    /** One function's properties, and each action that its role allows with the resource that it is on. */
    function lambda(name) {
      const id = idOf(stack.dues.functions.get(name).lambda);
      const { Properties } = template.Resources[id];
      const role = Properties.Role['Fn::GetAtt'][0];
      const grants = all('IAM::Policy')
        .filter(({ Roles }) => Roles.some(({ Ref }) => Ref === role))
        .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
        .flatMap(({ Action, Resource }) =>
          [Action].flat().flatMap((action) => [Resource].flat().map((on) => ({ action, on: asText(on) }))),
        );
      const environment = Object.entries(Properties.Environment.Variables).map(([key, value]) => [key, asText(value)]);
      return {
        id,
        ...Properties,
        role: template.Resources[role].Properties,
        grants,
        env: Object.fromEntries(environment),
      };
    }
    return { template, all, entriesOf, lambda };
  } finally {
    rmSync(outdir, { recursive: true });
  }
}

/** A template value with each reference written as `<logical id>`, whichever attribute it is to. */
export function asText(value) {
  if (typeof value === 'string') return value;
  if (value['Fn::Join']) return value['Fn::Join'][1].map(asText).join(value['Fn::Join'][0]);
  return `<${value.Ref ?? value['Fn::GetAtt'][0]}>`;
}

let usual;

/** The stack with no options, made once for all the tests that read it. */
export function usualStack() {
  usual ??= synthesize();
  return usual;
}
