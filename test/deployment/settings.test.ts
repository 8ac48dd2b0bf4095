import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSettings } from '../../infra/settings.ts';
import { openSettings } from '../../infra/settings-file.ts';
import { scratchFolder } from '../support/npm-start.ts';
import { asText, synthesize, usualStack } from './synthesize.ts';

function deployment(kept) {
  const file = join(scratchFolder(), 'Dues.json');
  if (kept) writeFileSync(file, typeof kept === 'string' ? kept : JSON.stringify(kept));
  const notes = [];
  const run = (flags = {}, standing = {}) =>
    openSettings(file, { get: (name) => flags[name] ?? standing[name], standing }, (line) => notes.push(line));
  return { run, notes };
}

test('a hold drops no setting, and stays until it is released', () => {
  const kept = { issuer: 'https://id.example.com', audience: ['web'] };
  const { run } = deployment(kept);
  expect(run({ charging: 'held' })).toEqual({ ...kept, charging: 'held' });
  expect(run()).toEqual({ ...kept, charging: 'held' });
  expect(() => run({ charging: '' })).toThrow(/"on" or "held"/);
  run({ charging: 'on' });
  expect(run()).toEqual({ ...kept, charging: 'on' });
});

test('a hold is kept where there was no file, and cdk.json cannot release it', () => {
  const { run } = deployment();
  run({ charging: 'held' }, { charging: 'on' });
  expect(run()).toEqual({ charging: 'held' });
  expect(() => run({}, { charging: 'on' })).toThrow(/Take it out of cdk.json/);
});

test('any other -c value is not kept, and says so', () => {
  const { run, notes } = deployment();
  run({ appUrl: 'https://club.example.com' });
  expect(notes).toEqual([expect.stringMatching(/^-c appUrl lasts for this run only/)]);
  expect(run()).toEqual({});
});

test.each(['{"charging": "held",}', '[]', 'null'])('a file that holds %s stops the deployment', (text) => {
  expect(deployment(text).run).toThrow(/Dues.json cannot be read/);
});

test.each([
  [{ chargin: 'held' }, /no setting "chargin"/],
  [{ workerConcurrency: '1' }, /"workerConcurrency" must be a whole number from 2/],
  [{ createMailIdentity: 'perhaps' }, /must be true or false/],
  [{ issuer: 'https://id.example.com' }, /"audience" together/],
  [{ domainName: 'club.example.com' }, /"certificateArn" together/],
])('%j is refused', (settings, message) => {
  expect(() => parseSettings(settings)).toThrow(message);
});

test('sign-in is on managed login, and starts with no SES identity, which would not be verified yet', () => {
  const { all } = usualStack();
  expect(all('Cognito::UserPool')[0].EmailConfiguration).toBeUndefined();
  expect(all('Cognito::UserPoolDomain')).toMatchObject([{ ManagedLoginVersion: 2 }]);
  expect(all('Cognito::ManagedLoginBranding')).toMatchObject([{ UseCognitoProvidedValues: true }]);
});

test('the settings reach the stack beside the context, and update the pool in place', () => {
  const { all, entriesOf, lambda, template } = synthesize({ charging: 'held', workerConcurrency: '2' }, undefined, {
    operatorEmails: ['one@example.com', 'two@example.com'],
    mailFrom: 'dues@mail.example.com',
    mailDomain: 'example.com',
    signInMail: 'ses',
    charging: 'on',
    requestsPerSecond: 4000,
  });
  expect(all('ApiGatewayV2::Stage')).toMatchObject([{ DefaultRouteSettings: { ThrottlingBurstLimit: 5000 } }]);
  expect(lambda('doctor').env).toMatchObject({ CHARGING: 'held', OPERATOR_EMAILS: 'one@example.com,two@example.com' });
  expect(Object.keys(template.Parameters)).toEqual(['BootstrapVersion']);
  expect(all('SES::EmailIdentity').map((one) => one.EmailIdentity)).toEqual(['dues@mail.example.com', 'example.com']);
  expect(template.Outputs).toHaveProperty('DkimRecord3');
  const caps = all('Lambda::EventSourceMapping').flatMap(
    ({ ScalingConfig }) => ScalingConfig?.MaximumConcurrency ?? [],
  );
  expect(new Set(caps)).toEqual(new Set([2]));
  expect(lambda('doctor').env.WORKER_CONCURRENCY).toBe(String(2 * caps.length));
  expect(JSON.stringify(template)).not.toContain('ReservedConcurrentExecutions');

  const [[id, { Properties: pool }]] = entriesOf('Cognito::UserPool');
  expect([id, pool.UsernameAttributes, pool.UsernameConfiguration, pool.Schema]).toEqual([
    'DuesSignInUserPool5175320E',
    ['email'],
    { CaseSensitive: false },
    undefined,
  ]);
  expect(pool.EmailConfiguration).toMatchObject({ EmailSendingAccount: 'DEVELOPER', From: 'dues@mail.example.com' });
  expect(asText(pool.EmailConfiguration.SourceArn)).toMatch(/:identity\/example\.com$/);
});

test('a sender outside the mail domain is refused', () => {
  expect(() => synthesize({ mailFrom: 'dues@notexample.com', mailDomain: 'example.com' })).toThrow(
    /not in the mail domain/,
  );
});
