import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dues-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs `npm start` in a process group of its own, and answers once it is ready. */
export async function npmStart(...flags) {
  const child = spawn('npm', ['start', '--', '--port', '0', ...flags], {
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const groupIsAlive = (signal = 0) => {
    try {
      return process.kill(-child.pid, signal);
    } catch {
      return false;
    }
  };
  const killAll = async () => {
    groupIsAlive('SIGKILL');
    await exited;
  };
  onTestFinished(killAll);

  const output = [];
  for await (const line of createInterface(child.stdout)) {
    output.push(line);
    if (line.startsWith('ready '))
      return { url: line.slice('ready '.length), output, child, exited, killAll, groupIsAlive };
  }
  throw new Error(`npm start ended before it was ready:\n${output.join('\n')}`);
}
