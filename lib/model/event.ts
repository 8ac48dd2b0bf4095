import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { AccountEventData } from './account-events.ts';
import type { Actor } from './actor.ts';

export type AccountEventType = keyof AccountEventData;

/** What a rule says happened. The commit adds who and when. */
export type NewEvent = {
  [Type in AccountEventType]: { kind: 'event'; type: Type; data: AccountEventData[Type] };
}[AccountEventType];

export const event = <Type extends AccountEventType>(type: Type, data: AccountEventData[Type]) =>
  ({ kind: 'event', type, data }) as NewEvent;

/** Events about the tenant itself are named for what changed. */
export type TenantEventType =
  `${'TENANT' | 'PLAN' | 'STAFF' | 'API_KEY' | 'PROMO_CODE' | 'IMPORT' | 'RECONCILIATION' | 'MAIL_BLOCK' | 'INVITATION'}_${string}`;

interface Stamp {
  kind: 'event';
  version: number;
  id: Id<'evt'>;
  at: Instant;
  actor: Actor;
}

export type AccountEvent = Stamp &
  NewEvent & {
    memberId: Id<'mem'>;
    /** Who was paying for the member at the time. */
    payerId?: Id<'mem'> | undefined;
  };
export type TenantEvent = Stamp & { type: TenantEventType; data: Record<string, unknown>; memberId: null };
export type Event = AccountEvent | TenantEvent;
