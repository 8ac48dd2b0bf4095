import type { CalendarDate, Duration, Instant } from '../platform/calendar.ts';
import { dayOfMonth } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { percentOf, sum, ZERO } from '../platform/money.ts';
import type { Binding, Contract, FixedDates } from './contract.ts';
import type { Lot } from './lots.ts';
import { joinLots } from './lots.ts';

export interface Tax {
  ratePercent: number;
  included: boolean;
}

/** What a period was bought at. It stays as it is whatever happens to the plan. */
export interface Terms {
  planId: Id<'plan'>;
  duration: Duration | null;
  /** The plan's, before discounts. It is the price that grandfathering keeps. */
  listPrice: Minor;
  /** After discounts and before added tax. */
  price: Minor;
  /** The same without what applies only once: an agreed price, a `ONCE` code, a first-period discount, a waiver. */
  recurringPrice: Minor;
  tax: Tax;
  /** The credits of a pack or drop-in. A membership's come from its plan. */
  credits: number | null;
  contract: Contract | null;
  fixedDates: FixedDates | null;
}

/** A run of days that were bought, and the money that is spread evenly over them. */
export interface Span {
  /** It is the `days` days before this one. */
  end: CalendarDate;
  /** None for what is not sold by the day, such as a pack or a lifetime. That is earned when it is paid. */
  days: number;
  /** How many days the plan's price buys here. */
  wholeDays: number;
  funds: Lot[];
  /** What funded it and has gone back. It returns here if the refund fails or the appeal wins. */
  gone: Lot[];
}

/** `start` and `end` give access, and staff may edit them. What a day costs is in `spans`, which they cannot. */
export interface Period extends Terms {
  /** `OWED` is a committed period that went by unpaid. */
  kind: 'TRIAL' | 'PAID' | 'WAIVED' | 'IMPORTED' | 'OWED';
  /** The first one paid for is 1, and a trial is 0. */
  number: number;
  start: CalendarDate;
  /** Paid through this day, on which the next period starts. Null when it never ends. */
  end: CalendarDate | null;
  /** Its dates before any edit, which an edit that is put back returns to. */
  bought: { at: Instant; start: CalendarDate; end: CalendarDate | null; anchorDay: number; beganMembership: boolean };
  /** In order. A change of plan cuts one in two, and a trial has none. */
  spans: Span[];
  binding: Binding | null;
  /** It carried out a change of plan that was waiting, which waits again if the period is removed. */
  wasScheduled?: true;
  /** Imported onto a plan whose length and price were not known, so it has no terms to keep. */
  assumed?: boolean;
  /** Bookings less releases and adjustments, so it can be negative. */
  creditsUsed: number;
  /** After a change of cycle, the number of the earliest period whose bookings it counts. */
  countsBookingsFrom?: number;
}

export const fundsOf = (periods: Period[]): Lot[] =>
  joinLots(...periods.flatMap(({ spans }) => spans.map(({ funds }) => funds)));

export const addedTax = (price: Minor, { included, ratePercent }: Tax): Minor =>
  included ? ZERO : percentOf(price, ratePercent);

export const withTax = (price: Minor, tax: Tax): Minor => sum(price, addedTax(price, tax));

/** The anchor of the period that follows one. An end that was edited gives its own day. */
export const anchorFor = ({ end, bought }: Period): number =>
  !end || end === bought.end ? bought.anchorDay : dayOfMonth(end);
