import type { AccountEventData } from '../../model/account-events.ts';
import { CATCH_UP } from '../../model/actor.ts';
import type { AccountEvent, Event } from '../../model/event.ts';
import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';

// The stream router reads this file, so it holds no wording.

export interface MailMessage {
  tenantId: TenantId;
  eventId: Id<'evt'>;
}

export const mailQueue: Queue<MailMessage> = { name: 'mail', groupOf: ({ tenantId }) => tenantId };

type Conditions = { [Type in keyof AccountEventData]?: (data: AccountEventData[Type]) => boolean };

const always = () => true;

/** The events that are mailed, and when. A happening that raises several events is told through one of them. */
const mailedWhen = {
  SUBSCRIPTION_STARTED: always,
  TRIAL_STARTED: always,
  TRIAL_ENDING: always,
  SUBSCRIPTION_RENEWED: always,
  RENEWAL_ANNOUNCED: always,
  PRICE_RISE_ANNOUNCED: always,
  RENEWAL_REMINDED: always,
  PLAN_ENDING_ANNOUNCED: always,
  MEMBER_UPDATED: ({ changes }) => 'address' in changes,
  CARD_CHANGED: ({ savedAtCheckout, replaced }) => replaced || !savedAtCheckout,
  CARD_EXPIRING: always,
  LINK_ISSUED: ({ send }) => send,
  RENEWAL_DECLINED: always,
  RENEWAL_FAILED: always,
  DEBIT_REVERSED: always,
  MANDATE_ENDED: always,
  INVOICE_PAID: ({ buysNothing = false, method }) => buysNothing && method !== 'WAIVED',
  REFUND_MADE: ({ source }) => source !== 'DISPUTE',
  PLAN_CHANGED: ({ withRenewal }) => !withRenewal,
  PLAN_CHANGE_SCHEDULED: always,
  PLAN_CHANGE_WITHDRAWN: ({ planUnavailable }) => planUnavailable,
  SUBSCRIPTION_FROZEN: ({ goesOn }) => !goesOn,
  SUBSCRIPTION_RESUMED: ({ goesOn }) => !goesOn,
  FREEZE_PLANNED: always,
  FREEZE_REQUESTED: always,
  FREEZE_REFUSED: always,
  FREEZE_WITHDRAWN: always,
  APPLICATION_SUBMITTED: always,
  APPLICATION_APPROVED: always,
  APPLICATION_REJECTED: always,
  RENEWAL_OWED: always,
  CANCELLATION_SCHEDULED: always,
  CANCELLATION_UNDONE: always,
  SUBSCRIPTION_CANCELLED: ({ cause }) => cause !== 'PAYMENT_FAILED',
  CANCELLATION_REQUESTED: always,
  REQUEST_REJECTED: always,
} satisfies Conditions;

export type MailedType = keyof typeof mailedWhen;
export type MailedEvent = Extract<AccountEvent, { type: MailedType }>;

export function isMailed(event: Event): event is MailedEvent {
  const condition = mailedWhen[event.type as MailedType] as ((data: unknown) => boolean) | undefined;
  return condition?.(event.data) ?? false;
}

export type PayerChanged = Extract<AccountEvent, { type: 'PAYER_CHANGED' }>;

/** These have letters of their own. */
const MAILED_OTHERWISE = [
  'PAYER_CHANGED',
  'TENANT_CREATED',
  'STAFF_INVITED',
  'INVITATION_SENT',
  'TENANT_STRIPE_BROKEN',
  'WEBHOOK_ENDPOINT_DISABLED',
];

export const hasMail = (event: Event): boolean =>
  event.actor.id !== CATCH_UP.id && (MAILED_OTHERWISE.includes(event.type) || isMailed(event));
