import { CsvError, parse } from 'csv-parse/sync';
import { HEADER_WITHIN, isBlank, type Line, MOST_ROWS, tooManyRows, unreadable } from './table.ts';

const DELIMITERS = [',', ';', '\t', '|'];

function split(text: string, delimiter: string, lines: Line[]): void {
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    on_record(cells: string[], { lines: lastLine }) {
      if (cells.every(isBlank)) return null;
      if (lines.length >= MOST_ROWS + HEADER_WITHIN) throw tooManyRows();
      lines.push({ line: lastLine - (cells.join('').split('\n').length - 1), cells });
      return null;
    },
  });
}

/** The start of the file as one delimiter would have it. It is cut anywhere, so it may end inside quotes. */
function opening(text: string, delimiter: string): Line[] {
  const lines: Line[] = [];
  try {
    split(text.slice(0, 20_000), delimiter, lines);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return lines.slice(0, HEADER_WITHIN);
}

/** The delimiter is the one that gives the best header, or failing that the most cells. */
export function readDelimited(whole: string, headerScore: (lines: Line[]) => number): Line[] {
  const [, declared] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = declared ? whole.slice(whole.indexOf('\n')) : whole;
  const [best] = (declared ? [declared] : DELIMITERS)
    .map((delimiter) => ({ delimiter, lines: opening(text, delimiter) }))
    .map(({ delimiter, lines }) => ({
      delimiter,
      score: headerScore(lines),
      size: lines.flatMap((l) => l.cells).length,
    }))
    .toSorted((a, b) => b.score - a.score || b.size - a.size);

  const lines: Line[] = [];
  try {
    split(text, best?.delimiter ?? ',', lines);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const after = lines.at(-1)?.line ?? 0;
    throw unreadable(
      `A quotation mark after line ${after} is not closed properly. Correct it and send the file again.`,
    );
  }
  return lines;
}
