import type { Notice, NoticeType } from '../model/notice.ts';
import { DAY, type Instant, later } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Reply } from '../platform/outbound/post.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Listing } from './store.ts';

export const DISABLED_REASONS = ['BY_OWNER', 'GONE', 'FAILING'] as const;

/** Where a tenant wants its events sent. */
export interface Endpoint {
  kind: 'endpoint';
  version: number;
  id: Id<'hook'>;
  url: string;
  /** Null takes every type, also those that a later release adds. */
  events: NoticeType[] | null;
  /** Signing needs the secret itself, so it cannot be kept as a hash. */
  secret: string;
  formerSecrets: { secret: string; until: Instant }[];
  disabledReason: (typeof DISABLED_REASONS)[number] | null;
  /** Set while it is known to be slow. Until that time one worker is waiting on it, and no other may. */
  takenUntil: Instant | null;
  /** When it last got another URL or was switched on again. Earlier failures are not held against it. */
  mendedAt?: Instant;
  createdAt: Instant;
}

export const endpoints: Collection<Endpoint, Pick<Endpoint, 'id'>> = {
  key: ({ id }) => ({ partition: ['ENDPOINTS'], sort: [id] }),
};

export const ALL_ENDPOINTS: Listing = { partitions: [['ENDPOINTS']] };

export const DISPATCH_STATUSES = ['PENDING', 'DELIVERED', 'FAILED'] as const;

/** One event on its way to one endpoint. The API calls it a delivery. */
export interface Dispatch {
  kind: 'dispatch';
  version: number;
  /** Sorts by the time of the event. */
  id: Id<'dlv'>;
  endpointId: Id<'hook'>;
  notice: Notice;
  status: (typeof DISPATCH_STATUSES)[number];
  /** When it was made or last resent. */
  queuedAt: Instant;
  /** Null unless it is pending. */
  nextTryAt: Instant | null;
  /** Since it was made or last resent. */
  failures: { count: number; since: Instant } | null;
  tries: number;
  lastTry: (Reply & { at: Instant }) | null;
}

export const dispatches: Collection<Dispatch, Pick<Dispatch, 'endpointId' | 'id'>> = {
  key: ({ endpointId, id }) => ({ partition: ['DISPATCHES', endpointId], sort: [id] }),
  expiresAt: ({ queuedAt }) => later(queuedAt, 30 * DAY),
};

export const dispatchesTo = (id: Id<'hook'>): Listing => ({ partitions: [['DISPATCHES', id]], descending: true });
