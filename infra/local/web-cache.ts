import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buildWebInBackground, packagedWeb, WEB_SOURCES, type WebMode } from '../web-build.ts';

const root = join(WEB_SOURCES, '..');

/** Read in one go: on a busy server, waiting for a turn at each file would take seconds. */
function hashOfSources(): string {
  const entries = [WEB_SOURCES, join(root, 'client')].flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true }),
  );
  const sources = entries
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'))
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), join(root, 'package-lock.json')]) hash.update(file).update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

/** The folder that holds a build of today's sources. */
export async function cachedWebBuild(mode: WebMode): Promise<string> {
  const packaged = packagedWeb(mode);
  if (packaged) return packaged;
  const folder = join(root, '.cache/web', `${mode}-${hashOfSources()}`);
  if (existsSync(folder)) return folder;
  // Several runtimes may ask at once. Each renames a whole build into place, and the first one stays.
  const draft = `${folder}.${randomUUID()}`;
  try {
    await buildWebInBackground(draft, mode);
    await rename(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
