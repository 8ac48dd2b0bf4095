#!/usr/bin/env node
// Starts on whatever Node the machine has, from 20 on, and hands over to the Node 24 that Dues depends on.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { installProgram, programs, root, stop } from '../scripts/programs.js';

function findNode() {
  try {
    const packaged = join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin/node');
    if (existsSync(packaged)) return packaged;
  } catch {
    stop(`The dependencies of Dues are missing. Run "npm ci" in ${root}`);
  }
  if (Number.parseInt(process.versions.node, 10) >= 24) return process.execPath;
  stop(
    'Dues needs Node 24. The "node" package brings it, but its install script has not run.\n' +
      'Allow that script and run "npm rebuild node", or install Node 24 yourself.',
  );
}

/** The parent, and its parent too if it is the shell that npx leaves in between on Linux. */
function ancestors() {
  try {
    const stat = readFileSync(`/proc/${process.ppid}/stat`, 'utf8');
    return `${process.ppid} ${/^\d+ \((?:da)?sh\) \S (\d+)/.exec(stat)?.[1]}`;
  } catch {
    return String(process.ppid);
  }
}

const startedBy = ancestors();
const words = process.argv.slice(2);
const wantsHelp = words.includes('--help') || words.includes('-h');
if (['start', 'demo'].includes(words[0] ?? '') && !wantsHelp) installProgram(programs.java);

const source = join(root, 'cli/main.ts');
const main = existsSync(source) ? source : join(root, 'dist/cli/main.js');
// The channel carries nothing. It closes however this process dies, which tells the child to stop.
const child = spawn(findNode(), ['--disable-warning=ExperimentalWarning', main, ...words], {
  stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
});
child.on('error', (error) => stop(`Node 24 could not be started: ${error.message}`));
child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
  process.on(signal, () => child.kill(signal));

// npx passes on no signal when it is itself killed outright.
if (process.env.npm_command) setInterval(() => ancestors() === startedBy || child.kill(), 250);
