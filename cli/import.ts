import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type * as z from 'zod';
import type { importSchema, previewSchema } from '../functions/api/import-schemas.ts';
import { LARGEST_UPLOAD, MB } from '../lib/platform/http/body-limits.ts';
import { type Api, connect, connectionFlags, Unavailable } from './connect.ts';
import { Failure, plain, progressBar } from './terminal.ts';

type Import = z.output<typeof importSchema>;
type Preview = z.output<typeof previewSchema>;

const options = {
  ...connectionFlags,
  'dry-run': { type: 'boolean' },
  'date-order': { type: 'string' },
  'decimal-mark': { type: 'string' },
  columns: { type: 'string' },
  values: { type: 'string' },
  encoding: { type: 'string' },
  sheet: { type: 'string' },
} as const;

const unreadable: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function readUpload(file: string) {
  const refuse = ({ code = '', message }: NodeJS.ErrnoException): never => {
    throw new Failure(`Cannot read ${file}: ${unreadable[code] ?? message}.`);
  };
  if ((await stat(file).catch(refuse)).size > LARGEST_UPLOAD)
    throw new Failure(`${file} is over ${LARGEST_UPLOAD / MB} MB. Split it, and import each part.`);
  return readFile(file).catch(refuse);
}

const POLLS_THAT_MAY_FAIL = 10;

async function follow(api: Api, started: Import): Promise<Import> {
  console.log(`Import ${started.id} has started. It carries on if you stop this command.`);
  const bar = progressBar(process.stdout);
  let job = started;
  let failures = 0;
  try {
    while (job.status === 'QUEUED' || job.status === 'RUNNING') {
      bar.show(job.progress);
      await setTimeout(500);
      try {
        job = await api<Import>(`/imports/${job.id}`);
        failures = 0;
      } catch (error) {
        if (!(error instanceof Unavailable) || ++failures > POLLS_THAT_MAY_FAIL) throw error;
      }
    }
    if (job.status !== 'DONE') throw new Failure('Someone has undone this import.');
    bar.show(job.progress);
    return job;
  } finally {
    bar.end();
  }
}

function report(result: Import | Preview): void {
  const say = (line: string) => console.log(plain(line));
  const { create, skip, error } = result.summary;
  for (const { count, lines, example, remedy } of result.warnings) {
    const more = count > lines.length ? ', …' : '';
    say(
      `Warning, ${count} ${count === 1 ? 'row (line' : 'rows (lines'} ${lines.join(', ')}${more}). Line ${lines[0]}: ${example}`,
    );
    say(`  ${remedy}`);
  }
  for (const { line, errors } of result.rows)
    for (const { field, message } of errors) say(`Line ${line}, ${field}: ${message}`);
  if (result.errorsShortened) say('There are so many errors that each line shows only its first.');
  if (result.unusedColumns.length > 0) say(`Columns not used: ${result.unusedColumns.join(', ')}`);
  if ('plansToCreate' in result) {
    for (const { name, price, currency } of result.plansToCreate) say(`Plan to create: ${name}, ${price} ${currency}`);
    say(`Dry run: ${create} to create, ${skip} to skip, ${error} with errors. Nothing was changed.`);
  } else say(`Done: ${create} created, ${skip} skipped, ${error} with errors.`);
  if (result.outlook && create > 0) {
    const { withAccess, withoutAccess, monthlyRevenue } = result.outlook;
    const revenue = monthlyRevenue.map(({ amount, currency }) => `${amount} ${currency}`).join(' + ') || 'none';
    say(
      `Check against your old system: ${withAccess} with access, ${withoutAccess} without. Monthly revenue: ${revenue}.`,
    );
  }
  if (error > 0 && create + skip === 0) throw new Failure('No row can be imported.');
}

export async function importFile(): Promise<void> {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [file] = positionals;
  if (!file || positionals.length > 1) throw new Failure('Name one file: dues import FILE');
  const body = await readUpload(file);
  const api = await connect(values);

  const query = Object.entries({
    fileName: basename(file),
    dryRun: values['dry-run']?.toString(),
    dateOrder: values['date-order']?.toUpperCase(),
    decimalMark: values['decimal-mark']?.toUpperCase(),
    columns: values.columns,
    values: values.values,
    encoding: values.encoding,
    sheet: values.sheet,
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const answer = await api<Import | Preview>(`/imports?${new URLSearchParams(query)}`, { method: 'POST', body });
  report('id' in answer ? await follow(api, answer) : answer);
}
