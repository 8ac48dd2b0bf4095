import { DAY, MINUTE } from '../../lib/platform/calendar.ts';
import { invalidField } from '../../lib/platform/refusal.ts';
import type { Clock } from './clock.ts';

interface World {
  clock: Clock;
  settle(): Promise<void>;
  sweep(): Promise<void>;
  /** Sets the time while nothing runs, and ends whatever was waiting for time to pass. */
  jumpTo(time: number): Promise<void>;
}

/** The clock keeps running, so a time that was "now" when the caller read it is a little in the past on arrival. */
const SLACK = 10 * MINUTE;
const FURTHEST = 20 * 366 * DAY;

/** Moves time forward, sweeping once for each day passed and at the end. `skip` sweeps only at the end. */
export function timeTravel({ clock, settle, sweep, jumpTo }: World) {
  let earlierMoves: Promise<unknown> = Promise.resolve();

  async function move(target: number, skip: boolean): Promise<void> {
    const start = clock.now();
    if (target < start - SLACK || target > start + FURTHEST) {
      throw invalidField('now', `now must be after ${new Date(start).toISOString()}, and within 20 years of it`);
    }
    const stopAt = async (time: number) => {
      await jumpTo(Math.max(time, clock.now()));
      await settle();
      await sweep();
    };
    await settle();
    for (let day = start + DAY; !skip && day < target - SLACK; day += DAY) await stopAt(day);
    await stopAt(target);
  }

  return (target: number, { skip = false }: { skip?: boolean | undefined } = {}): Promise<void> => {
    const thisMove = earlierMoves.then(() => move(target, skip));
    earlierMoves = thisMove.catch(() => {});
    return thisMove;
  };
}
