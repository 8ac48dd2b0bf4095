import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Event } from './event.ts';
import { ABOUT_MEMBERS, ABOUT_THE_CLUB } from './notice-types.ts';

const entries = { ...ABOUT_MEMBERS, ...ABOUT_THE_CLUB };

export type NoticeType = keyof typeof entries;
export const NOTICE_TYPES = Object.keys(entries) as [NoticeType, ...NoticeType[]];

/** An event as other systems are told of it. */
export interface Notice {
  id: Id<'evt'>;
  type: NoticeType;
  timestamp: Instant;
  data: Record<string, string | null>;
}

export function describeNotice(type: NoticeType) {
  const [meaning, ...listed] = entries[type];
  const ids = listed.map((name) => ({ name: name.replace('?', ''), nullable: name.endsWith('?') }));
  const memberId = { name: 'memberId', nullable: !(type in ABOUT_MEMBERS) };
  return { meaning, ids: ids.some(({ name }) => name === 'memberId') ? ids : [memberId, ...ids] };
}

const isSent = (type: string): type is NoticeType => type in entries;

/** Made from the listed ids alone, so that a new field of an event stays inside Dues. */
export function noticeOf({ id, type, at, memberId, data }: Event): Notice | null {
  if (!isSent(type)) return null;
  const known: Record<string, unknown> = { memberId, ...data, ...(memberId && { memberId }) };
  const idIn = (name: string) => (typeof known[name] === 'string' ? known[name] : null);
  const ids = describeNotice(type).ids.map(({ name }) => [name, idIn(name)]);
  return { id, type, timestamp: at, data: Object.fromEntries(ids) };
}

/** The same bytes on every try, in whatever order the table returns the fields. */
export const bodyOf = ({ type, timestamp, data }: Notice): string =>
  JSON.stringify({ type, timestamp, data: Object.fromEntries(Object.entries(data).toSorted()) });
