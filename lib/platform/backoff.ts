import { setTimeout } from 'node:timers/promises';

/** Waits a random time that grows with each try, so that rivals do not collide again. */
export const backOff = (tries: number): Promise<void> => setTimeout(Math.random() * Math.min(250, 5 * 2 ** tries));
