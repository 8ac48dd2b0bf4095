import type { Duration } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';

export const MOST_DEPENDANTS = 20;
export const MOST_SEATS = 200;

/** What a relative's price needs to know of a live membership. */
export interface Ranked {
  planId: Id<'plan'>;
  listPrice: Minor;
  duration: Duration;
  currency: Currency;
  /** Sorts in the order of starting. */
  since: string;
}

/** The classes that a seat has used in one of its holder's periods. */
export interface SeatCredits {
  periodNumber: number;
  used: number;
}

export interface Seat {
  holderId: Id<'mem'>;
  subscriptionId: Id<'sub'>;
  credits: SeatCredits;
}

/** A seat as its holder has it. While it is taken, whoever sits in it keeps its count of credits. */
export type Place = { taken: true; memberId: Id<'mem'> } | { taken: false; memberId: Id<'mem'>; credits: SeatCredits };

/** How a member is tied to others. Both ends of a tie change in one commit. */
export interface Ties {
  payerId?: Id<'mem'> | undefined;
  /** How often the payer has changed. Each change ends the member's links. */
  payerChanges?: number;
  dependantIds?: Id<'mem'>[];
  /** Everyone who has left, since their records still hold what this member's erasure must find. */
  formerDependantIds?: Id<'mem'>[];
  /** Stored by every commit of someone who is in a family. */
  ranked?: Ranked | undefined;
  seat?: Seat | undefined;
  seating?: { subscriptionId: Id<'sub'>; places: Place[] };
}

export const isInFamily = ({ payerId, dependantIds = [] }: Ties): boolean =>
  Boolean(payerId) || dependantIds.length > 0;

export const everPaidFor = ({ dependantIds = [], formerDependantIds = [] }: Ties): Id<'mem'>[] => [
  ...new Set([...dependantIds, ...formerDependantIds]),
];

export const seatedOn = ({ seating }: Ties, id = seating?.subscriptionId): Id<'mem'>[] =>
  seating && seating.subscriptionId === id
    ? seating.places.filter(({ taken }) => taken).map(({ memberId }) => memberId)
    : [];
