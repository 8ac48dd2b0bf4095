import type { Calls } from '../model/rate-window.ts';
import { HOUR, type Instant, later } from '../platform/calendar.ts';
import type { Collection } from '../platform/table/collection.ts';

/** The kinds of call that are counted, each on its own, with their names in a refusal. */
export const RATES = { paying: 'paying calls', card: 'card changes', cancellation: 'cancellation calls' };
export type Rate = keyof typeof RATES;

export interface Allowance {
  perMinute: number;
  /** The allowance is split evenly over this many items, so that calls made side by side seldom meet on one. */
  lanes: number;
}

export const MEMBER_ALLOWANCE: Allowance = { perMinute: 20, lanes: 1 };
export const STAFF_ALLOWANCE: Allowance = { perMinute: 3000, lanes: 20 };

export interface CounterRef {
  /** A hash of the person's email or of the API key's id. */
  caller: string;
  rate: Rate;
  lane: number;
}

export interface RateCounter extends CounterRef {
  kind: 'rateCounter';
  version: number;
  calls: Calls;
  countedAt: Instant;
}

export const rateCounters: Collection<RateCounter, CounterRef> = {
  key: ({ caller, rate, lane }) => ({ partition: ['RATE', caller], sort: [rate, String(lane)] }),
  expiresAt: ({ countedAt }) => later(countedAt, HOUR),
};
