// Installs what a fresh clone lacks. It runs before the dependencies exist, so it must work on Node 20 without them.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { installProgram, programs, root, run, stop } from './programs.js';

function installDependencies() {
  const stamp = `${root}node_modules/.installed-from`;
  const wanted = createHash('sha256')
    .update(readFileSync(`${root}package-lock.json`))
    .digest('hex');
  const installed = existsSync(`${root}node_modules/.bin/node`) && existsSync(`${root}node_modules/.bin/vitest`);
  // Without a stamp the user installed them, and they are left alone.
  if (installed && (!existsSync(stamp) || readFileSync(stamp, 'utf8') === wanted)) return;
  console.error('Installing the npm dependencies…');
  if (!run('npm ci --include=dev --no-audit --no-fund --loglevel=error'))
    stop('The dependencies could not be installed. Run: npm ci');
  writeFileSync(stamp, wanted);
}

installDependencies();
for (const [name, program] of Object.entries(programs)) if (process.argv.includes(name)) installProgram(program);
