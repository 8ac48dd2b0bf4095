import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ensureTable } from '../../infra/local/dynamo.ts';
import { built } from './built.ts';
import { ms, row } from './figures.ts';

/** Node sizes its heap by the machine's memory, and would collect garbage late on a large one. */
const SMALL_HEAP = ['--max-old-space-size=160', '--max-semi-space-size=8'];
const LARGEST_FILE = 25_000;

/** Each size gets a table and a process of its own. The largest file allowed is only uploaded. */
export async function importing(endpoint, size) {
  const script = join(built('import').folder, 'index.mjs');
  for (const rows of [LARGEST_FILE, size]) {
    const table = `import-${crypto.randomUUID()}`;
    await ensureTable(endpoint, table);
    const job = JSON.stringify({ endpoint, table, rows, uploadOnly: rows === LARGEST_FILE });
    const { upload, run, peakMb } = JSON.parse(execFileSync(process.execPath, [...SMALL_HEAP, script, job]));
    const measured = `upload ${ms(upload)}${run ? `, run ${ms(run)}` : ' and no run'}`;
    row(`Importing ${rows.toLocaleString('en')} rows`, measured, '', `${peakMb.toFixed(0)} MB`);
  }
}
