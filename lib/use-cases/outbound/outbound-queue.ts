import type { Event } from '../../model/event.ts';
import { type Notice, noticeOf } from '../../model/notice.ts';
import { elapsed, type Instant } from '../../platform/calendar.ts';
import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';
import type { Item } from '../../platform/table/collection.ts';
import type { Dispatch } from '../../store/endpoint-items.ts';
import { openItem } from '../../store/open-item.ts';

/** It carries the notice, since undoing an import can remove the event before the message is read. */
export interface NoticeMessage {
  tenantId: TenantId;
  notice: Notice;
}

/** Asks for one try. It is void once the dispatch has moved on from `version`. */
export interface TryMessage {
  tenantId: TenantId;
  endpointId: Id<'hook'>;
  id: Id<'dlv'>;
  version: number;
  dueAt: Instant;
  waitSeconds: number;
}

export type OutboundMessage = NoticeMessage | TryMessage;

export const outboundQueue: Queue<OutboundMessage> = {
  name: 'outbound',
  groupOf: (message) => ('notice' in message ? message.tenantId : message.endpointId),
  delayOf: (message) => ('notice' in message ? 0 : message.waitSeconds),
};

/** Functions' clocks differ a little, and what is due now must not wait for that. */
export const secondsUntil = (dueAt: Instant, now: Instant): number =>
  Math.max(0, Math.round(elapsed(now, dueAt) / 1000));

export function noticesAfter(tenantId: TenantId, event: Event): NoticeMessage[] {
  const notice = event.outbound && noticeOf(event);
  return notice ? [{ tenantId, notice }] : [];
}

/** Every try follows from a commit, so no crash can leave a pending dispatch without its message. */
export function triesAfter(tenantId: TenantId, after: Item | null, now: Instant): TryMessage[] {
  if (after?.kind !== 'dispatch') return [];
  const { endpointId, id, version, nextTryAt: dueAt } = openItem<Dispatch>(after);
  return dueAt ? [{ tenantId, endpointId, id, version, dueAt, waitSeconds: secondsUntil(dueAt, now) }] : [];
}
