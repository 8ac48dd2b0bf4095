import { unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { invalidField, Refusal } from '../../../platform/refusal.ts';
import { foldCase } from '../../../platform/text.ts';
import {
  ambiguous,
  type Cell,
  isBlank,
  type Line,
  MOST_UNPACKED_BYTES,
  quoted,
  tooLarge,
  unreadable,
} from './table.ts';

const MOST_CELLS = 4_000_000;
const LAST_ROW = 1_048_576;

const isXml = (name: string) => /\.(xml|rels)$/.test(name);

/** Nothing is inflated until the stated sizes have passed, and no part is given more room than it stated. */
function unpack(bytes: Buffer): Record<string, Uint8Array> {
  let size = 0;
  unzipSync(bytes, {
    filter(part) {
      size += Math.max(part.size, part.originalSize);
      return false;
    },
  });
  if (size > MOST_UNPACKED_BYTES)
    throw tooLarge('The workbook unpacks to more than 32 MB, and would be smaller as CSV.');
  return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
}

/** The reader fills in the whole rectangle up to the last value, so one stray cell far away could exhaust memory. */
function cellsSpanned(part: Uint8Array): number {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');
  let [rows, columns, lastRow] = [0, 0, 0];
  for (const [, letters = '', row, empty] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["'][^<>]{0,200}?(\/?)>/g)) {
    lastRow = Math.max(lastRow, Number(row));
    if (empty || !letters) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return lastRow > LAST_ROW ? Number.POSITIVE_INFINITY : rows * columns + lastRow;
}

function cellOf(value: unknown): Cell {
  // A spreadsheet's date has no zone. The second makes up for a fraction that falls just short of midnight.
  if (value instanceof Date) return new Date(value.getTime() + 999).toJSON()?.slice(0, 10) ?? '#DATE';
  return typeof value === 'number' ? Number(value.toPrecision(15)) : String(value ?? '');
}

async function sheetsOf(bytes: Buffer) {
  try {
    const parts = unpack(bytes);
    if (Object.values(parts).reduce((cells, part) => cells + cellsSpanned(part), 0) > MOST_CELLS)
      throw tooLarge(
        'The workbook spans more than 4,000,000 cells, perhaps because of a stray value far from the table.',
      );
    // Packed again without compression, so that the reader inflates nothing that was not checked.
    return await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw unreadable('The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.');
  }
}

/** The chosen sheet, or else the one that has a header. */
export async function readWorkbook(bytes: Buffer, chosen: string | undefined, headerScore: (lines: Line[]) => number) {
  const sheets = (await sheetsOf(bytes)).map(({ sheet, data }) => ({
    name: sheet,
    lines: data.flatMap((row, n): Line[] => {
      const cells = row.map(cellOf);
      return cells.every(isBlank) ? [] : [{ line: n + 1, cells }];
    }),
  }));
  const names = (some: typeof sheets) =>
    some
      .slice(0, 20)
      .map(({ name }) => quoted(name))
      .join(', ');
  if (chosen) {
    const sheet = sheets.find(({ name }) => foldCase(name) === foldCase(chosen));
    if (!sheet) throw invalidField('sheet', `sheet must be one of ${names(sheets)}`);
    return sheet.lines;
  }
  const tables = sheets.filter(({ lines }) => lines.length > 1 && headerScore(lines) > 1);
  if (tables.length > 1) throw ambiguous('sheet', `Several sheets list people. Set sheet to one of ${names(tables)}.`);
  return (tables[0] ?? sheets.find(({ lines }) => lines.length > 0))?.lines ?? [];
}
