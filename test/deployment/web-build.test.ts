import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildWeb, buildWebInBackground } from '../../infra/web-build.ts';
import { scratchFolder } from '../support/npm-start.ts';

test('two builds of the web app that start at once both finish', async () => {
  const folders = [scratchFolder(), scratchFolder()];
  const first = buildWebInBackground(folders[0], 'production');
  buildWeb(folders[1]);
  await first;
  expect(folders.map((folder) => existsSync(join(folder, 'index.html')))).toEqual([true, true]);
});
