import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/npm-start.ts';
import { sharedDues } from '../support/shared-dues.ts';
import { membersOf, TODAY } from '../use-cases/imports/support.ts';
import { runDues } from './run-dues.ts';

const dues = sharedDues({ now: TODAY });

function fileOf(...lines) {
  const file = join(scratchFolder(), 'members.csv');
  writeFileSync(file, lines.join('\n'));
  return file;
}

const asOwner = (gym) => ['--url', dues.url, '--email', gym.ownerEmail, '--tenant', gym.id];
const HEADER = 'Name,Email,Thing,Start,End,Plan price';
const GOOD = 'Sample One,one@example.com,Basic,03/04/2026,03/04/2027,120';
const BAD = 'Sample Two,not an address,Basic,03/04/2026,03/04/2027,120';
const READING = ['--date-order', 'dmy', '--columns', '{"Thing":"planName"}'];

test('a dry run changes nothing, and the import then shows its progress and each bad line', async () => {
  const gym = await dues.gym({ defaultCurrency: 'USD' });
  const words = ['import', fileOf(HEADER, GOOD, BAD), ...READING];

  const dry = await runDues([...words, '--dry-run', ...asOwner(gym)]);
  expect(dry).toMatchObject({ code: 0, stderr: '' });
  expect(dry.stdout).toMatch(
    /Line 3, email: .*\nPlan to create: Basic, 120 USD\nDry run: 1 to create, 0 to skip, 1 with/,
  );
  expect(await membersOf(gym)).toEqual({});

  const { key } = await gym.owner.post('/api-keys', { name: 'Import', role: 'ADMIN' });
  const real = await runDues(words, { DUES_URL: `${dues.url}/api/v1/`, DUES_TOKEN: key, DUES_TENANT: gym.id });
  expect(real).toMatchObject({ code: 0, stderr: '' });
  expect(real.stdout).toMatch(/100% {2}2\/2 rows\nLine 3, email: .*\nDone: 1 created, 0 skipped, 1 with errors/);
  expect(await membersOf(gym)).toEqual({ One: expect.objectContaining({ membershipEndDate: '2027-04-03' }) });
});

test('what was assumed comes first, and the figures to check come last', async () => {
  const gym = await dues.gym({ defaultCurrency: 'USD' });
  const file = fileOf(
    'Name,Plan,Joined,Status,Monthly fee',
    'Sample One,Basic,2020-03-20,in,30',
    'Sample Two,Basic,2020-03-21,out,30',
  );
  const values = JSON.stringify({ subscriptionStatus: { in: 'ACTIVE', out: 'EXPIRED' } });
  const { stdout } = await runDues(['import', file, '--values', values, ...asOwner(gym)]);
  expect(stdout).toMatch(/rows\nWarning, 2 rows \(lines 2, 3\)\. Line 2: .*2027-01-20 is assumed.*\n {2}Add a column/);
  expect(stdout).toMatch(/1 with access, 1 without\. Monthly revenue: 30 USD\.\n$/);
});

test('a refusal ends with its reason and a failing status', async () => {
  const gym = await dues.gym({ defaultCurrency: 'USD' });
  const refusal = async (...words) => {
    const { code, stderr } = await runDues(['import', ...words]);
    return `${code} ${stderr}`;
  };
  const file = fileOf(HEADER, GOOD);
  expect(await refusal(file, ...asOwner(gym), '--columns', '{"Thing":"planName"}')).toMatch(/^1 .*400.*dateOrder/);
  expect(await refusal(file, ...asOwner(gym), '--email', 'stranger@example.com')).toMatch(/^1 .*403/);
  expect(await refusal(file, '--url', dues.url)).toMatch(/^1 Pass --token/);
  expect(await refusal(fileOf(HEADER, BAD), ...asOwner(gym), ...READING)).toMatch(/^1 No row can be imported/);
  expect(await membersOf(gym)).toEqual({});
});
