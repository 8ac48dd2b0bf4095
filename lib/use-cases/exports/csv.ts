import { type Currency, decimalsOf } from '../../platform/currencies.ts';
import { type Minor, toMajor } from '../../platform/money.ts';

export type Cell = string | number | boolean | null | undefined | { amount: Minor; currency: Currency };

/** Each header, with the way to its cell. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** Without it Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** A leading apostrophe gets one too, so that an import can always take exactly one off. */
const asText = (text: string) => (/^[=+\-@\t\r']/.test(text) ? `'${text}` : text);

const quoted = (text: string) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function written(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return quoted(asText(cell));
  if (typeof cell === 'object') return toMajor(cell.amount, cell.currency).toFixed(decimalsOf(cell.currency));
  return String(cell);
}

export function toCsv<Row>(columns: Columns<Row>, rows: Row[]): string {
  const lines = [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row)))];
  return BYTE_ORDER_MARK + lines.map((cells) => `${cells.map(written).join(',')}\r\n`).join('');
}
