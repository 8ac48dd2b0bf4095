import { type Amount, type DecimalMark, readAmount, settleDecimalMark } from './amounts.ts';
import type { Header } from './columns.ts';
import { type DateCell, type DateOrder, type Readings, readDate, settleDateOrder } from './dates.ts';
import type { Field } from './fields.ts';
import type { Cell, Line } from './files/table.ts';
import { meansNothing } from './words.ts';

const NAMES: Field[] = ['name', 'firstName', 'lastName'];
const DATES: Field[] = [
  'membershipStartDate',
  'membershipEndDate',
  'nextPaymentDate',
  'memberSince',
  'commitmentEnd',
  'lastDay',
];
const AMOUNTS: Field[] = ['membershipPriceAtPurchase', 'planPrice', 'earlyExitFee'];

/** Dues's own export, whose text is taken exactly as it stands. */
export const isOwnExport = ({ titles }: Header): boolean =>
  ['id', 'externalId', 'membershipPriceAtPurchase', 'subscriptionStatus'].every((title) => titles.includes(title));

/** Reads a field of a line as tidy text or a number. Undefined when the cell is empty. */
export function cellReader(header: Header): (line: Line, field: Field) => Cell | undefined {
  const exact = isOwnExport(header);
  return ({ cells }, field) => {
    const cell = cells[header.places[field] ?? -1];
    if (typeof cell !== 'string') return cell;
    // An apostrophe or ="…" is how a file keeps a spreadsheet from computing a cell.
    const text = cell.trim().replace(/^'(?=[=+\-@\t\r\n'])/, '');
    if (exact) return text.trim() || undefined;
    const tidy = text
      .replace(/^="(.*)"$/, '$1')
      .replace(/[\u200b\u200e\u200f\u202a-\u202e]/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    return tidy === '' || (!NAMES.includes(field) && meansNothing(tidy)) ? undefined : tidy.normalize('NFC');
  };
}

/** How the file writes dates and amounts. Null where nothing in it depends on the answer. */
export interface Notation {
  dateOrder: DateOrder | null;
  decimalMark: DecimalMark | null;
}

export type NotationChoices = { [Option in keyof Notation]?: Notation[Option] | undefined };

export function settleNotation(header: Header, lines: Line[], chosen: NotationChoices, timeZone: string): Notation {
  const cellOf = cellReader(header);
  const dates: DateCell[] = [];
  const spans: [Readings, Readings][] = [];
  const amounts: (Amount & { line: number; cell: Cell })[] = [];
  for (const one of lines) {
    const { line } = one;
    const found = DATES.map((field) => {
      const cell = cellOf(one, field);
      return cell === undefined ? null : { line, cell, ...readDate(cell, timeZone) };
    });
    dates.push(...found.filter((date) => date !== null).filter(({ DMY, MDY }) => DMY !== MDY));
    if (found[0] && found[1]) spans.push([found[0], found[1]]);
    for (const cell of AMOUNTS.map((field) => cellOf(one, field)))
      if (typeof cell === 'string') amounts.push({ line, cell, ...readAmount(cell) });
  }
  return {
    dateOrder: chosen.dateOrder ?? settleDateOrder(dates, spans),
    decimalMark: chosen.decimalMark ?? settleDecimalMark(amounts),
  };
}
