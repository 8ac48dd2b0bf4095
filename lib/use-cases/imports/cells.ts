import { type Amount, type DecimalMark, readAmount, settleDecimalMark } from './amounts.ts';
import type { Header } from './columns.ts';
import { type DateCell, type DateOrder, type Readings, readDate, settleDateOrder } from './dates.ts';
import { AMOUNT_FIELDS, DATE_FIELDS, type Field } from './fields.ts';
import { type Cell, DAYS_TO_1904, type Line } from './files/table.ts';
import type { Units } from './titles.ts';
import { meansNothing } from './words.ts';

const NAMES: Field[] = ['name', 'firstName', 'lastName'];
const PARAGRAPHS: Field[] = ['notes', 'address', 'emergencyContact'];

/** Dues's own export, whose text is taken exactly as it stands. */
export const isOwnExport = ({ titles }: Header): boolean =>
  ['id', 'externalId', 'membershipPriceAtPurchase', 'subscriptionStatus'].every((title) => titles.includes(title));

export const unitsFor = ({ units, places }: Header, field: Field): Units => units[places[field] ?? -1] ?? {};

/** Reads a field of a line as tidy text or a number. Undefined when the cell is empty. */
export function cellReader(header: Header): (line: Line, field: Field) => Cell | undefined {
  const exact = isOwnExport(header);
  return ({ cells, numbers }, field) => {
    const place = header.places[field];
    const cell = place === undefined ? place : cells[place];
    if (cell === undefined || ((cell === 0 || cell === '0') && DATE_FIELDS.includes(field))) return undefined;
    if (typeof cell !== 'string') {
      const isSerial = DATE_FIELDS.includes(field) && cell >= 10_000 && cell < 70_000;
      return isSerial && numbers?.[place ?? -1]?.from1904 ? cell + DAYS_TO_1904 : cell;
    }
    // An apostrophe or ="…" is how a file keeps a spreadsheet from computing a cell.
    const text = cell.trim().replace(/^'(?=[=+\-@\t\r\n'])/, '');
    if (exact) return text.trim() || undefined;
    const tidy = text
      .replace(/^="(.*)"$/, '$1')
      .replace(/[\u200b\u200e\u200f\u202a-\u202e]/g, '')
      .replace(PARAGRAPHS.includes(field) ? /[^\S\n]+/g : /\s+/g, ' ')
      .trim();
    const isMeant = NAMES.includes(field) || (field === 'membershipEndDate' && /^none$/i.test(tidy));
    if (tidy === '' || (!isMeant && meansNothing(tidy))) return undefined;
    if (unitsFor(header, field).utc) return tidy.replace(/^(\d{4}-\d\d-\d\d) (\d\d:[\d:.]+)$/, '$1T$2Z');
    return tidy.normalize('NFC');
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
    const found = DATE_FIELDS.map((field) => {
      const cell = cellOf(one, field);
      return cell === undefined ? null : { line, cell, ...readDate(cell, timeZone) };
    });
    dates.push(...found.filter((date) => date !== null).filter(({ DMY, MDY }) => DMY !== MDY));
    if (found[0] && found[1]) spans.push([found[0], found[1]]);
    for (const cell of AMOUNT_FIELDS.map((field) => cellOf(one, field)))
      if (typeof cell === 'string') amounts.push({ line, cell, ...readAmount(cell) });
  }
  const [inHeader] = DATE_FIELDS.flatMap((field) => unitsFor(header, field).dateOrder ?? []);
  return {
    dateOrder: chosen.dateOrder ?? inHeader ?? settleDateOrder(dates, spans),
    decimalMark: chosen.decimalMark ?? settleDecimalMark(amounts),
  };
}
