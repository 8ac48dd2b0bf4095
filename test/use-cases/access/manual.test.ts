import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createSampleGym } from '../../../infra/local/sample-gym.ts';
import { startDues } from '../../support/dues.ts';

test("the manual's curl examples print what their comments say", async () => {
  const { url, runtime } = await startDues();
  // The sample gym as it is made for Stripe's sandbox: the same plans and staff, without a year of history.
  await createSampleGym(runtime, { end: runtime.clock.now(), sandbox: true });
  const examples = [...readFileSync('docs/api.md', 'utf8').matchAll(/```sh\n(.*?)\n# (.*?)\n```/gs)];
  const script = examples.map(([, commands]) => commands).join('\necho NEXT-EXAMPLE\n');
  const { stdout } = await promisify(execFile)('bash', ['-ec', script], { env: { PATH: process.env.PATH, DUES: url } });
  expect(stdout.split('NEXT-EXAMPLE')).toEqual(examples.map(([, , printed]) => expect.stringContaining(printed)));
});
