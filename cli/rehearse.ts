import { parseArgs } from 'node:util';
import { connectStripe, OWN_ACCOUNT } from '../lib/platform/stripe.ts';
import { play } from './rehearsal/play.ts';
import { Failure, plain } from './terminal.ts';

/** The key is read from the environment alone, which keeps it out of `ps`. */
function testKey(): string {
  const key = process.env.STRIPE_SECRET_KEY?.trim();
  if (!key) throw new Failure('Set STRIPE_SECRET_KEY to a test key, or pass --simulator.');
  if (/^[sr]k_live_/.test(key))
    throw new Failure('STRIPE_SECRET_KEY is a live key, and a rehearsal makes charges. Use a test key.');
  if (!/^[sr]k_test_\w+$/.test(key))
    throw new Failure('STRIPE_SECRET_KEY must be a test key, which starts with sk_test_ or rk_test_.');
  return key;
}

async function openStripe(simulated: boolean) {
  if (simulated) return (await import('../infra/local/stripe/alone.ts')).simulatorAlone();
  return { secretKey: testKey(), config: { timeout: 30_000 }, stop: async () => undefined };
}

export async function rehearse(): Promise<void> {
  const { values } = parseArgs({ options: { account: { type: 'string' }, simulator: { type: 'boolean' } } });
  const { account = OWN_ACCOUNT, simulator = false } = values;
  if (account !== OWN_ACCOUNT && !/^acct_\w+$/.test(account))
    throw new Failure('--account must be the id of a connected account, which starts with acct_.');
  const { secretKey, config, stop } = await openStripe(simulator);
  const counts = { PASS: 0, FAIL: 0, SKIP: 0 };
  try {
    const connection = await connectStripe(async () => ({ secretKey, webhookSecrets: [] }), config)();
    for await (const { act, scene, failure, skipped } of play(connection, account)) {
      const status = failure ? 'FAIL' : skipped ? 'SKIP' : 'PASS';
      counts[status]++;
      console.log(`${status}  ${act.padEnd(12)}${scene}`);
      if (failure ?? skipped) console.log(plain(`${' '.repeat(18)}${failure ?? skipped}`));
    }
  } finally {
    await stop();
  }
  console.log(
    `\n${counts.PASS} passed and ${counts.FAIL} failed, against ${simulator ? 'the simulator' : "Stripe's test mode"}.`,
  );
  if (counts.FAIL > 0) process.exitCode = 1;
}
