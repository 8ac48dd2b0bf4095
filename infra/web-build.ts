import { execFile, execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** `demo` adds the demo sign-in page and the clock bar. */
export type WebMode = 'production' | 'demo';

export const WEB_SOURCES = fileURLToPath(new URL('../web', import.meta.url));

/** The package has both builds in place of the sources, and so needs neither Vite nor React. Null in a clone. */
export const packagedWeb = (mode: WebMode): string | null =>
  import.meta.url.endsWith('.js') ? join(WEB_SOURCES, mode) : null;

function viteCommand(outdir: string, mode: WebMode) {
  const vite = join(dirname(createRequire(import.meta.url).resolve('vite/package.json')), 'bin/vite.js');
  const flags = ['--mode', mode, '--outDir', resolve(outdir), '--emptyOutDir', '--logLevel', 'error'];
  // Any other NODE_ENV, such as a test runner's, would bundle React's development build.
  const options = { cwd: WEB_SOURCES, env: { ...process.env, NODE_ENV: 'production' }, stdio: 'pipe' as const };
  return [process.execPath, [vite, 'build', '--configLoader', 'native', ...flags], options] as const;
}

const MOST_PAUSES = 180;
/** In milliseconds. Two builds that began together may both give way, and must not come back together. */
const pause = () => 500 + Math.random() * 1000;

/** Vite runs one build of a project at a time, and says so only in words. The next then waits for its turn. */
function requireWorthWaiting(error: unknown, pauses: number): void {
  if (pauses === MOST_PAUSES || !String(error).includes('Found another Vite build')) throw error;
}

/** Writes index.html and assets/, whose file names carry a hash of their content. */
export function buildWeb(outdir: string, mode: WebMode = 'production', pauses = 0): void {
  const packaged = packagedWeb(mode);
  try {
    if (packaged) cpSync(packaged, outdir, { recursive: true });
    else execFileSync(...viteCommand(outdir, mode));
  } catch (error) {
    requireWorthWaiting(error, pauses);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause());
    buildWeb(outdir, mode, pauses + 1);
  }
}

export async function buildWebInBackground(outdir: string, mode: WebMode, pauses = 0): Promise<void> {
  try {
    await promisify(execFile)(...viteCommand(outdir, mode));
  } catch (error) {
    requireWorthWaiting(error, pauses);
    await setTimeout(pause());
    await buildWebInBackground(outdir, mode, pauses + 1);
  }
}

/** The web app's policy, deployed and local alike. `signInOrigins` are the issuer's, which the app calls and posts to. */
export function contentSecurityPolicy(signInOrigins: string[] = []): string {
  const selfAndIssuer = ["'self'", ...signInOrigins].join(' ');
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self'",
    `connect-src ${selfAndIssuer}`,
    `form-action ${selfAndIssuer}`,
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
