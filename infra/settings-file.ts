import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SETTING_NAMES, type Settings } from './settings.ts';

export const settingsFileOf = (stackName: string): string => `deployments/${stackName}.json`;

interface Context {
  /** All of it, with `-c` on top. */
  get(name: string): unknown;
  /** The part that stands in cdk.json. */
  standing: Record<string, unknown>;
}

function read(file: string): Settings {
  if (!existsSync(file)) return {};
  try {
    const settings = JSON.parse(readFileSync(file, 'utf8'));
    if (settings?.constructor !== Object) throw new Error('it must hold one object');
    return settings;
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`);
  }
}

/**
 * Reads a deployment's settings. `-c` lasts for one run, so a hold or its release is written to the file, and any other
 * value earns a note.
 */
export function openSettings(file: string, context: Context, note: (line: string) => void): Settings {
  const settings = read(file);
  for (const name of SETTING_NAMES) {
    const [given, kept] = [context.get(name), settings[name]];
    if (given === undefined || String(given) === String(kept)) continue;
    // An empty value would take the hold away for one run, as an unset shell variable gives.
    if (name === 'charging' && given === '' && kept) throw new Error('Give -c charging as "on" or "held".');
    if (given === context.standing[name]) {
      // It would outrank the file on every run, and so could release a hold.
      if (kept !== undefined)
        throw new Error(`"${name}" differs between cdk.json and ${file}. Take it out of cdk.json.`);
    } else if (name === 'charging' && (given === 'held' || (given === 'on' && kept))) {
      settings.charging = given;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `${JSON.stringify(settings, null, 2)}\n`);
      note(`Wrote "charging": "${given}" to ${file}, where it stays until you change it. Commit that file.`);
    } else note(`-c ${name} lasts for this run only. To keep it, put it in ${file}.`);
  }
  return settings;
}
