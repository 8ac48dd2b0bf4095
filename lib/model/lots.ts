import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { atLeastZero, negate, share, smallest, spread, subtract, sum, ZERO } from '../platform/money.ts';

/** A payment that paid no invoice, named by Stripe's id for it. */
export type StraySource = `stray:${string}`;

/**
 * Where money came from. A payment is named by the invoice that it paid. `OPENING` is value that came with an import or
 * that no payment explains. `CARRIED` is what the member has yet to pay: a negative lot says what is owed, and a
 * positive one what it bought, so together they come to nothing.
 */
export type Source = Id<'inv'> | StraySource | 'OPENING' | 'CARRIED';

/** Money that remembers where it came from. A list has one lot for each source, oldest first. */
export interface Lot {
  from: Source;
  amount: Minor;
}

export const worth = (lots: Lot[]): Minor => sum(...lots.map(({ amount }) => amount));

export const partFrom = (lots: Lot[], source: Source): Minor => worth(lots.filter(({ from }) => from === source));

export function joinLots(...lists: Lot[][]): Lot[] {
  const bySource = Map.groupBy(lists.flat(), ({ from }) => from);
  return [...bySource].map(([from, lots]) => ({ from, amount: worth(lots) })).filter(({ amount }) => amount !== 0);
}

export const lotOf = (from: Source, amount: Minor): Lot[] => (amount === 0 ? [] : [{ from, amount }]);

export const lessLots = (lots: Lot[], taken: Lot[]): Lot[] =>
  joinLots(
    lots,
    taken.map(({ from, amount }) => ({ from, amount: negate(amount) })),
  );

/** The oldest money in the lots, up to an amount. */
export function firstOf(lots: Lot[], wanted: Minor): Lot[] {
  let left = wanted;
  return lots.flatMap(({ from, amount }) => {
    const taken = atLeastZero(smallest(left, amount));
    left = subtract(left, taken);
    return lotOf(from, taken);
  });
}

/** `part ÷ whole` of the lots, rounded once, with each source giving its share. */
export function shareOfLots(lots: Lot[], part: number, whole: number): Lot[] {
  const amounts = spread(
    share(worth(lots), part, whole),
    lots.map(({ amount }) => amount),
  );
  return lots.flatMap(({ from }, n) => lotOf(from, amounts[n] ?? ZERO));
}

/** Splits lots by whole weights. Each part has its share of every source, so money that goes back leaves them evenly. */
export function spreadLots(lots: Lot[], weights: number[]): Lot[][] {
  let left = lots;
  return spread(worth(lots), weights).map((amount) => {
    const taken = amount === 0 ? [] : shareOfLots(left, amount, worth(left));
    left = lessLots(left, taken);
    return taken;
  });
}
