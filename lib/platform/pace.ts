import { setTimeout } from 'node:timers/promises';

/** Resolves when it is the caller's turn under that key. */
export type Pace = (key: string) => Promise<void>;

/** Spaces out the calls that one process makes under each key. */
export function createPace(perSecond: number): Pace {
  const nextTurns = new Map<string, number>();
  return async (key) => {
    const now = performance.now();
    const turn = Math.max(now, nextTurns.get(key) ?? now);
    nextTurns.set(key, turn + 1000 / perSecond);
    if (turn > now) await setTimeout(turn - now);
  };
}
