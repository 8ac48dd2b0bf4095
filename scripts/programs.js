// The programs that npm cannot bring. The installed `dues` command uses this too, on Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findChromium, HEADLESS_SHELL } from './find-chromium.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Its output goes to stderr, leaving stdout to the command that was asked for. @param {string} command */
export const run = (command) => spawnSync(command, { shell: true, cwd: root, stdio: ['ignore', 2, 2] }).status === 0;

/** @param {string} message @returns {never} */
export function stop(message) {
  console.error(message);
  process.exit(1);
}

function hasJava() {
  const { stderr } = spawnSync('java', ['-version'], { encoding: 'utf8' });
  return Number(/version "(\d+)/.exec(stderr ?? '')?.[1]) >= 17;
}

/**
 * @typedef {{ title: string, isPresent(): unknown, debian: string, homebrew: string, optional?: boolean }} Program
 * @satisfies {Record<string, Program>}
 */
export const programs = {
  java: { title: 'Java 17 or later', isPresent: hasJava, debian: 'default-jre-headless', homebrew: '--cask temurin' },
  hledger: {
    title: 'hledger, which the tests check the journal with',
    isPresent: () => spawnSync('hledger', ['--version']).status === 0,
    debian: 'hledger',
    homebrew: 'hledger',
  },
  'headless-shell': {
    title: "Chromium's headless shell",
    isPresent: () => findChromium()?.endsWith(HEADLESS_SHELL),
    debian: HEADLESS_SHELL,
    homebrew: '',
    optional: true,
  },
  chromium: {
    title: 'Chromium or Chrome',
    isPresent: findChromium,
    debian: 'chromium',
    homebrew: '--cask google-chrome',
  },
};

/** @param {Program} program */
export function installProgram({ title, isPresent, debian, homebrew, optional }) {
  if (isPresent()) return;
  const apt = `apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${debian}`;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error(`Installing ${title}…`);
    if (run(apt) && isPresent()) return;
  }
  if (optional) return;
  stop(
    `Dues needs ${title}. Install it with:\n  ${process.platform === 'darwin' ? `brew install ${homebrew}` : `sudo sh -c '${apt}'`}`,
  );
}
