import { type Cell, DAYS_TO_1904, isBlank, type Line, type NumberNote, tooLarge, UNCALCULATED } from './table.ts';
import { type Tag, tagsOf } from './xml.ts';

/** What a workbook's sheets share. */
export interface Book {
  strings: string[];
  /** The number format of each style. */
  formats: { isDate: boolean; digits: number; sign?: string | undefined }[];
  from1904: boolean;
  /** Counts down as rows are laid out and merged cells are filled. */
  cellsLeft: number;
  /** Counts down too, since many cells can share one long text. */
  textLeft: number;
}

/** Excel's own limit. */
const LONGEST_TEXT = 32_767;

export const tidyText = (text: string): string =>
  text
    .trim()
    .slice(0, LONGEST_TEXT)
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');

function spend(book: Book, cells: number): void {
  book.cellsLeft -= cells;
  if (book.cellsLeft < 0)
    throw tooLarge(
      'The workbook spans more than 4,000,000 cells, perhaps because of a stray value far from the table.',
    );
}

function place(value: Cell, cells: Cell[], column: number, book: Book): void {
  book.textLeft -= String(value).length;
  if (book.textLeft < 0) throw tooLarge('The workbook’s cells hold more than 32 MB of text.');
  cells[column] = value;
}

function note(about: NumberNote | undefined, line: Line, column: number): void {
  if (!about?.sign && !about?.from1904) return;
  line.numbers ??= {};
  line.numbers[column] = about;
}

function positionOf(reference = '') {
  const [, letters = '', row = '0'] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  return { row: Number(row), column: [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0) - 1 };
}

const DAYS_TO_1970 = 25_569;

function valueIn(cell: Tag, written: string, isFormula: boolean, book: Book): Cell {
  const type = cell.attribute('t') ?? 'n';
  if (type === 's') return book.strings[Number(written)] ?? '';
  if (type === 'b') return String(written.trim() === '1');
  if (type === 'd') return written.slice(0, 10);
  const text = tidyText(written);
  if (type !== 'n') return text;
  if (text === '') return isFormula ? UNCALCULATED : '';
  const number = Number(text);
  if (!Number.isFinite(number)) return text;
  const { isDate, digits = 0 } = book.formats[Number(cell.attribute('s') ?? 0)] ?? {};
  if (digits > 1 && Number.isInteger(number)) return text.padStart(digits, '0');
  if (!isDate || number === 0) return Number(number.toPrecision(15));
  // A spreadsheet's date has no zone. The second makes up for a fraction that falls just short of midnight.
  const days = number - DAYS_TO_1970 + (book.from1904 ? DAYS_TO_1904 : 0);
  return new Date(days * 86_400_000 + 999).toJSON()?.slice(0, 10) ?? '#DATE!';
}

/** A value that is merged down holds for each of its rows. One that is merged across, alone on its line, is a heading. */
function spreadMerged(range: string, lines: Map<number, Line>, book: Book): void {
  const [from, to] = range.split(':').map(positionOf);
  const top = from && lines.get(from.row);
  const value = from && top?.cells[from.column];
  if (!from || !to || !top || value === undefined) return;
  spend(book, top.cells.length + Math.abs(to.row - from.row));
  if (to.column > from.column && top.cells.filter((cell) => !isBlank(cell)).length === 1) top.isHeading = true;
  for (let row = from.row + 1; row <= to.row; row++) {
    const line = lines.get(row);
    if (!line) continue;
    spend(book, from.column);
    place(value, line.cells, from.column, book);
    note(top.numbers?.[from.column], line, from.column);
  }
}

export function linesIn(xml: string, book: Book): Line[] {
  const lines = new Map<number, Line>();
  let [row, column, widest, spanned] = [0, -1, 0, 0];
  let open: { tag: Tag; written: string; isFormula: boolean } | null = null;
  let isPhonetic = false;
  for (const tag of tagsOf(xml)) {
    const { name } = tag;
    if (name === 'row') [row, column] = [Number(tag.attribute('r')) || row + 1, -1];
    else if (name === 'c') open = { tag, written: '', isFormula: false };
    else if (name === 'rPh' || name === '/rPh') isPhonetic = name === 'rPh';
    else if (name === 'mergeCell') spreadMerged(tag.attribute('ref') ?? '', lines, book);
    else if (open && name === 'f') open.isFormula = true;
    else if (open && !isPhonetic && (name === 'v' || name === 't')) open.written += tag.text();
    else if (open && name === '/c') {
      const stated = positionOf(open.tag.attribute('r')).column;
      column = stated < 0 ? column + 1 : stated;
      const value = open.written || open.isFormula ? valueIn(open.tag, open.written, open.isFormula, book) : '';
      const sign = typeof value === 'number' ? book.formats[Number(open.tag.attribute('s') ?? 0)]?.sign : undefined;
      open = null;
      if (value === '') continue;
      const line = lines.get(row) ?? { line: row, cells: [] };
      lines.set(row, line);
      widest = Math.max(widest, column + 1);
      const span = Math.max(spanned, widest * Math.max(row, lines.size));
      spend(book, span - spanned);
      spanned = span;
      place(value, line.cells, column, book);
      if (typeof value === 'number') note({ sign, from1904: book.from1904 }, line, column);
    }
  }
  return [...lines.values()];
}
