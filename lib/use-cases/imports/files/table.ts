import { Refusal } from '../../../platform/refusal.ts';

/** A number is one that the file itself typed as such, so it has no separators to interpret. */
export type Cell = string | number;

export interface NumberNote {
  /** The currency that its format shows. */
  sign: string | undefined;
  /** Taken as a date, it counts from 1904. */
  from1904: boolean;
}

export const DAYS_TO_1904 = 1462;

export interface Line {
  /** As an editor or a spreadsheet numbers it. In JSON it is the record's position, from 1. */
  line: number;
  cells: Cell[];
  /** Its only cell is merged across several columns. */
  isHeading?: boolean;
  /** By column, what a workbook knows of a number besides its value. */
  numbers?: Record<number, NumberNote>;
}

/** Stands for a formula that was saved without its value, as a program that is no spreadsheet saves one. */
export const UNCALCULATED = '#FORMULA!';

export const MOST_UNPACKED_BYTES = 32 * 1024 * 1024;
export const MOST_ROWS = 25_000;
export const MOST_COLUMNS = 500;
/** How far down the header is looked for, in lines that are not empty. */
export const HEADER_WITHIN = 30;

export const isBlank = (cell: Cell | undefined): boolean => cell === undefined || String(cell).trim() === '';

export const tooLarge = (why: string) =>
  new Refusal('tooLarge', 'TOO_LARGE', `${why} Split it into smaller files, and import them one after another.`);

export const tooManyRows = () => tooLarge('The file has more than 25,000 rows.');

export const unreadable = (message: string) => new Refusal('invalid', 'UNREADABLE_FILE', message);

/** The file can be read in more than one way. `errors` names the option that settles it. */
export const ambiguous = (option: string, message: string) =>
  new Refusal('invalid', 'AMBIGUOUS_FILE', message, { errors: [{ field: option, message }] });

/** A value as a message shows it. */
export const quoted = (cell: Cell): string => {
  const letters = [...String(cell).slice(0, 80)];
  return `“${letters.slice(0, 32).join('').toWellFormed()}${letters.length > 32 ? '…' : ''}”`;
};
