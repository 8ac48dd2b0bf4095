import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';
import { type Minor, negate, smallest, subtract, sum, ZERO } from '../platform/money.ts';
import type { Debit, Reversal } from './debit.ts';
import type { Lot } from './lots.ts';
import type { Terms } from './period.ts';
import type { Promo } from './promo-code.ts';

export const INVOICE_STATUSES = ['OPEN', 'PAID', 'VOID'] as const;

export const LINE_KINDS = [
  'PLAN',
  'DISCOUNT',
  'LOYALTY',
  'FAMILY',
  'PROMO',
  'PRORATION_CREDIT',
  'PRORATION_CHARGE',
  'FEE',
  'TAX',
  'BALANCE',
] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export interface Line {
  kind: LineKind;
  description: string;
  amount: Minor;
}

/** What was sold at one rate, and its tax. The rate is null where only the amounts are known. */
export interface TaxPart {
  ratePercent: number | null;
  net: Minor;
  tax: Minor;
}

export const OFFLINE_METHODS = ['CASH', 'TERMINAL', 'TRANSFER', 'OTHER'] as const;

/** How an offline payment was made. `takenBy` is the email of the member of staff, or the id of an API key. */
export interface DeskPayment {
  method: (typeof OFFLINE_METHODS)[number];
  reference: string | null;
  takenBy: string | null;
}

/** What paying an invoice buys. */
export type Grant =
  | { type: 'FIRST_PERIOD'; terms: Terms }
  /** `due` is the renewal that falls due on E, whose period starts on E however late it is paid. */
  | {
      type: 'RENEWAL';
      terms: Terms;
      due: boolean;
      /** Its contract starts with it, as after a trial or a lapse, or on another plan. */
      startsContract?: true;
    }
  /** The fee for leaving early. `terms` are those of the membership that it ends. */
  | { type: 'EXIT'; terms: Terms; reason: string | null }
  /** `surplus` is credit beyond the charge, which goes to the balance. */
  | { type: 'PLAN_CHANGE'; terms: Terms; newCycle: boolean; surplus: Minor; figures: ProrationFigures };

/** An invoice before it is issued. A quote is the same thing, shown instead of stored. */
export interface Bill {
  subscriptionId: Id<'sub'>;
  currency: Currency;
  lines: Line[];
  total: Minor;
  taxIncluded: Minor;
  /** Only where there are several rates. Read it through `taxesOf`. */
  taxParts?: TaxPart[];
  /** It counts only if the invoice is then paid offline. */
  desk?: DeskPayment;
  periodStart: CalendarDate;
  periodEnd: CalendarDate | null;
  grant: Grant;
  /** Its joining fee with tax, which is earned at once, and how much of a fee the member has then settled in all. */
  fee?: { amount: Minor; settles: Minor } | undefined;
  /** A code redeemed for this invoice. Voiding it gives the use back. */
  promo: Promo | null;
}

/** `CARD` is any payment through Stripe, and `NONE` settles an invoice with nothing to pay. A debit pays when it is accepted. */
export type Payment =
  | { method: 'CARD'; at: Instant; amount: Minor; stripeAccount: string; paymentIntentId: string; debit?: Debit }
  | { method: 'OFFLINE' | 'WAIVED' | 'NONE'; at: Instant; amount: Minor };

export type InvoiceState = { status: 'OPEN' } | { status: 'PAID'; payment: Payment } | { status: 'VOID'; at: Instant };

export interface Invoice extends Bill {
  kind: 'invoice';
  version: number;
  id: Id<'inv'>;
  number: number;
  /** Stripe's number for it, or the one that it had before the club had a series. It then gets none from the series. */
  givenNumber?: string;
  memberId: Id<'mem'>;
  /** The member's payer when it was issued, and once it is paid, when that payment began. */
  payerId?: Id<'mem'> | undefined;
  state: InvoiceState;
  /** What it has taken from the balance, while it is open. */
  drawn: Lot[];
  /** Its committed period has gone by, or its debit was reversed. It stays owed, beside any later invoice, and buys nothing more. */
  arrears?: true;
  /** A debit for it bought the subscription's first paid period. */
  boughtFirst?: true;
  /** Oldest first. */
  reversals?: Reversal[];
  /** Includes refunds that are still on their way, and lost disputes. Read it through `refundedOf`. */
  amountRefunded: Minor;

  issuedAt: Instant;
  /** The last day on which Stripe would not take the charge, for a reason other than the card. */
  refusedOn?: CalendarDate;
}

export const isOpen = (invoice: Invoice): boolean => invoice.state.status === 'OPEN';

export const paymentOf = ({ state }: Invoice): Payment | null => (state.status === 'PAID' ? state.payment : null);

export const debitIn = (payment: Payment | null): Debit | null => (payment?.method === 'CARD' && payment.debit) || null;

export const isOnItsWay = (payment: Payment | null): boolean => debitIn(payment)?.clearedAt === null;

/** For an event, whose mail must not say that the money has arrived. */
export const onItsWay = (payment: Payment): { onItsWay?: true } => (isOnItsWay(payment) ? { onItsWay: true } : {});

/** When the club had the money. Null while a debit is on its way. */
export function receivedAt(payment: Payment): Instant | null {
  const debit = debitIn(payment);
  return debit ? debit.clearedAt : payment.at;
}

/** The money that came in and went out again before its present payment, in order. A debit that failed never came. */
export const returnedDebitsOf = ({ reversals = [], total }: Invoice): { at: Instant; amount: Minor }[] =>
  reversals.flatMap(({ clearedAt, at }) =>
    clearedAt
      ? [
          { at: clearedAt, amount: total },
          { at, amount: negate(total) },
        ]
      : [],
  );

/** How a payment was made, as it is shown. */
export const wayOf = (payment: Payment) => (debitIn(payment) ? 'BANK_DEBIT' : payment.method);

export const wasReversed = ({ reversals = [] }: Invoice, paymentIntentId: string): boolean =>
  reversals.some((reversal) => reversal.paymentIntentId === paymentIntentId);

/** Whether one of Stripe's payments pays it, or did until it was reversed. */
export function wasPaidBy(invoice: Invoice, paymentIntentId: string): boolean {
  const payment = paymentOf(invoice);
  return (
    (payment?.method === 'CARD' && payment.paymentIntentId === paymentIntentId) || wasReversed(invoice, paymentIntentId)
  );
}

/** For one of those payments. */
export const wasDebit = (invoice: Invoice, paymentIntentId: string): boolean =>
  wasReversed(invoice, paymentIntentId) || debitIn(paymentOf(invoice)) !== null;

/**
 * A renewal that fell due stays open when a payment fails, and so does whatever the member has had already. Any other
 * invoice is an offer, and is then withdrawn.
 */
export const isOwed = ({ grant, arrears }: Bill & Pick<Invoice, 'arrears'>): boolean =>
  arrears ?? (grant.type === 'RENEWAL' && grant.due);

/** Whether it belongs in the books. An offer does not, until it is paid. */
export const isDocumented = (invoice: Invoice): boolean => isOwed(invoice) || invoice.state.status === 'PAID';

export const isAbandoned = (invoice: Invoice): boolean => invoice.state.status === 'VOID' && !isDocumented(invoice);

/** What it was for, in the words that it was issued with. */
export const descriptionOf = ({ lines }: { lines: Line[] }): string =>
  (lines.find(({ kind }) => kind === 'PLAN' || kind === 'PRORATION_CHARGE') ?? lines[0])?.description ?? '';

export const sumOfLines = (lines: Line[], ...kinds: LineKind[]): Minor =>
  sum(...lines.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind)).map(({ amount }) => amount));

/** A dispute can take back money that was already refunded. No more than the payment is counted. */
export const refundedOf = (invoice: Invoice): Minor =>
  smallest(invoice.amountRefunded, paymentOf(invoice)?.amount ?? ZERO);

/** The same for the books and reports, where a refund still stands after its debit has been returned. */
export const mostRefundedOf = (invoice: Invoice): Minor =>
  invoice.reversals ? invoice.total : (paymentOf(invoice)?.amount ?? ZERO);

/** Everything needed to redo a proration, before added tax: each side is `price × daysLeft ÷ paidDays`. */
export interface ProrationFigures {
  periods: { daysLeft: number; paidDays: number; oldPrice: Money; newPrice: Money | null }[];
  credit: Money;
  charge: Money;
}

/** What the member has paid on it and not had back. */
export const keptOf = (invoice: Invoice): Minor => subtract(paymentOf(invoice)?.amount ?? ZERO, refundedOf(invoice));
