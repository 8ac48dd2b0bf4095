import type { Journal } from './journal.ts';

/** Runs at the real pace, from wherever it was last put. */
export interface Clock {
  now(): number;
  set(time: number): void;
}

/** `start` applies to new data. Existing data keeps its own time, or moves forward to `start`. */
export function createClock(journal: Journal, start: number | undefined): Clock {
  const shelf = journal.shelf<number>('clock');
  const now = () => Date.now() + (shelf.get('offset') ?? 0);
  const set = (time: number) => void shelf.set('offset', time - Date.now());
  if (shelf.get('offset') === undefined) set(start ?? Date.now());
  else if (start !== undefined && start > now()) set(start);
  return { now, set };
}
