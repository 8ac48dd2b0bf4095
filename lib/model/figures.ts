import type { CalendarDate, Duration } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';

// The names of the sheets of totals, and of the figures on them.

export type Figures = Record<string, number>;

/** What one item adds to one figure on one sheet. */
export interface Entry {
  sheet: string;
  figure: string;
  value: number;
}

/** A figure for each plan id. */
export const PLAN_MEMBERS = 'plan-members';
/** A figure for each status of a live membership. */
export const MEMBERSHIPS = 'memberships';
/** A figure for each `Rate`: the sum of the prices held at it. */
export const RECURRING = 'recurring';
/** A figure for each month: memberships begun less those ended. It tells how many were held on any past day. */
export const GROWTH = 'growth';

/** A figure for each standing. */
export const BY_STANDING = 'standings';
/** A figure for each currency. */
export const OWED = 'owed';
/** A figure for each day: how many of those who are expected to come were last seen on it. */
export const LAST_SEEN = 'last-seen';
/** A figure for each day of one month: how many memberships run out on it. */
export const expirySheet = (month: string): string => `expiring-${month}`;

/** A sheet for each day keeps the one that renewals write small. It holds `Flow` and `Count` figures, joins and visits. */
export const daySheet = (day: CalendarDate): string => day;

export type Count =
  | 'begun'
  | 'ended'
  | 'trialsDecided'
  | 'trialsConverted'
  | 'signUps'
  | 'signUpsConverted'
  | 'paymentsMade'
  | 'paymentsDeclined';

export const joinFigure = (planId: Id<'plan'>): string => `joined ${planId}`;
export const visitFigure = (hour: number): string => `visits ${hour}`;

export interface Flow {
  type: 'revenue' | 'refunds';
  currency: Currency;
  planId: Id<'plan'>;
}

export const flowFigure = ({ type, currency, planId }: Flow): string => `${type} ${currency} ${planId}`;

/** Null for a count. */
export function openFlow(figure: string): Flow | null {
  const [type, currency, planId] = figure.split(' ');
  return planId ? ({ type, currency, planId } as Flow) : null;
}

/** Prices at one rate can be added before they are divided into months, so that nothing is rounded early. */
export interface Rate {
  currency: Currency;
  planId: Id<'plan'>;
  duration: Duration;
  includedTaxPercent: number;
}

export const rateFigure = ({ currency, planId, duration, includedTaxPercent }: Rate): string =>
  [currency, planId, duration.type, duration.value, includedTaxPercent].join(' ');

export function openRate(figure: string): Rate {
  const [currency, planId, type, value, tax] = figure.split(' ');
  return { currency, planId, duration: { type, value: Number(value) }, includedTaxPercent: Number(tax) } as Rate;
}

/** Figures that come to nothing are dropped, so a sheet does not grow with its history. */
export function withEntries(figures: Figures, entries: Entry[]): Figures {
  const next = { ...figures };
  for (const { figure, value } of entries) next[figure] = (next[figure] ?? 0) + value;
  return Object.fromEntries(Object.entries(next).filter(([, value]) => value !== 0));
}

export const sameEntries = (a: Entry[], b: Entry[]): boolean =>
  a.length === b.length &&
  a.every(({ sheet, figure, value }, n) => sheet === b[n]?.sheet && figure === b[n].figure && value === b[n].value);
