// The upload and then the worker, as the two functions would run them, with a list for a queue.

import { awsAt } from '../../infra/local/loopback.ts';
import { SYSTEM } from '../../lib/model/actor.ts';
import { connectTable, randomToken } from '../../lib/platform/services.ts';
import { openTenant } from '../../lib/store/context.ts';
import { getImport } from '../../lib/store/import-items.ts';
import { prepareImport } from '../../lib/use-cases/imports/prepare.ts';
import { doImportWork } from '../../lib/use-cases/imports/run-import.ts';
import { startImport } from '../../lib/use-cases/imports/start-import.ts';
import { createTenant } from '../../lib/use-cases/tenants/create-tenant.ts';
import { peakMb } from '../support/peak-memory.js';
import { timed } from './figures.ts';

async function measure({ endpoint, table, rows, uploadOnly }) {
  const queue = [];
  const services = {
    now: () => '2027-01-15T10:00:00.000Z',
    randomToken,
    table: connectTable(table, awsAt(endpoint)),
    enqueue: async (_, messages) => queue.push(...messages),
  };
  await createTenant(services, SYSTEM, { id: 'gym', name: 'Sample Gym', ownerEmail: 'owner@example.com' });
  const context = await openTenant(services, 'gym', SYSTEM);
  const line = (_, n) => `${n},Sample Row${n},row${n}@example.com,Plan ${n % 5},25.06.2026,25.06.2027,120.50`;
  const file = Buffer.from(['Id,Name,Email,Plan,Start,End,Price', ...Array.from({ length: rows }, line)].join('\n'));

  let id;
  const upload = await timed(async () => {
    ({ id } = await startImport(context, await prepareImport(context, file, {}), null));
  });
  if (uploadOnly) return { upload };
  const run = await timed(async () => {
    while (queue.length > 0) await doImportWork(services, queue.shift());
  });
  const { status, summary } = await getImport(context.store, id);
  if (status !== 'DONE' || summary.create !== rows) throw new Error(`Ended ${status}, with ${summary.create} made`);
  return { upload, run };
}

const figures = await measure(JSON.parse(process.argv[2]));
console.log(JSON.stringify({ ...figures, peakMb: peakMb() }));
