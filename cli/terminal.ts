/** Ends a command with its message and no stack trace. */
export class Failure extends Error {}

/** Text from a file or a server, which must not be able to move the cursor or start a line. */
export const plain = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

const WIDTH = 30;

/** A terminal gets one bar, redrawn. A log gets a line for each tenth. */
export function progressBar(out: { isTTY?: boolean; write(text: string): unknown }) {
  let lastTenth: number | undefined;
  return {
    show({ done, total }: { done: number; total: number }): void {
      const share = total === 0 ? 1 : Math.min(1, done / total);
      const bar = '#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '-');
      const line = `[${bar}] ${Math.floor(share * 100)}%  ${done}/${total} rows`;
      const tenth = Math.floor(share * 10);
      if (out.isTTY) out.write(`\r${line}`);
      else if (tenth !== lastTenth) out.write(`${line}\n`);
      lastTenth = tenth;
    },
    end(): void {
      if (out.isTTY) out.write('\n');
    },
  };
}
