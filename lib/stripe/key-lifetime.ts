import { elapsed, HOUR, type Instant } from '../platform/calendar.ts';

// Stripe keeps an idempotency key for 24 hours, after which the same key would run again. Replays stop well before
// that. A request is given up an hour later still, so that no replay can be on its way when a new key is made.

export const mayReplay = (firstSent: Instant, now: Instant): boolean => elapsed(firstSent, now) < 22 * HOUR;
export const mayGiveUp = (firstSent: Instant, now: Instant): boolean => elapsed(firstSent, now) >= 23 * HOUR;
