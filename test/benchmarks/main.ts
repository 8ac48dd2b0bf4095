import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { startDynamo } from '../../infra/local/dynamo.ts';
import { once } from '../../lib/platform/lazy.ts';
import { underLoad } from './clients.ts';
import { desk, FEWEST_FOR_DESK } from './desk.ts';
import { warmDoor } from './door.ts';
import { importing } from './import.ts';
import { loadTime } from './load-time.ts';
import { peakMemory } from './memory.ts';
import { processorTime } from './processor.ts';
import { renewals } from './renewals.ts';
import { scale } from './scale.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '10000' } },
});
const size = Number(values.size);

const quick = size < 10_000;
const tenth = Math.max(100, Math.round(size / 10));
// The cost of a renewal needs its processor time, which is measured once for both.
const processor = once((endpoint) => processorTime(endpoint, tenth));

const benchmarks = {
  load: () => loadTime(quick ? 3 : 11),
  door: (endpoint) => warmDoor(endpoint, tenth),
  processor,
  renewals: async (endpoint) => renewals(endpoint, size, await processor(endpoint)),
  scale: (endpoint) => scale(endpoint, size, size * 10),
  desk: (endpoint) => desk(endpoint, Math.max(size, FEWEST_FOR_DESK), Math.max(size, FEWEST_FOR_DESK) * 10),
  clients: (endpoint) => underLoad(endpoint, size, quick ? 20 : 60),
  memory: (endpoint) => peakMemory(endpoint, tenth),
  import: (endpoint) => importing(endpoint, size),
};
const chosen = positionals.length > 0 ? positionals : Object.keys(benchmarks);
if (!(size >= 100) || chosen.some((name) => !benchmarks[name])) {
  throw new Error(`Usage: npm run bench -- [${Object.keys(benchmarks).join('] [')}] [--size N, at least 100]`);
}

process.env.AWS_EC2_METADATA_DISABLED = 'true';
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, load average ${loadavg()[0].toFixed(1)}\n`,
);
console.log('| Work | Measured | Floor | Result | Target | |\n|---|---|---|---|---|---|');
const dynamo = await startDynamo(null);
try {
  for (const name of chosen) await benchmarks[name](dynamo.endpoint);
} finally {
  await dynamo.stop();
}
