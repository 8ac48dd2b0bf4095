import { existsSync, readFileSync } from 'node:fs';

/** This process's largest resident size so far. On Linux `maxRSS` starts from the parent's, so the kernel's own is read. */
export function peakMb() {
  const status = '/proc/self/status';
  const kb = existsSync(status)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]
    : process.resourceUsage().maxRSS;
  return kb / 1024;
}
