// Installs Dues into an empty folder and uses it there, on the machine's own Node: node scripts/try-package.js [--git]
// It takes the tarball of the working tree, or with --git the last commit by a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { root } from './programs.js';
import { runMainJob } from './try-package/main-job.js';

const { git } = parseArgs({ options: { git: { type: 'boolean' } } }).values;
const folder = mkdtempSync(join(tmpdir(), 'dues-package-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
process.on('SIGINT', () => process.exit(130));
for (const name of Object.keys(process.env)) if (/^(DUES|STRIPE)_/.test(name)) delete process.env[name];
Object.assign(process.env, { AWS_EC2_METADATA_DISABLED: 'true', SCARF_ANALYTICS: 'false' });

/** @param {string} command @param {string[]} words */
function run(command, words, cwd = folder) {
  console.log(`$ ${command} ${words.join(' ')}`);
  return execFileSync(command, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 2], timeout: 900_000 });
}

/** `--no` keeps npx from fetching the package of the same name on npm, which is not this one. */
const DUES = ['--no', '--', 'dues'];

const TSC = join(root, 'node_modules/typescript-native/bin/tsc');

function install() {
  const commit = git && run('git', ['rev-parse', 'HEAD'], root).trim();
  if (!git) run('npm', ['pack', '--loglevel=error', '--pack-destination', folder], root);
  const source = git ? `git+${pathToFileURL(resolve(root))}#${commit}` : `./${readdirSync(folder)[0]}`;
  const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const verifier = `standardwebhooks@${devDependencies.standardwebhooks}`;
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', source, verifier]);
}

/** @param {NodeJS.Signals} ending What is sent to npx alone. @param {(url: string) => Promise<void>} use */
async function whileStarted(ending, use) {
  const words = [...DUES, 'start', '--port', '0', '--empty', '--now', '2027-01-31T10:00:00Z', '--data', ending];
  console.log(`$ npx ${words.join(' ')}`);
  const npx = spawn('npx', words, { cwd: folder, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  /** @param {NodeJS.Signals | 0} signal */
  const signalAll = (signal) => {
    try {
      return process.kill(-Number(npx.pid), signal);
    } catch {
      return false;
    }
  };
  const killAll = () => signalAll('SIGKILL');
  process.prependListener('exit', killAll);
  const lines = createInterface(npx.stdout);
  const [first] = await Promise.race([
    once(lines, 'line', { signal: AbortSignal.timeout(180_000) }),
    once(lines, 'close'),
  ]);
  assert.match(String(first), /^ready http/);
  await use(first.slice('ready '.length));

  npx.kill(ending);
  for (let tries = 0; signalAll(0); tries++) {
    assert.ok(tries < 300, `Something was still running after ${ending}`);
    await setTimeout(100);
  }
  process.off('exit', killAll);
}

/** Type-checks and runs the manual's examples, as the package has them. @param {string} url */
async function useClient(url) {
  const app = join(folder, 'client-app');
  for (const from of [join(root, 'scripts/try-package/client-app'), join(folder, 'node_modules/dues/docs/examples')])
    cpSync(from, app, { recursive: true });
  run(process.execPath, [TSC, '-p', '.'], app);
  const body = JSON.stringify({ email: 'owner@example.com', tenantId: 'gym' });
  process.env.OWNER_TOKEN = JSON.parse(
    await (await fetch(`${url}/_local/token`, { method: 'POST', body })).text(),
  ).token;
  run(process.execPath, ['use-client.js', url], app);
}

/** @param {string} url */
async function useEverything(url) {
  await runMainJob(url);
  writeFileSync(join(folder, 'members.csv'), 'Name,Email\nSample One,one@example.com\n');
  const owner = ['--url', url, '--email', 'owner@example.com', '--tenant', 'gym'];
  assert.match(run('npx', [...DUES, 'import', 'members.csv', ...owner]), /Done: 1 created/);
  await useClient(url);
  // Under npx the first `node` on the path is already the package's own, so this goes without it.
  assert.match(run(process.execPath, ['node_modules/.bin/dues', 'doctor', '--url', url]), / 0 failed/);
}

function synthesize() {
  cpSync(join(root, 'scripts/try-package/cdk-app'), folder, { recursive: true });
  run(process.execPath, [TSC, '-p', '.']);
  run(process.execPath, ['app.js']);
  const out = join(folder, 'cdk.out');
  assert.match(readFileSync(join(out, 'Club.template.json'), 'utf8'), /AWS::DynamoDB::Table/);
  /** @param {string} file */
  const assetsWith = (file) => readdirSync(out).filter((asset) => existsSync(join(out, asset, file))).length;
  assert.equal(assetsWith('index.mjs'), readdirSync(join(root, 'events')).length, 'one bundle for each function');
  assert.equal(assetsWith('index.html'), 1, 'the web app');
}

install();
await whileStarted('SIGTERM', useEverything);
await whileStarted('SIGKILL', async () => {});
assert.match(run('npx', [...DUES, 'demo']), /ends the membership[\s\S]*the door says NONE/);
synthesize();
console.log(`The package works from ${git ? 'a git URL' : 'its tarball'}, on Node ${process.versions.node}.`);
