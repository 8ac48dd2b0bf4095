import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Minor, Money } from '../platform/money.ts';

/** By Stripe's names for them. */
export const SCHEME_NAMES = ['sepa_debit', 'us_bank_account', 'bacs_debit', 'au_becs_debit'] as const;
export type SchemeName = (typeof SCHEME_NAMES)[number];

/** What a club may take through Stripe. */
export const STRIPE_METHODS = ['card', ...SCHEME_NAMES] as const;
export type StripeMethod = (typeof STRIPE_METHODS)[number];

interface Scheme {
  label: string;
  currency: Currency;
  /** The most that one debit can be, in minor units. */
  limit: number | null;
  /** Stripe is first asked about a debit after this many days, since none clears much sooner. */
  soonestDays: number;
  refundDays: number;
  refundsInPart: boolean;
  /** How its banks report a lack of funds, the only failure after which a mandate is used again. */
  noFundsCode: string;
  /** What a Stripe account must have to take it. */
  capability: `${string}_payments`;
}

export const NO_FUNDS = 'insufficient_funds';

/** All that differs between the schemes. */
export const SCHEMES = {
  sepa_debit: {
    label: 'SEPA',
    currency: 'EUR' as Currency,
    limit: 1_000_000,
    soonestDays: 5,
    refundDays: 180,
    refundsInPart: true,
    noFundsCode: NO_FUNDS,
    capability: 'sepa_debit_payments',
  },
  us_bank_account: {
    label: 'ACH',
    currency: 'USD' as Currency,
    limit: null,
    soonestDays: 3,
    refundDays: 180,
    refundsInPart: false,
    noFundsCode: NO_FUNDS,
    capability: 'us_bank_account_ach_payments',
  },
  bacs_debit: {
    label: 'Bacs',
    currency: 'GBP' as Currency,
    limit: 1_000_000,
    soonestDays: 4,
    refundDays: 180,
    refundsInPart: true,
    noFundsCode: NO_FUNDS,
    capability: 'bacs_debit_payments',
  },
  au_becs_debit: {
    label: 'BECS',
    currency: 'AUD' as Currency,
    limit: 1_000_000,
    soonestDays: 2,
    refundDays: 90,
    refundsInPart: true,
    noFundsCode: 'refer_to_customer',
    capability: 'au_becs_debit_payments',
  },
} as const satisfies Record<SchemeName, Scheme>;

/** How often a debit is sent again after a lack of funds. */
export const MOST_RETRIES = 2;

/** A mandate is saved in the place of a card, with its scheme for a brand. Null for a card. */
export const schemeOf = (way: { brand: string } | null | undefined): SchemeName | null =>
  SCHEME_NAMES.find((name) => name === way?.brand) ?? null;

export function lacksFunds(way: { brand: string } | null | undefined, code: string): boolean {
  const scheme = schemeOf(way);
  return code === NO_FUNDS || (scheme !== null && code === SCHEMES[scheme].noFundsCode);
}

/** For an event, whose mail must not call a bank account a card. */
export const byBank = (way: { brand: string } | null): { bank?: true } => (schemeOf(way) ? { bank: true } : {});

export const schemesOf = ({ paymentMethods }: { paymentMethods: StripeMethod[] }): SchemeName[] =>
  paymentMethods.filter((method) => method !== 'card');

export function schemeTakes(name: SchemeName, { minor, currency }: Money): boolean {
  const scheme: Scheme = SCHEMES[name];
  return scheme.currency === currency && minor <= (scheme.limit ?? minor);
}

/** A card takes any amount that Stripe does. A mandate has one currency, and a limit. */
export function canPay(way: { brand: string }, amount: Money): boolean {
  const scheme = schemeOf(way);
  return !scheme || schemeTakes(scheme, amount);
}

/** What makes a payment through Stripe a debit. */
export interface Debit {
  scheme: SchemeName;
  /** Null while it is on its way. */
  clearedAt: Instant | null;
}

/** A debit that paid an invoice, and then failed or was returned. */
export interface Reversal extends Debit {
  paymentIntentId: string;
  mandateId: string;
  at: Instant;
  /** The day that grace and retries count from. */
  on: CalendarDate;
  /** The part that came out of the member's credit. */
  fromCredit: Minor;
  /** The way to pay that is not tried again, unless `mayResend`. Any other is tried at once. */
  declinedCardId: string;
  mayResend: boolean;
  hasGrace: boolean;
}
