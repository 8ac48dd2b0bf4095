import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import { type Minor, sum } from '../platform/money.ts';
import type { Promo } from '../promo-codes/promo-code.ts';
import type { Terms } from '../subscriptions/subscription.ts';

export const INVOICE_STATUSES = ['OPEN', 'PAID', 'VOID'] as const;

export const LINE_KINDS = [
  'PLAN',
  'DISCOUNT',
  'LOYALTY',
  'PROMO',
  'PRORATION_CREDIT',
  'PRORATION_CHARGE',
  'TAX',
  'BALANCE',
] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export interface Line {
  kind: LineKind;
  description: string;
  amount: Minor;
}

/** What paying an invoice buys. */
export type Grant =
  | { type: 'FIRST_PERIOD'; terms: Terms }
  /** `due` is the renewal that falls due on E, whose period starts on E however late it is paid. */
  | { type: 'RENEWAL'; terms: Terms; due: boolean };

/** An invoice before it is issued. A quote is the same thing, shown instead of stored. */
export interface Bill {
  subscriptionId: Id<'sub'>;
  currency: Currency;
  lines: Line[];
  total: Minor;
  taxIncluded: Minor;
  periodStart: CalendarDate;
  periodEnd: CalendarDate | null;
  grant: Grant;
  /** A code redeemed for this invoice. Voiding it gives the use back. */
  promo: Promo | null;
}

/** `NONE` settles an invoice with nothing to pay. */
export type Payment =
  | { method: 'CARD'; at: Instant; amount: Minor; stripeAccount: string; paymentIntentId: string }
  | { method: 'OFFLINE' | 'WAIVED' | 'NONE'; at: Instant; amount: Minor };

export type InvoiceState = { status: 'OPEN' } | { status: 'PAID'; payment: Payment } | { status: 'VOID'; at: Instant };

export interface Invoice extends Bill {
  kind: 'invoice';
  version: number;
  id: Id<'inv'>;
  number: number;
  memberId: Id<'mem'>;
  state: InvoiceState;
  amountRefunded: Minor;
  /** Returned to the member's balance by a change of plan, and so no longer refundable. */
  amountCredited: Minor;
  issuedAt: Instant;
}

export const isOpen = (invoice: Invoice): boolean => invoice.state.status === 'OPEN';

export const paymentOf = ({ state }: Invoice): Payment | null => (state.status === 'PAID' ? state.payment : null);

/** A renewal that fell due stays open when a payment fails. Any other invoice is an offer, and is then withdrawn. */
export const isOwed = ({ grant }: Bill): boolean => grant.type === 'RENEWAL' && grant.due;

export const sumOfLines = (lines: Line[], ...kinds: LineKind[]): Minor =>
  sum(...lines.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind)).map(({ amount }) => amount));
