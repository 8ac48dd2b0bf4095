import type { Actor } from '../../model/actor.ts';
import type { AccountEvent, AccountEventType } from '../../model/event.ts';
import type { Task } from '../../model/task.ts';
import type { Id } from '../../platform/ids.ts';

// What an erasure leaves of each item in a member's partition. Keeping is what must be asked for: a kind that is not
// named here is deleted, and in one that is, prose is blanked unless it is named as the club's.

/** The member is blanked when the erasure begins. The books never change. */
const KEPT_WHOLE = ['member', 'document', 'movement'];

/** The ledger and the totals are worked out from these. */
const KEPT_BLANKED = ['subscription', 'invoice', 'attempt', 'refund', 'request', 'task', 'event'];

/** These say when the person was at the club, and nothing is worked out from them. */
const WHEREABOUTS: AccountEventType[] = [
  'CHECKED_IN',
  'CHECK_IN_REFUSED',
  'CHECK_IN_UNDONE',
  'BOOKING_MADE',
  'BOOKING_RELEASED',
];

/** Fields that are personal even when they hold a single word, with what each becomes. */
const PERSONAL = new Map<string, string | null>([
  ['reason', null],
  ['note', null],
  ['reference', null],
  ['text', ''],
  ['warning', ''],
  ['last4', ''],
  ['url', ''],
  ['success_url', ''],
  ['cancel_url', ''],
]);

/** The club's own words, and which of its staff did something. */
const THE_CLUBS = [
  'planName',
  'fromPlanName',
  'toPlanName',
  'limitsPlanName',
  'description',
  'termsUrl',
  'takenBy',
  'madeBy',
];

/** No id, date or code has a space or an at sign in it. */
const isProse = (text: string) => /[\s@]/.test(text);

function blanked(value: unknown, field: string, ownEmails: string[]): unknown {
  if (typeof value === 'string') {
    if (ownEmails.includes(value)) return null;
    if (PERSONAL.has(field)) return PERSONAL.get(field);
    return isProse(value) && !THE_CLUBS.includes(field) ? '' : value;
  }
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((one) => blanked(one, field, ownEmails));
  if (field === 'actor') {
    const actor = value as Actor;
    return actor.type === 'MEMBER' || ownEmails.includes(actor.email ?? '') ? { ...actor, email: null } : actor;
  }
  const kept = Object.entries(value).filter(([name]) => field !== 'changes' || name === 'status');
  return Object.fromEntries(kept.map(([name, inner]) => [name, blanked(inner, name, ownEmails)]));
}

/** Null when nothing of it stays. */
export function whatStays<Doc extends { kind: string }>(doc: Doc, ownEmails: string[]): Doc | null {
  if (KEPT_WHOLE.includes(doc.kind)) return doc;
  if (!KEPT_BLANKED.includes(doc.kind)) return null;
  if (WHEREABOUTS.some((type) => type === (doc as Partial<AccountEvent>).type)) return null;
  // Its note is the dispute's status, from which the next news of it is judged.
  if ((doc as Partial<Task>).taskKind === 'DISPUTE') return doc;
  return blanked(doc, '', ownEmails) as Doc;
}

/** What a payer's erasure leaves of an item of a dependant's: all but the digits of the payer's card. */
export function withoutCardOf<Doc extends { kind: string; payerId?: Id<'mem'> }>(doc: Doc, payerId: Id<'mem'>): Doc {
  if (doc.payerId !== payerId || (doc.kind !== 'attempt' && doc.kind !== 'event')) return doc;
  const blank = (value: unknown, field = ''): unknown => {
    if (typeof value !== 'object' || value === null) return field === 'last4' && value ? '' : value;
    if (Array.isArray(value)) return value.map((one) => blank(one));
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, blank(inner, name)]));
  };
  return blank(doc) as Doc;
}
