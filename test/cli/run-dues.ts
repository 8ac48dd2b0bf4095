import { execFile } from 'node:child_process';

/** Runs the command as a user would, with none of this machine's own DUES_ settings. */
export function runDues(words, env = {}) {
  const options = { env: { PATH: process.env.PATH, ...env } };
  return new Promise((resolve) =>
    execFile(process.execPath, ['bin/dues.js', ...words], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}
