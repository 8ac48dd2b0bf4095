import type { Notice } from '../../model/notice.ts';
import { DAY, elapsed, HOUR, type Instant, later, MINUTE, unixMilliseconds } from '../../platform/calendar.ts';
import { type Id, makeId, sha256, type TenantId } from '../../platform/ids.ts';
import type { Reply } from '../../platform/outbound/post.ts';
import type { Dispatch, Endpoint } from '../../store/endpoint-items.ts';

const FIRST_WAITS = [5000, MINUTE, 5 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR];
const LATER_WAITS = 4 * HOUR;
const GIVE_UP_AFTER = 3 * DAY;
const GONE = 410;

export const wants = ({ events, disabledReason, createdAt }: Endpoint, { type, timestamp }: Notice): boolean =>
  !disabledReason && createdAt <= timestamp && (events?.includes(type) ?? true);

export const queued = (now: Instant) => ({ status: 'PENDING', queuedAt: now, nextTryAt: now, failures: null }) as const;

/** Its id follows from the event's, so an event that comes twice is dispatched once. */
export function newDispatch(tenantId: TenantId, endpointId: Id<'hook'>, notice: Notice, now: Instant): Dispatch {
  const time = unixMilliseconds(notice.timestamp).toString(36).padStart(9, '0');
  const id = makeId('dlv', tenantId, time + sha256(endpointId + notice.id).slice(0, 20));
  return { kind: 'dispatch', version: 0, id, endpointId, notice, ...queued(now), tries: 0, lastTry: null };
}

export const givenUp = (dispatch: Dispatch): Dispatch => ({ ...dispatch, status: 'FAILED', nextTryAt: null });

/** The three days count from the first failure, so a queue that was held up switches nobody off. */
export function afterTry({ mendedAt }: Endpoint, before: Dispatch, reply: Reply, now: Instant): Dispatch {
  const tried = { ...before, tries: before.tries + 1, lastTry: { ...reply, at: now } };
  const { statusCode } = reply;
  if (statusCode && statusCode >= 200 && statusCode < 300) return { ...tried, status: 'DELIVERED', nextTryAt: null };
  const { failures } = before;
  const { count, since } = !failures || (mendedAt && failures.since < mendedAt) ? { count: 0, since: now } : failures;
  const failed = { ...tried, failures: { count: count + 1, since } };
  if (statusCode === GONE || elapsed(since, now) >= GIVE_UP_AFTER) return givenUp(failed);
  return { ...failed, nextTryAt: later(now, FIRST_WAITS[count] ?? LATER_WAITS) };
}

export const reasonToDisable = ({ lastTry }: Dispatch) => (lastTry?.statusCode === GONE ? 'GONE' : 'FAILING');
