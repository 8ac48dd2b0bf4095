// Installs what a fresh clone lacks. It runs before the dependencies exist, so it must work on Node 20 without them.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findChromium } from './find-chromium.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Its output goes to stderr, leaving stdout to the command that was asked for. @param {string} command */
const run = (command) => spawnSync(command, { shell: true, cwd: root, stdio: ['ignore', 2, 2] }).status === 0;

/** @param {string} message @returns {never} */
function stop(message) {
  console.error(message);
  process.exit(1);
}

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

function hasJava() {
  const { stderr } = spawnSync('java', ['-version'], { encoding: 'utf8' });
  return Number(/version "(\d+)/.exec(stderr ?? '')?.[1]) >= 17;
}

const programs = {
  java: { title: 'Java 17 or later', isPresent: hasJava, debian: 'default-jre-headless', homebrew: '--cask temurin' },
  chromium: {
    title: 'Chromium or Chrome',
    isPresent: findChromium,
    debian: 'chromium',
    homebrew: '--cask google-chrome',
  },
};

/** @param {(typeof programs)[keyof typeof programs]} program */
function installProgram({ title, isPresent, debian, homebrew }) {
  if (isPresent()) return;
  const apt = `apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${debian}`;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error(`Installing ${title}…`);
    if (run(apt) && isPresent()) return;
  }
  stop(
    `Dues needs ${title}. Install it with:\n  ${process.platform === 'darwin' ? `brew install ${homebrew}` : `sudo sh -c '${apt}'`}`,
  );
}

installDependencies();
for (const [name, program] of Object.entries(programs)) if (process.argv.includes(name)) installProgram(program);
