import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that was killed but not yet reaped still answers the signal.
    const status = `/proc/${pid}/status`;
    return !existsSync(status) || !/^State:\s+Z/m.test(readFileSync(status, 'utf8'));
  } catch {
    return false;
  }
}

/** Takes the folder for this process, waiting a little for an earlier one that is still stopping. Answers with its release. */
export async function lockDataFolder(folder: string): Promise<() => void> {
  mkdirSync(folder, { recursive: true });
  const file = join(folder, 'pid');
  const holder = existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
  for (let waited = 0; holder > 0 && holder !== process.pid && isRunning(holder); waited++) {
    if (waited > 100)
      throw new Error(
        `Process ${holder} is using ${folder}. Stop it, or pass another --data. If it is not Dues, delete ${file}.`,
      );
    await setTimeout(100);
  }
  writeFileSync(file, String(process.pid));
  return () => rmSync(file, { force: true });
}
