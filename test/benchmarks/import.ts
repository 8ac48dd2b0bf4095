import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ensureTable } from '../../infra/local/dynamo.ts';
import { built } from './built.ts';
import { ms, ratioRow, row } from './figures.ts';

/** Node sizes its heap by the machine's memory, and would collect garbage late on a large one. */
const SMALL_HEAP = ['--max-old-space-size=160', '--max-semi-space-size=8'];
const LARGEST_FILE = 25_000;
/** What 0.1.0 wrote for each row of this file. */
const ITEMS_IN_FIRST_RELEASE = 10;

/** Each size gets its tables and a process of its own. The largest file allowed is only uploaded. */
export async function importing(endpoint, size) {
  const script = join(built('import').folder, 'index.mjs');
  for (const [rows, uploadOnly] of [
    [size, false],
    [Math.min(LARGEST_FILE, Math.round(size * 2.5)), true],
  ]) {
    const [table, bareTable] = ['import', 'bare'].map((name) => `${name}-${crypto.randomUUID()}`);
    for (const name of [table, bareTable]) await ensureTable(endpoint, name);
    const job = JSON.stringify({ endpoint, table, bareTable, rows, uploadOnly });
    const figures = JSON.parse(execFileSync(process.execPath, [...SMALL_HEAP, script, job]));
    const { upload, run, floor, counts, peakMb } = figures;
    const memory = [`${peakMb.toFixed(0)} MB`, '256 MB', peakMb <= 256];
    if (uploadOnly) {
      row(`Uploading ${rows.toLocaleString('en')} rows`, ms(upload), '', ...memory);
      continue;
    }
    ratioRow(`Importing ${rows.toLocaleString('en')} rows, of which ${ms(upload)} to upload`, upload + run, floor, 1.3);
    const each = (name) => (counts[name] / rows).toFixed(1);
    row(
      'For each row',
      `${each('reads')} reads and ${each('writes')} transactions`,
      '',
      `${each('items')} items written`,
      `Under ${ITEMS_IN_FIRST_RELEASE}`,
      counts.items / rows < ITEMS_IN_FIRST_RELEASE,
    );
    row('Its peak memory', '', '', ...memory);
  }
}
