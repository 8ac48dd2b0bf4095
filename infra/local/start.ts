import { appendFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { StripeSecrets } from '../../lib/platform/stripe.ts';
import { lockDataFolder } from './data-folder.ts';
import { awaitingDisk, startDynamo } from './dynamo.ts';
import { startRuntime } from './runtime.ts';
import { createSampleGym, SAMPLE_HISTORY, samplePeople, signInAdvice } from './sample-gym.ts';
import { beginSampleGym } from './sample-gym-attempt.ts';

const USAGE = 'The flags are [--port N] [--data DIR] [--empty] [--now ISO]. With npm start, put -- before them.';

function readFlags() {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '3000' },
      data: { type: 'string', default: '.dues' },
      empty: { type: 'boolean' },
      now: { type: 'string' },
    },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65_535)
    throw new Error(`--port must be a number from 0 to 65535.\n${USAGE}`);
  const now = values.now === undefined ? undefined : Date.parse(values.now);
  if (Number.isNaN(now)) throw new Error(`--now must be a time such as 2027-01-31T10:00:00Z.\n${USAGE}`);
  return { port: Number(values.port), dataFolder: resolve(values.data), empty: values.empty, now };
}

function readSandbox(): StripeSecrets | undefined {
  const { STRIPE_SECRET_KEY: secretKey, STRIPE_WEBHOOK_SECRET: webhookSecret } = process.env;
  if (!secretKey) return undefined;
  if (!/^(sk|rk)_test_/.test(secretKey))
    throw new Error('STRIPE_SECRET_KEY must be a test key. The local runtime never uses a live one.');
  if (!webhookSecret) throw new Error('Set STRIPE_WEBHOOK_SECRET too. "stripe listen" prints it.');
  return { secretKey, webhookSecrets: webhookSecret.split(',') };
}

/** Run last to first on the way out. */
const cleanUps: (() => unknown)[] = [];
let stopping = false;

async function stop(code: number): Promise<void> {
  if (stopping) return;
  stopping = true;
  // Everything is safe against a crash, so work that will not finish is not worth waiting for.
  setTimeout(() => process.exit(code), 5000);
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  process.exit(code);
}

async function start(): Promise<void> {
  const { port, dataFolder, empty, now } = readFlags();
  const sandbox = readSandbox();
  cleanUps.push(await lockDataFolder(dataFolder));
  const sample = beginSampleGym(dataFolder, !empty);
  const dynamo = await startDynamo(join(dataFolder, 'table'));
  cleanUps.push(dynamo.stop);

  const writeLog = (line: Record<string, unknown>) => {
    appendFileSync(join(dataFolder, 'log.jsonl'), `${JSON.stringify(line)}\n`);
    if (line.level === 'ERROR') console.error(`${line.message}: ${String(line.cause).split('\n')[0]}`);
  };
  const runtime = await startRuntime({
    table: { endpoint: dynamo.endpoint, name: 'dues' },
    port,
    dataFolder,
    now: sample && !sandbox ? (now ?? Date.now()) - SAMPLE_HISTORY : now,
    sandbox,
    writeLog,
    adjustServices: awaitingDisk(dynamo.endpoint),
  });
  cleanUps.push(runtime.stop);

  if (sample) {
    console.log('Making the sample gym. Only a first start does this, and --empty skips it.');
    await createSampleGym(runtime, { end: now, sandbox: sandbox !== undefined });
    sample.finish();
  }
  if (samplePeople(runtime).values().length > 0) console.log(signInAdvice(runtime.url));
  console.log(`ready ${runtime.url}`);
}

process.env.AWS_EC2_METADATA_DISABLED = 'true';
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(0));

// npm passes on no signal when it is itself killed outright.
const parent = process.ppid;
if (process.env.npm_command) setInterval(() => process.ppid === parent || stop(0), 250).unref();

await start().catch((error: NodeJS.ErrnoException) => {
  if (stopping) return;
  const advice =
    error.code === 'EADDRINUSE'
      ? '\nPass another --port, or --port 0 for any free one.'
      : error.code?.startsWith('ERR_PARSE_ARGS')
        ? `\n${USAGE}`
        : '';
  console.error(error.message + advice);
  return stop(1);
});
