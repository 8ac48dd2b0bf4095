import { expect, onTestFinished, test } from 'vitest';
import { play } from '../../cli/rehearsal/play.ts';
import { leaveConnect } from '../../infra/local/stripe/accounts.ts';
import { simulatorAlone } from '../../infra/local/stripe/alone.ts';
import { Books } from '../../infra/local/stripe/books.ts';
import { connectStripe } from '../../lib/platform/stripe.ts';
import { runDues } from './run-dues.ts';

test('the command prints a table, and passes against the simulator', async () => {
  const { code, stdout } = await runDues(['rehearse', '--simulator']);
  expect(stdout).toMatch(/^(PASS {2}.*\n)+\n24 passed and 0 failed, against the simulator/);
  expect(code).toBe(0);
});

test('it refuses a live key before any call, and does not print it', async () => {
  const { code, stdout, stderr } = await runDues(['rehearse'], { STRIPE_SECRET_KEY: 'sk_live_madeup' });
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^STRIPE_SECRET_KEY is a live key[^_]*$/)]);
});

test('an answer that Dues does not expect fails its own row alone, and everything is still cleaned up', async () => {
  const { world, secretKey, config, stop } = await simulatorAlone(({ method, path }) =>
    method === 'POST' && path.endsWith('/balance_transactions') ? { type: 'FAIL', status: 400 } : undefined,
  );
  onTestFinished(stop);
  const connection = await connectStripe(async () => ({ secretKey, webhookSecrets: [] }), config)();
  const rows = await Array.fromAsync(play(connection, 'acct_club'));
  expect(rows.filter(({ failure }) => failure)).toMatchObject([
    { scene: expect.stringMatching(/credit/), failure: "The refusal is 'invalid_request', and Dues expects null." },
  ]);

  const books = new Books(world, 'acct_club');
  expect([
    ...books.all('customer'),
    ...[...books.all('price'), ...books.all('product')].filter(({ active }) => active),
    ...books.all('subscription').filter(({ status }) => status !== 'canceled'),
    ...books.all('checkout.session').filter(({ status }) => status === 'open'),
  ]).toEqual([]);
});

test('an account that has never used Connect passes too', async () => {
  const { world, secretKey, config, stop } = await simulatorAlone();
  onTestFinished(stop);
  leaveConnect(world);
  const connection = await connectStripe(async () => ({ secretKey, webhookSecrets: [] }), config)();
  expect((await Array.fromAsync(play(connection, 'self'))).filter(({ failure }) => failure)).toEqual([]);
});
