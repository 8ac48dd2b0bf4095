import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';
import type { ChargeParams, PageParams } from '../platform/stripe-requests.ts';
import type { DeclineAdvice } from './account-events.ts';
import type { Card } from './member.ts';

export type AttemptState =
  /** Stored, and perhaps sent. Neither paid nor declined. */
  | { status: 'UNKNOWN' }
  /** With `verifying` a bank account has been entered, and `url` is where the member proves that it is theirs. */
  | { status: 'PAGE_OPEN'; sessionId: string; url: string; verifying?: true }
  | { status: 'PROCESSING'; paymentIntentId: string }
  /** A debit that Stripe has accepted. It is not unresolved: it has paid its invoice, and holds nothing up. */
  | { status: 'CLEARING'; paymentIntentId: string }
  | { status: 'SUCCEEDED'; paymentIntentId: string | null; returned?: true }
  | { status: 'DECLINED'; code: string; advice: DeclineAdvice }
  /** `refusal` is why Stripe would not take the request, when the cause is not the card. */
  | { status: 'ABANDONED'; refusal?: string };

/** The exact request, so that a replay under the attempt's key matches whatever has changed since. */
export type AttemptRequest =
  { method: 'CARD'; params: ChargeParams; card: Card } | { method: 'CHECKOUT'; params: PageParams };

/** One try at collecting an invoice, saving a card for a trial, or starting a subscription at Stripe. Its id is the idempotency key at Stripe. */
export interface Attempt {
  kind: 'attempt';
  version: number;
  id: Id<'pay'>;
  subscriptionId: Id<'sub'>;
  invoiceId: Id<'inv'> | null;
  stripeAccount: string;
  /** Whose card it uses, if that is not the member's own. */
  payerId?: Id<'mem'> | undefined;
  request: AttemptRequest;
  /** Started by Dues itself, with nobody waiting for the answer. */
  automatic: boolean;
  state: AttemptState;
  /** Once it is accepted as a debit. `tries` counts this one, and those for the same invoice on the same mandate. */
  debit?: { mandate: Card; tries: number } | undefined;
  /** What takes days is asked about from this day, and then daily. */
  askOn?: CalendarDate;
  startedAt: Instant;
}

export const isUnresolved = ({ state }: Attempt): boolean =>
  ['UNKNOWN', 'PAGE_OPEN', 'PROCESSING'].includes(state.status);

export const isClearing = ({ state }: Attempt): boolean => state.status === 'CLEARING';

export const isVerifying = ({ state }: Attempt): boolean => state.status === 'PAGE_OPEN' && state.verifying === true;

export const wasReturned = ({ state }: Attempt): boolean => state.status === 'SUCCEEDED' && state.returned === true;

/** Stripe has the last word on it still to say. */
export const isAwaited = (attempt: Attempt): boolean => isUnresolved(attempt) || isClearing(attempt);

/** The saved way to pay that it was sent to, once that is known. */
export const cardUsedBy = ({ debit, request }: Attempt): Card | null =>
  debit?.mandate ?? (request.method === 'CARD' ? request.card : null);

/** Stripe's refusal of an amount under its minimum. */
export const TOO_SMALL = 'amount_too_small';

/** What Stripe was found to have done with an attempt. */
export type Outcome =
  | { type: 'UNKNOWN' }
  | { type: 'WAITING'; state: Extract<AttemptState, { status: 'PAGE_OPEN' | 'PROCESSING' }> }
  | { type: 'PAID'; paymentIntentId: string; at: Instant; savedCard: Card | null }
  /** A debit is on its way. */
  | { type: 'ACCEPTED'; paymentIntentId: string; at: Instant; savedCard: Card | null }
  /** The bank has taken back a debit that had cleared. */
  | { type: 'RETURNED'; code: string; mandateEnded?: boolean }
  | { type: 'CARD_SAVED'; at: Instant; savedCard: Card }
  | { type: 'SUBSCRIBED'; stripeSubscriptionId: string }
  | { type: 'DECLINED'; code: string; advice: DeclineAdvice }
  /** Certain not to have been paid. `superseded` leaves the invoice for the payment that takes this one's place. */
  | { type: 'NOT_PAID'; superseded: boolean; refusal?: string };

/** A payment that was made after the restore point, as Stripe remembers it. */
export interface LostPayment {
  attemptId: Id<'pay'>;
  invoiceId: Id<'inv'>;
  amount: Money;
  /** What `purposeOf` wrote when the payment was started. */
  purpose: Record<string, string | undefined>;
  stripeAccount: string;
  request: Attempt['request'];
  outcome: Extract<Outcome, { type: 'PAID' | 'ACCEPTED' }>;
}
