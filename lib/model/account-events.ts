import type { CalendarDate, Duration } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';
import type { CheckInReason } from './check-in.ts';
import type { FreezeDates } from './contract.ts';
import type { LineKind, ProrationFigures } from './invoice.ts';
import type { LinkPurpose } from './link.ts';
import type { PlanType } from './plan.ts';

// What can happen in a member's account. An event holds every figure that its mail and the audit log need.

/** Present on every event about a subscription. */
export interface About {
  subscriptionId: Id<'sub'>;
  planId: Id<'plan'>;
  planName: string;
}

/** Present when the payment is a debit that has yet to clear. */
export interface OnItsWay {
  onItsWay?: true;
}

/** Present when the way to pay is a bank account. */
export interface ByBank {
  bank?: true;
}

export interface PaidPeriod extends OnItsWay {
  invoiceId: Id<'inv'>;
  invoiceNumber: number;
  amount: Money;
  periodStart: CalendarDate;
  periodEnd: CalendarDate | null;
  autoRenew: boolean;
  /** Set while a commitment reaches beyond this period. */
  commitmentEnd?: CalendarDate | undefined;
  noticeDays?: number | undefined;
  /** The last day of someone who has given notice. */
  endsOn?: CalendarDate | undefined;
}

/** Set when a commitment or notice makes the coming period owed, whatever the member does. */
export interface Held {
  held?: true | undefined;
}

/** The charge that Dues will make by itself. */
export interface ComingCharge extends ByBank {
  on: CalendarDate;
  amount: Money;
  last4: string | null;
}

/** Either the paid-through date has moved by `days`, or what is paid of their value is a `credit`. */
export interface GivenBack {
  days: number;
  periodEnd: CalendarDate;
  credit?: Money;
}

/** What the member can do about a decline. */
export type DeclineAdvice = 'TRY_LATER' | 'NEW_CARD' | 'AUTHENTICATE';

export interface AccountEventData {
  MEMBER_CREATED: { source: 'SIGN_UP' | 'STAFF' | 'IMPORT' | 'PAYER'; warning?: string };
  /** Members read their own events, so the words of staff's notes are in none. */
  MEMBER_UPDATED: { changes: Record<string, { from: unknown; to: unknown }>; notesEdited?: true };
  MEMBER_ERASED: Record<string, never>;
  ERASURE_FINISHED: Record<string, never>;
  STRIPE_CUSTOMER_LINKED: { stripeCustomerId: string };
  STRIPE_CUSTOMER_UNLINKED: { stripeCustomerId: string };
  CARD_CHANGED: { brand: string; last4: string; savedAtCheckout: boolean; replaced: boolean; rebranded?: true };
  CARD_REMOVED: { last4: string } & ByBank;
  /** The member or their bank has cancelled it. */
  /** `idle` when it had no membership to pay for. */
  MANDATE_ENDED: { last4: string; idle?: true };
  CARD_EXPIRING: About & { last4: string; expiresOn: CalendarDate; chargeOn: CalendarDate };
  /** Staff made a link. Those in Dues's own mails leave no event. */
  LINK_ISSUED: { purpose: LinkPurpose; send: boolean; linkHash: string };

  /** `charge` is what the card that now pays will next be charged, and `owed` what is tried on it at once. */
  PAYER_CHANGED: {
    from: Id<'mem'> | null;
    to: Id<'mem'> | null;
    renews: boolean;
    charge: ComingCharge | null;
    owed: Money[];
  };
  /** The subscription and its plan are the holder's. */
  SEAT_TAKEN: About & { holderId: Id<'mem'> };
  SEAT_LEFT: About & { holderId: Id<'mem'> };

  MEMBERSHIP_IMPORTED: About & {
    status: string;
    start: CalendarDate;
    end: CalendarDate | null;
    paid: Money;
    commitmentEnd?: CalendarDate;
    lastDay?: CalendarDate;
  };
  /** `amount` was due at once. */
  CONSENT_GIVEN: About & {
    text: string;
    amount: Money;
    /** The most that approving an application can charge. */
    dueOnApproval?: Money;
    nextBillingAmount: Money | null;
    nextBillingDate: CalendarDate | null;
    interval: Duration | null;
    termsUrl: string | null;
  };
  PURCHASE_BEGUN: About;
  PURCHASE_ABANDONED: About;
  /** `amount` is the most that approval can charge, and null when it starts a trial. */
  APPLICATION_SUBMITTED: About & { amount: Money | null };
  APPLICATION_APPROVED: About;
  APPLICATION_REJECTED: About & { reason: string | null };
  /** `alreadyOver` marks a staff enrolment that ended before it was entered. */
  SUBSCRIPTION_STARTED: About & PaidPeriod & { planType: PlanType; alreadyOver?: true };
  SUBSCRIPTION_RENEWED: About & PaidPeriod & { automatic: boolean; afterLapse: boolean; endedTrial: boolean };
  SUBSCRIPTION_EXPIRED: About & { periodEnd: CalendarDate };
  DATES_EDITED: About & { from: (CalendarDate | null)[]; to: (CalendarDate | null)[] };
  AUTO_RENEW_SWITCHED: About & { enabled: boolean };
  TRIAL_STARTED: About & { trialEnd: CalendarDate; charge: ComingCharge | null };
  TRIAL_ENDING: About & { trialEnd: CalendarDate; charge: ComingCharge | null };
  /** `replaces` is what an earlier notice of the same charge said. */
  RENEWAL_ANNOUNCED: About & Held & { charge: ComingCharge; replaces?: Money };
  /** Both amounts are with tax, and before any balance. */
  PRICE_RISE_ANNOUNCED: About & Held & { from: Money; to: Money; on: CalendarDate; owing?: true };
  /** `daysLeft` is negative in grace. No reminder follows the `final` one. */
  RENEWAL_REMINDED: About &
    Held & {
      periodEnd: CalendarDate;
      daysLeft: number;
      graceEndsOn: CalendarDate;
      amount: Money;
      final?: boolean;
    };
  PLAN_ENDING_ANNOUNCED: About & { periodEnd: CalendarDate };
  /** `retryOn` is null when the card will not be tried again. `payBy` is null once the deadline has passed. */
  RENEWAL_DECLINED: About &
    ByBank & {
      invoiceId: Id<'inv'>;
      amount: Money;
      last4: string;
      advice: DeclineAdvice;
      retryOn: CalendarDate | null;
      payBy: CalendarDate | null;
    };
  /** The last failure. It stands in for `RENEWAL_DECLINED`, and goes to the admins too. */
  RENEWAL_FAILED: About & {
    invoiceId: Id<'inv'>;
    amount: Money;
    outcome: 'DEBT' | 'CANCELLED';
    committed?: true;
    /** Its debit was reversed, so it stays owed whatever the outcome. */
    reversed?: true;
  };

  /** A committed period has been invoiced, and no card can be charged for it. */
  RENEWAL_OWED: About & { invoiceId: Id<'inv'>; amount: Money; periodStart: CalendarDate; endsOn: CalendarDate };

  STRIPE_SUBSCRIPTION_LINKED: About & { stripeSubscriptionId: string };
  TAKE_OVER_REQUESTED: About & { stripeSubscriptionId: string };
  BILLING_TAKEN_OVER: About & { stripeSubscriptionId: string; billsFrom: CalendarDate | null };

  PLAN_CHANGED: About &
    OnItsWay & {
      fromPlanId: Id<'plan'>;
      fromPlanName: string;
      effectiveDate: CalendarDate;
      periodEnd: CalendarDate | null;
      amount: Money | null;
      proration: ProrationFigures | null;
      /** The invoice that paid for it. */
      invoiceId?: Id<'inv'>;
      /** It took effect as part of a renewal, whose mail names the new plan. */
      withRenewal?: true;
    };
  PLAN_CHANGE_SCHEDULED: About & { toPlanId: Id<'plan'>; toPlanName: string; effectiveDate: CalendarDate };
  PLAN_CHANGE_WITHDRAWN: About & { toPlanId: Id<'plan'>; toPlanName: string; planUnavailable: boolean };
  FREEZE_REQUESTED: About & FreezeDates & { reason: string | null };
  FREEZE_REFUSED: About & { reason: string | null };
  /** With `keepsBillingDay`, renewals go on through the freeze. */
  FREEZE_PLANNED: About & FreezeDates & { keepsBillingDay: boolean };
  FREEZE_WITHDRAWN: About & FreezeDates;
  /** `goesOn` marks one freeze that is taken up again, or set aside, around a renewal. */
  SUBSCRIPTION_FROZEN: About & { from: CalendarDate; resumeOn: CalendarDate; keepsBillingDay?: boolean; goesOn?: true };
  SUBSCRIPTION_RESUMED: About & {
    on: CalendarDate;
    daysFrozen: number;
    periodEnd: CalendarDate;
    credit?: Money;
    goesOn?: true;
  };

  CANCELLATION_SCHEDULED: About & { lastDay: CalendarDate; reason: string | null; stillToPay?: Money };
  CANCELLATION_UNDONE: About & { periodEnd: CalendarDate };
  SUBSCRIPTION_CANCELLED: About & {
    cause: 'AT_ONCE' | 'PERIOD_END' | 'REQUEST' | 'PAYMENT_FAILED' | 'INVOICE_VOIDED' | 'REFUNDED' | 'LEFT_EARLY';
    reason: string | null;
    refund: Money | null;
  };
  CANCELLATION_REQUESTED: About & { requestId: Id<'req'>; reason: string | null; refundRequested: boolean };
  REQUEST_APPROVED: About & {
    requestId: Id<'req'>;
    refund: Money | null;
    daysLeft: number | null;
    paidDays: number | null;
  };
  REQUEST_REJECTED: About & { requestId: Id<'req'>; note: string | null };

  INVOICE_ISSUED: { invoiceId: Id<'inv'>; number: number; lines: { kind: LineKind; amount: Money }[]; total: Money };
  /** With `buysNothing` it settled a debt or a fee, and no event about a period follows to be its receipt. */
  INVOICE_PAID: {
    invoiceId: Id<'inv'>;
    amount: Money;
    method: string;
    buysNothing?: true;
    /** Of the `DAYS_GIVEN_BACK` that follows from it. */
    givenBack?: GivenBack;
  } & OnItsWay;
  INVOICE_VOIDED: { invoiceId: Id<'inv'>; reason: string };
  PAYMENT_STARTED: { attemptId: Id<'pay'>; invoiceId: Id<'inv'> | null; method: 'CARD' | 'CHECKOUT' };
  PAYMENT_AWAITED: { attemptId: Id<'pay'>; stripeId: string };
  PAYMENT_DECLINED: { attemptId: Id<'pay'>; invoiceId: Id<'inv'> | null; code: string };
  PAYMENT_ABANDONED: { attemptId: Id<'pay'>; invoiceId: Id<'inv'> | null };
  DEBIT_CLEARED: { attemptId: Id<'pay'>; invoiceId: Id<'inv'>; amount: Money };
  /** It failed, or was `returned` after it had cleared. The dates are null where nothing is tried again or can be kept. */
  DEBIT_REVERSED: About & {
    attemptId: Id<'pay'>;
    invoiceId: Id<'inv'>;
    amount: Money;
    /** Null where the payer has changed since, and the account is not that of whoever reads this. */
    last4: string | null;
    code: string;
    returned: boolean;
    advice: DeclineAdvice;
    retryOn: CalendarDate | null;
    payBy: CalendarDate | null;
    /** The plan that cannot be used meanwhile, where the debit was for a former membership. */
    limitsPlanName?: string;
  };
  /** The member had no access on `days` days from `from`, because of a reversed debit. */
  DAYS_GIVEN_BACK: About & GivenBack & { from: CalendarDate };
  /** Money arrived for something already paid, replaced or cancelled, and goes back. */
  PAYMENT_RETURNED: { attemptId: Id<'pay'>; amount: Money };
  PAYMENT_DISPUTED: { invoiceId: Id<'inv'> | null; amount: Money; status: 'OPEN' | 'WON' | 'LOST' };

  REFUND_STARTED: { refundId: Id<'ref'>; invoiceId: Id<'inv'> | null; amount: Money; reason: string | null };
  REFUND_MADE: ByBank & {
    refundId: Id<'ref'>;
    invoiceId: Id<'inv'> | null;
    amount: Money;
    source: 'CARD' | 'OFFLINE' | 'DASHBOARD' | 'DISPUTE';
  };
  REFUND_FAILED: { refundId: Id<'ref'>; invoiceId: Id<'inv'> | null; amount: Money; code: string };

  /** A period that was paid ahead, and whose money has all gone back. */
  PERIOD_REMOVED: About & { periodStart: CalendarDate; periodEnd: CalendarDate | null };
  LEDGER_OPENED: { opening: Money[] };
  STRIPE_CREDIT_MOVED: { amount: Money };

  TASK_OPENED: { taskId: Id<'task'>; taskKind: string };
  TASK_COMPLETED: { taskId: Id<'task'>; taskKind: string };

  BOOKING_MADE: About & { bookingId: string; remainingCredits: number | null };
  /** It names no plan if the booking was made on a seat that has been left since. */
  BOOKING_RELEASED: (About | Pick<About, 'subscriptionId'>) & { bookingId: string; creditReturned: boolean };
  CREDITS_ADJUSTED: About & { amount: number; reason: string; remainingCredits: number };

  /** `subscriptionId` is the one whose credit it spent. */
  CHECKED_IN: { checkInId: Id<'vis'>; why: CheckInReason; subscriptionId: Id<'sub'> | null };
  CHECK_IN_REFUSED: { checkInId: Id<'vis'>; why: CheckInReason };
  CHECK_IN_UNDONE: { checkInId: Id<'vis'>; subscriptionId: Id<'sub'> | null; creditReturned: boolean };
  PASS_ISSUED: { replaced: boolean };
}
