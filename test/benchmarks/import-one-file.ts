// The upload and then the worker, as the two functions would run them, with a list for a queue.

import { loadavg } from 'node:os';
import { awsAt } from '../../infra/local/loopback.ts';
import { SYSTEM } from '../../lib/events/event.ts';
import { getImport } from '../../lib/imports/import-items.ts';
import { prepareImport } from '../../lib/imports/prepare.ts';
import { doImportWork } from '../../lib/imports/run-import.ts';
import { startImport } from '../../lib/imports/start-import.ts';
import { connectTable, randomToken } from '../../lib/platform/services.ts';
import { openTenant } from '../../lib/tenants/context.ts';
import { createTenant } from '../../lib/tenants/create-tenant.ts';

const seconds = (since) => Math.round((performance.now() - since) / 100) / 10;

async function measure(endpoint, rows) {
  const queue = [];
  const services = {
    now: () => '2027-01-15T10:00:00.000Z',
    randomToken,
    table: connectTable(`rows-${rows}`, awsAt(endpoint)),
    enqueue: async (_, messages) => queue.push(...messages),
  };
  await createTenant(services, SYSTEM, { id: 'gym', name: 'Sample Gym', ownerEmail: 'owner@example.com' });
  const context = await openTenant(services, 'gym', SYSTEM);
  const line = (_, n) => `${n},Sample Row${n},row${n}@example.com,Plan ${n % 5},25.06.2026,25.06.2027,120.50`;
  const file = Buffer.from(['Id,Name,Email,Plan,Start,End,Price', ...Array.from({ length: rows }, line)].join('\n'));

  let since = performance.now();
  const { id } = await startImport(context, await prepareImport(context, file, {}), null);
  const figures = { rows, uploadSeconds: seconds(since) };
  if (rows < 25_000) {
    since = performance.now();
    while (queue.length > 0) await doImportWork(services, queue.shift());
    figures.runSeconds = seconds(since);
    const { status, summary } = await getImport(context.store, id);
    if (status !== 'DONE' || summary.create !== rows) throw new Error(`Ended ${status}, with ${summary.create} made`);
  }
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const cpuSeconds = Math.round((userCPUTime + systemCPUTime) / 1e5) / 10;
  return { ...figures, cpuSeconds, peakMb: Math.round(maxRSS / 1024), load: Math.round(loadavg()[0]) };
}

console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
