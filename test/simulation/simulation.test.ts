import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { guards } from './remove-guard.ts';

/** In a process of its own, because the simulation takes over the timers and can change the source as it loads. */
const simulate = (flags) =>
  new Promise((resolve) => {
    execFile(process.execPath, ['test/simulation/main.ts', ...flags.split(' ')], (error, stdout, stderr) =>
      resolve({ passed: !error, output: stdout + stderr }),
    );
  });

const countOf = (name, { output }) => Number(new RegExp(`(\\d+)  ${name}\n`).exec(output)?.[1] ?? 0);

test('a slice of the simulation holds every check, with charges, crashes and lost replies in it', async () => {
  const run = await simulate('--seed 1 --seeds 3 --members 12 --years 1');
  expect(run).toEqual({ passed: true, output: expect.stringContaining('Every check held') });
  for (const name of [
    'charges',
    'fault: crash',
    'fault: Stripe time-out, run',
    'checked: changes of plan',
    'checked: joining fees',
    'checked: last days under a contract',
    'checked: periods owed',
    'checked: debits failed',
    'checked: debits returned',
    'checked: debits under us_bank_account',
    'checked: debits under sepa_debit',
    'checked: debits under bacs_debit',
    'checked: ledgers',
    'checked: family discounts',
    "checked: charges on a payer's card",
    'checked: seats with FULL access',
    'checked: quotes',
    'checked: renewals against their notice',
  ])
    expect(countOf(name, run), name).toBeGreaterThan(3);
});

test('every event reaches an endpoint, despite crashes and a receiver that is down for a day', async () => {
  const run = await simulate('--seed 6 --members 8 --years 0.3');
  expect(run).toEqual({ passed: true, output: expect.stringContaining('Every check held') });
  for (const name of ['checked: events received', 'fault: crash', 'fault: receiver down for a day'])
    expect(countOf(name, run), name).toBeGreaterThan(0);
});

test('a seed replays exactly, and DynamoDB Local answers every call as the simulated table does', async () => {
  const flags = '--seed 2 --members 5 --years 0.1';
  const [plain, mirrored] = await Promise.all([simulate(flags), simulate(`${flags} --mirror`)]);
  expect(mirrored).toEqual({ passed: true, output: plain.output });
});

test.each(Object.keys(guards))('without the %s guard, what it prevents is caught', async (guard) => {
  const { gym = '--members 15 --years 0.25' } = guards[guard];
  const { passed, output } = await simulate(`--seeds 30 ${gym} --without ${guard}`);
  expect(passed).toBe(false);
  expect(output).toMatch(guards[guard].prevents);
  expect(output).toMatch(/npm run simulate -- --seed \d+ /);
});
