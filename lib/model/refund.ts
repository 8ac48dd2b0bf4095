import type { Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import { idFromStripe, isId } from '../platform/ids.ts';
import type { Minor, Money } from '../platform/money.ts';

export type RefundState =
  /** Stored, and perhaps sent under `key`. */
  | { status: 'UNKNOWN'; key: string; since: Instant }
  | { status: 'MADE'; stripeId: string | null }
  /** `toCredit` is the part that became the member's credit. Format 1 kept neither that nor the time. */
  | { status: 'FAILED'; stripeId: string | null; code: string; at?: Instant; toCredit?: Minor };

/** Money going back to a member. It counts against its invoice from the moment it is stored, until it fails. */
export interface Refund {
  kind: 'refund';
  version: number;
  id: Id<'ref'>;
  /** Null when it returns a payment that paid no invoice. */
  invoiceId: Id<'inv'> | null;
  source: 'CARD' | 'OFFLINE' | 'DASHBOARD' | 'DISPUTE';
  /** Null for an offline payment. */
  charge: { stripeAccount: string; paymentIntentId: string } | null;
  amount: Minor;
  /** The part that came out of the member's credit, and so undoes no sale. */
  fromCredit?: Minor;
  /** The part that a cancellation had freed from its days. */
  freed?: Minor;
  currency: Currency;
  reason: string | null;
  /** For an offline refund: who recorded it. */
  madeBy?: string | null;
  state: RefundState;
  createdAt: Instant;
}

export type RefundOutcome =
  | { type: 'UNKNOWN' }
  /** Stripe has no such refund, and its key is too old to be trusted. */
  | { type: 'NEVER_ARRIVED'; key: string }
  | { type: 'MADE'; stripeId: string }
  | { type: 'FAILED'; stripeId: string | null; code: string };

/** A refund as Stripe shows it. */
export interface SeenRefund {
  id: string;
  /** What Dues named it, if Dues asked for it. */
  duesId: string | null;
  amount: Money;
  outcome: Extract<RefundOutcome, { type: 'MADE' | 'FAILED' }>;
}

export interface SeenDispute {
  id: string;
  amount: Money;
  status: 'OPEN' | 'WON' | 'LOST';
  reason: string;
}

/** The ids that its record may have: Dues's own, or one made from Stripe's. */
export function refundIdsOf(memberId: Id<'mem'>, { id, duesId }: SeenRefund): Id<'ref'>[] {
  return [...(duesId && isId('ref', duesId) ? [duesId] : []), idFromStripe('ref', memberId, id)];
}
