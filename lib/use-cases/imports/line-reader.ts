import type { Warning } from '../../model/import.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { FieldError } from '../../platform/refusal.ts';
import { cellReader, isOwnExport, type Notation } from './cells.ts';
import type { Header } from './columns.ts';
import { readDate } from './dates.ts';
import type { Field } from './fields.ts';
import { type Cell, type Line, quoted, UNCALCULATED } from './files/table.ts';
import { statusReader, type ValueChoices } from './statuses.ts';
import { warnerOf } from './warnings.ts';
import { isErrorCell, yesOrNo } from './words.ts';

/** All that is settled for a file as a whole. */
export interface Reading extends Notation {
  header: Header;
  values: ValueChoices;
  timeZone: string;
  today: CalendarDate;
}

export function dateIn({ dateOrder, timeZone }: Reading, cell: Cell): CalendarDate | undefined {
  const readings = readDate(cell, timeZone);
  return (dateOrder ? readings[dateOrder] : (readings.DMY ?? readings.MDY)) ?? undefined;
}

function problemWith(cell: Cell, expected: string): string {
  if (cell === UNCALCULATED) return 'The cell is a formula with no saved value. Open the workbook and save it again.';
  return isErrorCell(cell)
    ? `${quoted(cell)} is a spreadsheet’s error. Correct the cell.`
    : `${quoted(cell)} is not ${expected}`;
}

export type LineReader = ReturnType<ReturnType<typeof lineReaders>>;

/** Makes a reader for each line, which collects what is wrong with the cells that it is asked for. */
export function lineReaders(reading: Reading) {
  const cellOf = cellReader(reading.header);
  const fromDues = isOwnExport(reading.header);
  const asStatus = statusReader(reading.values);

  return (line: Line) => {
    const errors: FieldError[] = [];
    const warnings: Warning[] = [];
    const warn = warnerOf(warnings);
    const cell = (field: Field) => cellOf(line, field);
    const attempt = <T>(found: Cell | undefined, as: (cell: Cell) => T | undefined) =>
      found === undefined ? null : isErrorCell(found) && !fromDues ? undefined : as(found);

    function read<T>(field: Field, as: (cell: Cell) => T | undefined, expected: string, found = cell(field)) {
      const value = attempt(found, as);
      if (value === undefined) errors.push({ field, message: problemWith(found ?? '', expected) });
      return value ?? null;
    }
    /**
     * For what bears on neither access nor money, and so is not worth losing the row for.
     * Warnings outlast an erasure, so it is not quoted.
     */
    function readIfSound<T>(field: Field, as: (cell: Cell) => T | undefined, expected: string, found = cell(field)) {
      const value = attempt(found, as);
      if (value === undefined) warn('VALUE_LEFT_OUT', `${field} is not ${expected}, and was left out.`, { field });
      return value ?? null;
    }
    function flag(field: Field) {
      const answer = read(field, yesOrNo, 'yes or no');
      return answer && answer === 'YES';
    }
    const date = (field: Field) => read(field, (found) => dateIn(reading, found), 'a date such as 2027-01-31');
    const status = (field: Field) => read(field, asStatus, 'a known status. Set values to say what it means.');
    return { reading, line, fromDues, errors, warnings, warn, cell, read, readIfSound, flag, date, status };
  };
}
