import { readAmount } from './amounts.ts';
import { readDate } from './dates.ts';
import { type Cell, isBlank, type Line } from './files/table.ts';
import { knownStatus } from './statuses.ts';
import { lengthOf, meansNothing, never, yesOrNo } from './words.ts';

const MOST_SAMPLES = 20;

/** The first few different values of each column. One that is empty far down the file still has its own. */
export function samplesOf(lines: Line[], width: number): Cell[][] {
  const found = Array.from({ length: width }, () => new Set<Cell>());
  for (const { cells } of lines) {
    for (const [place, samples] of found.entries()) {
      const cell = cells[place];
      if (samples.size >= MOST_SAMPLES || cell === undefined || samples.has(cell) || isBlank(cell)) continue;
      if (!meansNothing(cell)) samples.add(cell);
    }
  }
  return found.map((samples) => [...samples].map((cell) => (typeof cell === 'string' ? cell.trim() : cell)));
}

const matches = (pattern: RegExp) => (cell: Cell) => pattern.test(String(cell).slice(0, 300));

const LOOKS = {
  stripeCustomer: matches(/^cus_\w+$/),
  stripeSubscription: matches(/^sub_\w+$/),
  stripeProduct: matches(/^(price|prod|plan)_\w{8,}$/),
  fullName: matches(/^\p{Lu}[\p{L}'’.-]*,?( [\p{L}'’.-]+){0,3} \p{Lu}[\p{L}'’.-]*$/u),
  price: matches(/^\p{Sc}? ?[1-9]\d{0,3}([.,]\d\d)? ?\p{Sc}?$/u),
  count: matches(/^[1-9]\d{0,2}$/),
  digits: matches(/^\d+$/),
  answer: (cell: Cell) => !/^\d/.test(String(cell)) && yesOrNo(cell),
  status: knownStatus,
  length: (cell: Cell) => lengthOf(cell),
  // A bare number could be a date's serial, and far more often is not.
  date: (cell: Cell) =>
    /\d\D+\d/.test(String(cell)) && !/^\d+[.,]\d+$/.test(String(cell))
      ? Object.values(readDate(cell, 'UTC')).some(Boolean) || never(cell)
      : never(cell),
  amount(cell: Cell) {
    const { POINT, COMMA } = readAmount(cell);
    return (POINT ?? COMMA) !== null;
  },
};

export type Look = keyof typeof LOOKS;

/** Whether more than half of a column's values are of one kind. */
export const looksLike = (look: Look, samples: Cell[] = []): boolean =>
  samples.filter((cell) => LOOKS[look](cell)).length > samples.length / 2;
