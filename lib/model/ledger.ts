import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor, Money } from '../platform/money.ts';
import { ZERO } from '../platform/money.ts';
import type { Lot, StraySource } from './lots.ts';

interface Stray {
  from: StraySource;
  amount: Minor;
  refunded: Minor;
  byDebit?: true;
  /** How many invoices the member had when it came. */
  afterInvoice?: number;
}

/**
 * A member's money in one currency, apart from what funds a period (`Span.funds`) or an open invoice (`Invoice.drawn`).
 * What was paid and returned is on the invoices.
 */
export interface Ledger {
  opening: Minor;
  /** Money that no period which is still kept is funded by. */
  earned: Minor;
  balance: Lot[];
  /** The part of the balance that Stripe Billing holds, and spends on its own invoices. */
  atStripe: Lot[];
  /** What would be on the balance had it not gone back. It returns there if the refund fails or the appeal wins. */
  gone: Lot[];
  /** All that has gone from periods to the balance with no invoice or refund to say so. The books credit it. */
  credited?: Lot[];
  /** Payments that paid no invoice. Dues sends them straight back. */
  strays: Stray[];
}

export const EMPTY_LEDGER: Ledger = { opening: ZERO, earned: ZERO, balance: [], atStripe: [], gone: [], strays: [] };

/** A change to a customer's credit that Stripe has yet to confirm. Its id is the idempotency key. */
export interface CreditMove {
  id: Id<'move'>;
  stripeAccount: string;
  customerId: string;
  /** Negative takes credit away. */
  amount: Money;
  since: Instant;
}

/** A change that would make or lose money. It is a fault in Dues, and is never committed. */
export class LedgerBreach extends Error {}
