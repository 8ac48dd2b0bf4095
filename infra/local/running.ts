import type { Services } from '../../lib/platform/services.ts';
import type { Clock } from './clock.ts';
import type { Inbox } from './inbox.ts';
import type { Issuer } from './issuer.ts';
import type { Journal } from './journal.ts';
import type { Queues } from './queues.ts';
import type { Simulator } from './stripe/simulator.ts';
import type { timeTravel } from './time-travel.ts';

/** The local product once it is running, as its own routes, the sample gym and the tests see it. */
export interface Runtime {
  url: string;
  journal: Journal;
  clock: Clock;
  queues: Queues;
  inbox: Inbox;
  issuer: Issuer;
  stripe: Simulator;
  services: Services;
  /** The functions that run every hour, by name. */
  scheduled: Map<string, () => Promise<unknown>>;
  settle(): Promise<void>;
  sweep(times?: number): Promise<void>;
  /** Runs the daily functions, which neither a sweep nor the clock does, with this event. */
  reconcile(event?: object): Promise<void>;
  holdCharging(held: boolean): void;
  moveClock: ReturnType<typeof timeTravel>;
  stop(): Promise<void>;
}
