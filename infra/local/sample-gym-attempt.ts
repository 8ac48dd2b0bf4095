import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STATE = ['table', 'queues', 'journal.jsonl'];

/**
 * The sample gym's history cannot be resumed, since the clock does not go back. So a marker lies in the data folder
 * while the gym is being made, and a start that finds it throws the half-made gym away.
 */
export function beginSampleGym(dataFolder: string, wanted: boolean): { finish(): void } | null {
  const inFolder = (name: string) => join(dataFolder, name);
  const marker = inFolder('sample-gym-unfinished');
  const finish = () => rmSync(marker, { force: true });
  if (existsSync(marker)) {
    for (const name of STATE) rmSync(inFolder(name), { recursive: true, force: true, maxRetries: 5 });
    finish();
  }
  if (!wanted || STATE.some((name) => existsSync(inFolder(name)))) return null;
  writeFileSync(marker, '');
  return { finish };
}
