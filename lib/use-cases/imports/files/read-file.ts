import type { Locale } from '../../../model/tenant.ts';
import { LARGEST_UPLOAD } from '../../../platform/http/body-limits.ts';
import { type ColumnChoices, findHeader, headerScore } from '../columns.ts';
import { hasTurkishHeaders } from '../titles.ts';
import { decode } from './decode.ts';
import { readDelimited } from './delimited.ts';
import { looksLikeJson, readJson } from './json.ts';
import { type Line, MOST_ROWS, tooLarge, tooManyRows, unreadable } from './table.ts';

export interface FileOptions {
  columns?: ColumnChoices | undefined;
  encoding?: string | undefined;
  sheet?: string | undefined;
}

async function linesOf(bytes: Buffer, { columns = {}, encoding, sheet }: FileOptions, locale: Locale) {
  const score = (lines: Line[]) => headerScore(lines, columns);
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === '504b0304') {
    const { readWorkbook } = await import('./workbook.ts');
    return { encoding: null, lines: readWorkbook(bytes, sheet, score) };
  }
  if (start === 'd0cf11e0')
    throw unreadable('This is an old .xls workbook, or one with a password. Save it as xlsx or CSV, with no password.');
  const { text, ...decoded } = decode(bytes, encoding, (opening) => locale === 'tr' || hasTurkishHeaders(opening));
  return { ...decoded, lines: looksLikeJson(text) ? readJson(text) : readDelimited(text, score) };
}

/** Any supported file as its header and the lines under it. The format is told from the bytes alone. */
export async function readFile(bytes: Buffer, options: FileOptions, locale: Locale) {
  if (bytes.length > LARGEST_UPLOAD) throw tooLarge('The file is over 4 MB.');
  const { encoding, lines: all } = await linesOf(bytes, options, locale);
  if (all.length === 0) throw unreadable('The file is empty. Send a CSV, TSV, xlsx or JSON file as the body.');
  const { header, lines } = findHeader(all, options.columns ?? {});
  if (lines.length > MOST_ROWS) throw tooManyRows();
  if (lines.length === 0) throw unreadable('The file has a header and no rows. Add a row for each member.');
  return { encoding, header, lines };
}
