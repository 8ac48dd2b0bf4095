// The upload and then the worker, as the two functions would run them, with a list for a queue. After each step its
// writes are made again on a second table, with nothing else, and that is the floor.

import { awsAt } from '../../infra/local/loopback.ts';
import { SYSTEM } from '../../lib/model/actor.ts';
import { connectTable, randomToken } from '../../lib/platform/services.ts';
import { openTenant } from '../../lib/store/context.ts';
import { getImport } from '../../lib/store/import-items.ts';
import { Store } from '../../lib/store/store.ts';
import { prepareImport } from '../../lib/use-cases/imports/prepare.ts';
import { doImportWork } from '../../lib/use-cases/imports/run-import.ts';
import { startImport } from '../../lib/use-cases/imports/start-import.ts';
import { createTenant } from '../../lib/use-cases/tenants/create-tenant.ts';
import { peakMb } from '../support/peak-memory.js';
import { withTableSend } from '../support/table-calls.ts';
import { timed } from './figures.ts';
import { replay } from './replay.ts';
import { onOtherTable } from './table-commands.ts';

async function measure({ endpoint, table, bareTable, rows, uploadOnly }) {
  const queue = [];
  const counts = { reads: 0, writes: 0, items: 0 };
  const direct = { table: connectTable(table, awsAt(endpoint)) };
  const bare = { table: connectTable(bareTable, awsAt(endpoint)) };

  /** Writes that overlap make up one round. */
  const rounds = [];
  let running = 0;
  async function send(command) {
    const { input } = command;
    const isWrite = input.TransactItems || input.ConditionExpression;
    counts[isWrite ? 'writes' : 'reads']++;
    if (!isWrite || uploadOnly) return direct.table.client.send(command);
    counts.items += input.TransactItems?.length ?? 1;
    if (running++ === 0) rounds.push([]);
    rounds.at(-1).push(input);
    return direct.table.client.send(command).finally(() => running--);
  }
  async function replayWrites() {
    let time = 0;
    for (const round of rounds.splice(0)) {
      const lanes = round.map((input) => [{ table: onOtherTable(input, table, bareTable) }]);
      time += await timed(() => replay(bare, lanes));
    }
    return time;
  }

  const services = {
    ...withTableSend(direct, send),
    now: () => '2027-01-15T10:00:00.000Z',
    randomToken,
    enqueue: async (_, messages) => queue.push(...messages),
  };
  await createTenant(services, SYSTEM, { id: 'gym', name: 'Sample Gym', ownerEmail: 'owner@example.com' });
  await replayWrites();
  const context = await openTenant(services, 'gym', SYSTEM);
  const line = (_, n) => `${n},Sample Row${n},row${n}@example.com,Plan ${n % 5},25.06.2026,25.06.2027,120.50`;
  const file = Buffer.from(['Id,Name,Email,Plan,Start,End,Price', ...Array.from({ length: rows }, line)].join('\n'));

  let id;
  const upload = await timed(async () => {
    ({ id } = await startImport(context, await prepareImport(context, file, {}), null));
  });
  if (uploadOnly) return { upload };
  let [run, floor] = [0, await replayWrites()];
  while (queue.length > 0) {
    run += await timed(() => doImportWork(services, queue.shift()));
    floor += await replayWrites();
  }
  for (const side of [direct, bare]) {
    const { status, summary } = await getImport(new Store(side.table, 'gym'), id);
    if (status !== 'DONE' || summary.create !== rows) throw new Error(`Ended ${status}, with ${summary.create} made`);
  }
  return { upload, run, floor, counts };
}

const figures = await measure(JSON.parse(process.argv[2]));
console.log(JSON.stringify({ ...figures, peakMb: peakMb() }));
