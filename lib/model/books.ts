import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import { type Minor, sum } from '../platform/money.ts';
import { type Line, OFFLINE_METHODS, type TaxPart } from './invoice.ts';
import type { Locale } from './tenant.ts';

// The club's books. An entry is written once, from the members' records, and never changes.

export const PAYMENT_METHODS = ['CARD', 'BANK_DEBIT', ...OFFLINE_METHODS] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

export const DOCUMENT_TYPES = ['INVOICE', 'CREDIT_NOTE', 'REVERSAL'] as const;
export type DocumentType = (typeof DOCUMENT_TYPES)[number];

export const CREDIT_CAUSES = ['REFUND', 'DISPUTE', 'VOID', 'WAIVER', 'CREDIT'] as const;
export type CreditCause = (typeof CREDIT_CAUSES)[number];

export interface Party {
  name: string;
  address: string | null;
  taxId: string | null;
  email: string | null;
}

/** The entries about one invoice, or one payment that paid none, make a file. An id is the file and a place in it. */
interface Filed {
  version: number;
  id: Id<'book'>;
  memberId: Id<'mem'>;
  at: Instant;
  /** In the club's time zone as it then was. */
  day: CalendarDate;
  currency: Currency;
  refundId: Id<'ref'> | null;
}

/** An invoice, a credit note or the reversal of one. No other entry holds a name or an address. */
export interface BookDocument extends Filed {
  kind: 'document';
  type: DocumentType;
  documentNumber: string;
  invoiceId: Id<'inv'>;
  locale: Locale;
  seller: Party;
  buyer: Party;
  /** The name of the member whom it is for, where the buyer is their payer. */
  forMember?: string | undefined;
  lines: Line[];
  taxes: TaxPart[];
  total: Minor;
  periodStart: CalendarDate;
  periodEnd: CalendarDate | null;
  /** Null on an invoice. `reverses` is the number of the credit note that a reversal undoes. */
  corrects: { invoiceNumber: string; cause: CreditCause; reverses: string | null } | null;
}

/** Money that came in, or with a negative amount went out. */
export interface Movement extends Filed {
  kind: 'movement';
  /** Null for a payment that paid no invoice, which goes under Stripe's id for it. */
  invoiceId: Id<'inv'> | null;
  documentNumber: string;
  method: PaymentMethod;
  amount: Minor;
}

export type BookEntry = BookDocument | Movement;

/** A document that has yet to take its place. It has a number already only if that is not the series' to give. */
export type DraftDocument = Omit<BookDocument, 'id' | 'version' | 'documentNumber'> & { documentNumber: string | null };
export type Draft = DraftDocument | Omit<Movement, 'id' | 'version'>;

export const taxIn = (taxes: TaxPart[]): Minor => sum(...taxes.map(({ tax }) => tax));
export const netIn = (taxes: TaxPart[]): Minor => sum(...taxes.map(({ net }) => net));
export const grossIn = (taxes: TaxPart[]): Minor => sum(netIn(taxes), taxIn(taxes));

/** One day's movements, by currency and way of paying. */
export interface DayTakings {
  kind: 'takings';
  version: number;
  day: CalendarDate;
  rows: TakingsRow[];
}

export interface TakingsRow {
  currency: Currency;
  method: PaymentMethod;
  amount: Minor;
  count: number;
}

export function addUpTakings(rows: TakingsRow[]): TakingsRow[] {
  const added = new Map<string, TakingsRow>();
  for (const { currency, method, amount, count } of rows) {
    const key = `${currency} ${method}`;
    const before = added.get(key);
    added.set(key, {
      currency,
      method,
      amount: before ? sum(before.amount, amount) : amount,
      count: (before?.count ?? 0) + count,
    });
  }
  const place = ({ method }: TakingsRow) => PAYMENT_METHODS.indexOf(method);
  return [...added.values()].toSorted((a, b) => a.currency.localeCompare(b.currency) || place(a) - place(b));
}
