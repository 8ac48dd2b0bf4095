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
  /** The payer's saved way to pay is a bank account. */
  paysByBank: boolean;
  paysForOthers: boolean;
}

type Letters<Types extends MailedType, Tools> = {
  [Type in Types]: (data: AccountEventData[Type], writer: Tools) => Words;
};

export type JoiningLetters<Tools> = Letters<'SUBSCRIPTION_STARTED' | 'TRIAL_STARTED' | 'TRIAL_ENDING', Tools>;
export type RenewalLetters<Tools> = Letters<
  'SUBSCRIPTION_RENEWED' | 'RENEWAL_ANNOUNCED' | 'PRICE_RISE_ANNOUNCED' | 'RENEWAL_REMINDED' | 'PLAN_ENDING_ANNOUNCED',
  Tools
>;
export type PaymentLetters<Tools> = Letters<
  'MEMBER_UPDATED' | 'CARD_CHANGED' | 'RENEWAL_DECLINED' | 'RENEWAL_FAILED' | 'INVOICE_PAID' | 'REFUND_MADE',
  Tools
>;
export type DebitLetters<Tools> = Letters<'DEBIT_REVERSED' | 'MANDATE_ENDED', Tools>;
export type LinkLetters<Tools> = Letters<'LINK_ISSUED' | 'CARD_EXPIRING', Tools>;
export type ChangeLetters<Tools> = Letters<
  'PLAN_CHANGED' | 'PLAN_CHANGE_SCHEDULED' | 'PLAN_CHANGE_WITHDRAWN' | 'SUBSCRIPTION_FROZEN' | 'SUBSCRIPTION_RESUMED',
  Tools
>;
export type ContractLetters<Tools> = Letters<
  | 'APPLICATION_SUBMITTED'
  | 'APPLICATION_APPROVED'
  | 'APPLICATION_REJECTED'
  | 'FREEZE_PLANNED'
  | 'FREEZE_REQUESTED'
  | 'FREEZE_REFUSED'
  | 'FREEZE_WITHDRAWN'
  | 'RENEWAL_OWED',
  Tools
>;
export type LeavingLetters<Tools> = Letters<
  | 'CANCELLATION_SCHEDULED'
  | 'CANCELLATION_UNDONE'
  | 'SUBSCRIPTION_CANCELLED'
  | 'CANCELLATION_REQUESTED'
  | 'REQUEST_REJECTED',
  Tools
>;
export type StaffLetters = Letters<'RENEWAL_FAILED' | 'CANCELLATION_REQUESTED', Writer & { member: string }> & {
  TENANT_CREATED(data: { ownerEmail: string }, writer: Writer): Words;
  STAFF_INVITED(data: { email: string; role: StaffRole }, writer: Writer): Words;
  WEBHOOK_ENDPOINT_DISABLED(data: { host: string; isGone: boolean }, writer: Writer): Words;
  TENANT_STRIPE_BROKEN(data: { problem: SetupProblem }, writer: Writer): Words;
};

export interface Tie {
  member: string;
  payer: string;
  /** The member's address, unless it signs in as someone else. */
  signsInAs: string | null;
}

type OnPayer = (data: AccountEventData['PAYER_CHANGED'], writer: Writer & Tie) => Words;
export type FamilyLetters = Record<'nowPaying' | 'noLongerPaying' | 'paidFor' | 'onYourOwn', OnPayer> & {
  /** For a subject, and for a text, that would not otherwise tell a payer whom it is about. */
  subjectFor(dependant: string, subject: string): string;
  isAbout(dependant: string): string;
  /** Stands for the action `manage`. */
  manageTheirs: string;
};

/** Everything that one language must say. `Tools` are a writer with the language's own words for the member. */
export interface Wording<Tools extends Writer> {
  person(dependant: string | null): Omit<Tools, keyof Writer>;
  toMember: Letters<MailedType, Tools>;
  toStaff: StaffLetters;
  family: FamilyLetters;
  memberInvitation(email: string, club: string): Words;
  actions: Record<Action, string>;
  greeting(firstName: string | null): string;
  footer(club: string): string;
}
