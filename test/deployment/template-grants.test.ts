import { expect, test } from 'vitest';
import { functions } from '../../functions/manifest.ts';
import { recordUse } from './record-use.ts';
import { usualStack } from './synthesize.ts';
import { useEverything } from './use-everything.ts';

/** What Lambda itself does in a function's name, and what the CDK always grants with reading a secret. */
function isPlumbing({ action, on }, { trigger }) {
  if (/^(logs:|secretsmanager:DescribeSecret$)/.test(action)) return true;
  if (trigger.type === 'queue') return /^sqs:(?!SendMessage)/.test(action);
  return trigger.type === 'stream' && (/Stream|Shard|GetRecords/.test(action) || on.includes('DeadLetters'));
}

/** In the words of the recording. A secret is asked for by name, and mail names no resource. */
function asRecorded({ action, on }) {
  if (action.startsWith('ses:')) return action;
  return `${action} ${on.replace(/^arn:.*:secret:(.+)-\?{6}$/, '$1')}`;
}

test('each function is granted and given what it uses, and is granted no data that it leaves unused', async () => {
  const { lambda } = usualStack();
  const { used, options } = recordUse((name) => lambda(name).env);
  await useEverything(options);

  for (const definition of functions) {
    const { name } = definition;
    const { grants, env, role } = lambda(name);
    const { actions, variables } = used.get(name);
    const granted = new Set(grants.filter((grant) => !isPlumbing(grant, definition)).map(asRecorded));
    expect.soft([...actions.difference(granted)], `${name} uses, and is not granted`).toEqual([]);
    expect.soft([...granted.difference(actions)], `${name} is granted, and does not use`).toEqual([]);
    expect.soft([role.ManagedPolicyArns, role.Policies], name).toEqual([undefined, undefined]);
    // The parameter's name is looked for first, and the secret's is read in its absence.
    const unset = [...variables].filter((variable) => !(variable in env) && variable !== 'STRIPE_PARAMETER_NAME');
    expect.soft(unset, `${name} reads, and is not given`).toEqual([]);
  }
  expect([...used.get('billing-api').variables]).toEqual(expect.arrayContaining(['JWT_ISSUER', 'CHARGING']));
}, 240_000);
