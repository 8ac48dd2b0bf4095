import type { CalendarDate } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import { type Minor, ZERO } from '../platform/money.ts';
import type { Account } from './account.ts';
import type { Binding } from './contract.ts';
import type { Bill, Invoice } from './invoice.ts';
import type { Promo } from './promo-code.ts';

export const PAYMENT_CHOICES = ['CARD', 'CHECKOUT', 'OFFLINE', 'WAIVED'] as const;
export type PaymentChoice = (typeof PAYMENT_CHOICES)[number];

export const isByCard = (payment: PaymentChoice): boolean => payment === 'CARD' || payment === 'CHECKOUT';

/** Who is paying, and how. */
export interface Payer {
  payment: PaymentChoice;
  promo: Promo | null;
  asStaff: boolean;
  /** The staff in question are the front desk, who decide nothing that is left to an admin. */
  asDesk?: boolean | undefined;
  waiveJoiningFee?: boolean | undefined;
}

/** A charge that is made with nobody asking. */
export interface NextBilling {
  on: CalendarDate;
  amount: Minor;
}

export type Quote = Pick<Bill, 'currency' | 'lines' | 'total' | 'taxIncluded' | 'periodStart' | 'periodEnd'> & {
  /** For a change that waits: what the renewal will then cost. */
  dueAtRenewal?: Minor;
  /** What follows once this is paid. */
  nextBilling?: NextBilling | null;
  /** For an application: the most that approving it will charge. */
  dueOnApproval?: Minor;
  /** What holds the member once this is paid. */
  binding?: Binding | null;
};

export const nothingToPay = (currency: Currency, periodStart: CalendarDate, periodEnd: CalendarDate | null): Quote => ({
  currency,
  lines: [],
  total: ZERO,
  taxIncluded: ZERO,
  periodStart,
  periodEnd,
});

/** What a paying call's rule decides: the account so far, and what is left to collect. A dry run stops here. */
export interface Order {
  account: Account;
  subscriptionId: Id<'sub'>;
  collect:
    | { type: 'BILL'; bill: Bill }
    | { type: 'OPEN_INVOICE'; invoice: Invoice; quote: Quote }
    /** Only a card is collected, to be charged when the trial ends or the application is approved. */
    | { type: 'CARD_FOR_TRIAL'; quote: Quote }
    /** A page on which Stripe starts a subscription of its own. */
    | { type: 'PAGE'; quote: Quote; openPage(urls: ReturnUrls): Account }
    | { type: 'NOTHING'; quote: Quote };
}

export const quoteOf = ({ collect }: Order): Quote => (collect.type === 'BILL' ? collect.bill : collect.quote);

export interface ReturnUrls {
  successUrl: string;
  cancelUrl: string;
}
