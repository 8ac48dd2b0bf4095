// node test/benchmarks/import.ts
// Each size gets a table and a process of its own. The largest file allowed is only uploaded.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ensureTable, startDynamo } from '../../infra/local/dynamo.ts';

/** Node sizes its heap by the machine's memory, and would collect garbage late on a large one. */
const SMALL_HEAP = ['--max-old-space-size=160', '--max-semi-space-size=8'];

// Bundled as when deployed, since reading TypeScript takes memory of its own.
const folder = mkdtempSync(join(tmpdir(), 'dues-benchmark-'));
const outfile = join(folder, 'run.mjs');
buildSync({
  entryPoints: [join(import.meta.dirname, 'import-one-file.ts')],
  ...{ outfile, bundle: true, minify: true, format: 'esm', platform: 'node', mainFields: ['module', 'main'] },
  banner: { js: "import{createRequire as __require}from'node:module';const require=__require(import.meta.url);" },
});

const dynamo = await startDynamo(null);
console.log(`Node ${process.version} on ${availableParallelism()} cores`);
try {
  for (const rows of [25_000, 1000, 10_000]) {
    await ensureTable(dynamo.endpoint, `rows-${rows}`);
    execFileSync(process.execPath, [...SMALL_HEAP, outfile, dynamo.endpoint, String(rows)], { stdio: 'inherit' });
  }
} finally {
  await dynamo.stop();
  rmSync(folder, { recursive: true });
}
