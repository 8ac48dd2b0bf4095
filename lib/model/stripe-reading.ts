import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import { idFromStripe } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import type { LineKind } from './invoice.ts';
import type { Card } from './member.ts';
import { isArrears } from './stripe-link.ts';
import type { StripeLink } from './subscription.ts';

// What Stripe was seen to hold, in Dues's words: dates in the club's zone, and amounts in Dues's units.

export interface SeenSubscription {
  id: string;
  /** While it is `TRIAL` or `ACTIVE` no payment has failed: a bank debit on its way leaves its invoice open. */
  status: 'TRIAL' | 'ACTIVE' | 'PAST_DUE' | 'ENDED' | 'OTHER';
  /** Dues may not change or cancel it. */
  readOnly: boolean;
  /** The invoice of a change that takes effect only if it is paid. */
  offerId: string | null;
  /** Someone has paused it, or its collection. */
  paused: boolean;
  /** Stripe will make no more tries at what is unpaid. */
  gaveUp: boolean;
  /** It will bill no further period. */
  ends: boolean;
  /** Someone has named a day for it to end. */
  hasEndDate: boolean;
  /** Stripe holds this mark so that a table restored from before the take-over does not see a cancellation. */
  takenOver: boolean;
  endedOn: CalendarDate | null;
  cancellationReason: string | null;
  priceId: string;
  /** The price that the next period is on, when that is another. */
  nextPriceId: string | null;
  amount: Minor;
  startedOn: CalendarDate;
  periodStart: CalendarDate;
  periodEnd: CalendarDate;
  anchorDay: number;
  trial: { start: CalendarDate; end: CalendarDate } | null;
  hasWayToPay: boolean;
  card: Card | null;
  customerDefaultId: string | null;
  latestInvoiceId: string | null;
}

export interface SeenInvoice {
  id: string;
  /** A draft has none. */
  number: string | null;
  /** In Unix seconds, as Stripe lists them. */
  created: number;
  status: 'DRAFT' | 'OPEN' | 'WRITTEN_OFF' | 'PAID' | 'VOID';
  /** It is a draft that Stripe has tried to finalize, and cannot. */
  unfinalized: boolean;
  cause: 'PURCHASE' | 'RENEWAL' | 'CHANGE' | 'OTHER';
  /** It is for days of a trial, and comes to nothing. */
  forTrial: boolean;
  priceId: string | null;
  /** The days that it buys. */
  periodStart: CalendarDate;
  periodEnd: CalendarDate;
  /** On a renewal's invoice, the start of the period that has just ended. */
  previousStart: CalendarDate;
  /** Set when it buys a whole period. */
  wholePeriod: { listPrice: Minor; discount: Minor } | null;
  lines: { kind: LineKind; description: string | null; amount: Minor }[];
  discount: Minor;
  taxAdded: Minor;
  taxIncluded: Minor;
  /** What Stripe collects. */
  total: Minor;
  /** What it added to the customer's credit at Stripe. Negative when it drew on that. */
  creditGained: Minor;
  tries: number;
  nextTryOn: CalendarDate | null;
  paidAt: Instant;
  paymentIntentId: string | null;
  /** Stripe's page for paying it. */
  pageUrl: string | null;
}

export interface Reading {
  seen: SeenSubscription;
  /** Oldest first. */
  invoices: SeenInvoice[];
  plans: StripeLink['plans'];
}

export const invoiceIdFor = (memberId: Id<'mem'>, stripeId: string): Id<'inv'> =>
  idFromStripe('inv', memberId, stripeId);

export const isInGoodStanding = ({ status }: SeenSubscription): boolean => status === 'ACTIVE' || status === 'TRIAL';

export const nextPlanIn = ({ seen, plans }: Reading) => plans[seen.nextPriceId ?? ''] ?? null;

export const isUnpaid = ({ status }: SeenInvoice): boolean => status === 'OPEN' || status === 'WRITTEN_OFF';

export const unpaidIn = ({ invoices }: Reading, link: StripeLink): SeenInvoice[] =>
  invoices.filter((invoice) => isUnpaid(invoice) && !isArrears(link, invoice));

/** Stripe moves a subscription's period on before it collects for it, at first with the invoice still a draft. */
export const isSettled = (reading: Reading, link: StripeLink): boolean =>
  isInGoodStanding(reading.seen) &&
  !reading.seen.paused &&
  unpaidIn(reading, link).length === 0 &&
  !reading.invoices.some(({ status }) => status === 'DRAFT');
