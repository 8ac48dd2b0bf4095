import { elapsed, HOUR, type Instant, later, MINUTE } from '../platform/calendar.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Listing } from './store.ts';

const KEPT_FOR = 24 * HOUR;

/** Twice as long as a route function may run. */
const LEASE = MINUTE;

/** A POST that came with an Idempotency-Key. */
export interface KeyedRequest {
  kind: 'keyedRequest';
  version: number;
  /** A hash of the caller and the key. */
  id: string;
  /** A hash of the path, the query and the body. */
  fingerprint: string;
  /** Tells one run of the work from the next. */
  run: string;
  startedAt: Instant;
  /** Set in the same transaction as the work's first commit. */
  changedSomething: boolean;
  failed: boolean;
  answer: string | null;
}

export const keyedRequests: Collection<KeyedRequest, { id: string }> = {
  key: ({ id }) => ({ partition: ['REQUEST', id], sort: ['REQUEST'] }),
  indexes: ({ id, answer }) => ({ list: answer === null ? null : { partition: ['ANSWERS'], sort: [id] } }),
  expiresAt: ({ startedAt }) => later(startedAt, KEPT_FOR),
};

/** For an erasure, which must find the answers that name its member. */
export const keptAnswerListing: Listing = { index: 'list', partitions: [['ANSWERS']] };

export type Standing = 'FREE' | 'REUSED' | 'ANSWERED' | 'RUNNING' | 'INTERRUPTED';

/** What an earlier request under the same key means for this one. */
export function standingOf(earlier: KeyedRequest, fingerprint: string, now: Instant): Standing {
  const age = elapsed(earlier.startedAt, now);
  // The table removes an expired item up to days late.
  if (age >= KEPT_FOR) return 'FREE';
  if (earlier.fingerprint !== fingerprint) return 'REUSED';
  if (earlier.answer !== null) return 'ANSWERED';
  if (!earlier.failed && age < LEASE) return 'RUNNING';
  return earlier.changedSomething ? 'INTERRUPTED' : 'FREE';
}
