const WINDOW_SECONDS = 60;

/** How many calls were counted in each Unix second. */
export type Calls = [second: number, count: number][];

export const inWindow = (calls: Calls, now: number): Calls => calls.filter(([second]) => second > now - WINDOW_SECONDS);

export const totalOf = (calls: Calls): number => calls.reduce((total, [, count]) => total + count, 0);

export function withCount(calls: Calls, second: number, change: 1 | -1): Calls {
  const counts = new Map(calls);
  counts.set(second, (counts.get(second) ?? 0) + change);
  return [...counts].filter(([, count]) => count > 0);
}

/** Until the oldest call leaves the window. Another instance's clock may be a little ahead of this one's. */
export const secondsUntilRoom = (calls: Calls, now: number): number =>
  calls.reduce((oldest, [second]) => Math.min(oldest, second), now) + WINDOW_SECONDS - now;
