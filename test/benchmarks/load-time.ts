import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { functions } from '../../functions/manifest.ts';
import { built } from './built.ts';
import { median, ms, row, times } from './figures.ts';

const RUNS = 11;

/** The SDKs that a function imports on first use, by what it needs. */
const lazySdks = ({ stripe, sendsTo, mail }) =>
  [stripe && /node_modules\/stripe\/|client-secrets-manager/, sendsTo && /client-sqs/, mail && /client-ses/].filter(
    Boolean,
  );

function measure(files) {
  const script = `const time = async (files) => { const start = performance.now(); for (const file of files) await import(file); return performance.now() - start; };
    const [entry, ...rest] = ${JSON.stringify(files)}; console.log(JSON.stringify([await time([entry]), await time(rest)]));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

/** Times the import of each bundle in a new process. The runs take turns, so that a busy moment hits them all alike. */
export function loadTime() {
  const subjects = [{ name: 'floor', needs: {} }, ...functions].map(({ name, needs }) => {
    const { folder, outputs } = built(name);
    const chunks = Object.entries(outputs).filter(([, { entryPoint = '' }]) =>
      lazySdks(needs).some((sdk) => sdk.test(entryPoint)),
    );
    return {
      name,
      files: ['index.mjs', ...chunks.map(([path]) => path.split('/').at(-1))].map((file) => join(folder, file)),
      runs: [],
    };
  });
  for (let run = 0; run < RUNS; run++) for (const { files, runs } of subjects) runs.push(measure(files));

  const [floor, ...rest] = subjects.map(({ name, files, runs }) => ({
    name,
    lazy: files.length > 1,
    start: median(runs.map(([entry]) => entry)),
    all: median(runs.map(([entry, chunks]) => entry + chunks)),
  }));
  for (const { name, lazy, start, all } of rest) {
    const limit = name === 'door' ? 1.5 : 2;
    const withSdks = lazy ? ` (${times(all / floor.start)} with its SDKs)` : '';
    row(
      `Loading \`${name}\``,
      ms(start),
      ms(floor.start),
      times(start / floor.start) + withSdks,
      `${limit}×`,
      start / floor.start <= limit,
    );
  }
}
