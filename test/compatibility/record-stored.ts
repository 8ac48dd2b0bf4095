import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { paginateScan } from '@aws-sdk/lib-dynamodb';
import { functions } from '../../functions/manifest.ts';
import { startDynamo } from '../../infra/local/dynamo.ts';
import { startRuntime } from '../../infra/local/runtime.ts';
import { drive } from '../support/drive.ts';
import { withTableSend } from '../support/table-calls.ts';
import { carryOn, startFrom } from './carry-on.ts';
import { writeForThisRelease } from './releases.ts';
import { fillQueues, fillTable, pathsToRead, START } from './scenario.ts';

const dynamo = await startDynamo(null);
const dataFolder = mkdtempSync(join(tmpdir(), 'dues-fixture-'));
const runtimes = [];
const errors = [];
let held = false;

async function start({ now, dataFolder = null, adjustServices }) {
  const runtime = await startRuntime({
    port: 0,
    now: Date.parse(now),
    dataFolder,
    adjustServices,
    table: { endpoint: dynamo.endpoint, name: `dues-${randomUUID()}` },
    writeLog: (line) => line.level === 'ERROR' && !line.cause.includes('Workers are held') && errors.push(line),
  });
  runtimes.push(runtime);
  return { ...drive(runtime.url), runtime };
}

/** A worker that cannot reach the table leaves its messages in the queue, as they were sent. */
function holdingWorkers(services, { trigger }) {
  if (trigger.type !== 'queue') return services;
  const { client } = services.table;
  const send = (command) => (held ? Promise.reject(new Error('Workers are held')) : client.send(command));
  return withTableSend(services, send);
}

function stripeBooks() {
  const entries = readFileSync(join(dataFolder, 'journal.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .flatMap((line) => JSON.parse(line));
  const latest = new Map(entries.map((entry) => [`${entry[0]} ${entry[1]}`, entry]));
  return [...latest.values()].filter(
    ([shelf, , value]) => /^stripe-(?!idempotency|outbox)/.test(shelf) && value !== null,
  );
}

try {
  const dues = await start({ now: START, dataFolder, adjustServices: holdingWorkers });
  const made = await fillTable(dues);
  held = true;
  const keyed = await fillQueues(dues, made);

  const { gym, apiKey } = made;
  const { services, queues } = dues.runtime;
  const { client, name: TableName } = services.table;
  const queueNames = functions.flatMap(({ trigger }) => trigger.queue?.name ?? []);
  const answers = {};
  for (const path of await pathsToRead(gym)) answers[path] = await gym.owner.get(path);
  // It names this run's port.
  delete answers['/tenant'].logoUrl;
  const fixture = {
    now: services.now(),
    tenantId: gym.id,
    ownerEmail: gym.ownerEmail,
    apiKey,
    keyed,
    answers,
    items: (await Array.fromAsync(paginateScan({ client }, { TableName }))).flatMap(({ Items }) => Items),
    messages: Object.fromEntries(queueNames.map((name) => [name, queues.bodiesIn(name)])),
    stripe: stripeBooks(),
  };
  const outcomes = await carryOn(await startFrom(fixture, start), fixture);
  if (errors.length > 0) throw new Error(`The scenario logged errors: ${JSON.stringify(errors, null, 2)}`);
  console.log(`Wrote ${writeForThisRelease('stored.json', { ...fixture, outcomes })}`);
} finally {
  await Promise.all(runtimes.map(({ stop }) => stop()));
  await dynamo.stop();
  rmSync(dataFolder, { recursive: true });
}
