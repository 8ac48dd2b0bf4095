import type { AccountEventData } from '../../model/account-events.ts';
import type { StaffRole } from '../../model/people.ts';
import type { SetupProblem } from '../../model/tenant.ts';
import type { Formats } from '../../platform/formats.ts';
import type { Action } from './actions.ts';
import type { MailedType } from './mail-queue.ts';

/** Plain text throughout. A paragraph that does not apply is left falsy. */
export interface Words {
  subject: string;
  paragraphs: (string | false | null | undefined)[];
}

export interface Writer extends Formats {
  club: string;
  /** Without a card that Dues may charge, the auto-renew switch promises nothing. */
  canCharge: boolean;
  /** Who reads a letter about a dependant. The dependant can neither spend nor get money back. */
  inFamily?: 'PAYER' | 'DEPENDANT' | undefined;
}

type Letters<Types extends MailedType, Tools = Writer> = {
  [Type in Types]: (data: AccountEventData[Type], writer: Tools) => Words;
};

export type JoiningLetters = Letters<'SUBSCRIPTION_STARTED' | 'TRIAL_STARTED' | 'TRIAL_ENDING'>;
export type RenewalLetters = Letters<
  'SUBSCRIPTION_RENEWED' | 'RENEWAL_ANNOUNCED' | 'PRICE_RISE_ANNOUNCED' | 'RENEWAL_REMINDED' | 'PLAN_ENDING_ANNOUNCED'
>;
export type PaymentLetters = Letters<
  'MEMBER_UPDATED' | 'CARD_CHANGED' | 'RENEWAL_DECLINED' | 'RENEWAL_FAILED' | 'INVOICE_PAID' | 'REFUND_MADE'
>;
export type DebitLetters = Letters<'DEBIT_REVERSED' | 'MANDATE_ENDED'>;
export type LinkLetters = Letters<'LINK_ISSUED' | 'CARD_EXPIRING'>;
export type ChangeLetters = Letters<
  'PLAN_CHANGED' | 'PLAN_CHANGE_SCHEDULED' | 'PLAN_CHANGE_WITHDRAWN' | 'SUBSCRIPTION_FROZEN' | 'SUBSCRIPTION_RESUMED'
>;
export type ContractLetters = Letters<
  | 'APPLICATION_SUBMITTED'
  | 'APPLICATION_APPROVED'
  | 'APPLICATION_REJECTED'
  | 'FREEZE_PLANNED'
  | 'FREEZE_REQUESTED'
  | 'FREEZE_REFUSED'
  | 'FREEZE_WITHDRAWN'
  | 'RENEWAL_OWED'
>;
export type LeavingLetters = Letters<
  | 'CANCELLATION_SCHEDULED'
  | 'CANCELLATION_UNDONE'
  | 'SUBSCRIPTION_CANCELLED'
  | 'CANCELLATION_REQUESTED'
  | 'REQUEST_REJECTED'
>;
export type StaffLetters = Letters<'RENEWAL_FAILED' | 'CANCELLATION_REQUESTED', Writer & { member: string }> & {
  TENANT_CREATED(data: { ownerEmail: string }, writer: Writer): Words;
  STAFF_INVITED(data: { email: string; role: StaffRole }, writer: Writer): Words;
  WEBHOOK_ENDPOINT_DISABLED(data: { host: string; isGone: boolean }, writer: Writer): Words;
  TENANT_STRIPE_BROKEN(data: { problem: SetupProblem }, writer: Writer): Words;
};

type OnPayer = (data: AccountEventData['PAYER_CHANGED'], writer: Writer & { member: string }) => Words;
export type FamilyLetters = Record<'nowPaying' | 'noLongerPaying' | 'paidFor' | 'onYourOwn', OnPayer> & {
  /** A dependant's letter, as their payer gets it. */
  forPayer(dependant: string, words: Words): Words;
};

/** Everything that one language must say. */
export interface Wording {
  toMember: Letters<MailedType>;
  toStaff: StaffLetters;
  family: FamilyLetters;
  memberInvitation(email: string, club: string): Words;
  actions: Record<Action, string>;
  greeting(firstName: string | null): string;
  footer(club: string): string;
}
