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

/** These are in the audit log, and are sent to no endpoint. */
export type EndpointEventType = `WEBHOOK_ENDPOINT_${'CREATED' | 'UPDATED' | 'ROTATED' | 'DISABLED' | 'DELETED'}`;

/** Events about the tenant itself are named for what changed. */
export type TenantEventType =
  | `TENANT_${'CREATED' | 'UPDATED' | 'STRIPE_BROKEN' | 'STRIPE_MENDED' | 'TASK_OPENED' | 'TASK_COMPLETED' | 'NUMBERS_SKIPPED'}`
  | `PLAN_${'CREATED' | 'UPDATED' | 'ARCHIVED' | 'RESTORED' | 'DELETED'}`
  | `STAFF_${'INVITED' | 'ROLE_CHANGED' | 'REMOVED'}`
  | `API_KEY_${'CREATED' | 'DELETED'}`
  | `PROMO_CODE_${'CREATED' | 'UPDATED'}`
  | `IMPORT_${'STARTED' | 'FINISHED' | 'UNDONE'}`
  | 'MAIL_BLOCK_LIFTED'
  | 'INVITATION_SENT'
  | EndpointEventType;

interface Stamp {
  kind: 'event';
  version: number;
  id: Id<'evt'>;
  at: Instant;
  actor: Actor;
  /** The tenant had an endpoint switched on. It spares the stream a read for every event of those that have none. */
  outbound?: true | undefined;
}

export type AccountEvent = Stamp &
  NewEvent & {
    memberId: Id<'mem'>;
    /** Who was paying for the member at the time. */
    payerId?: Id<'mem'> | undefined;
  };
export type TenantEvent = Stamp & { type: TenantEventType; data: Record<string, unknown>; memberId: null };
export type Event = AccountEvent | TenantEvent;
