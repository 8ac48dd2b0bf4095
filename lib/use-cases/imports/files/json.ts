import { type Cell, isBlank, type Line, MOST_COLUMNS, MOST_ROWS, tooManyRows, unreadable } from './table.ts';

export const looksLikeJson = (text: string): boolean => /^\s*(\{|\[\s*[[{\]])/.test(text);

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return text.split('\n').flatMap((line) => (line.trim() ? [JSON.parse(line)] : []));
    } catch {
      throw unreadable(`The file is not valid JSON. Correct it and send it again. ${(error as Error).message}`);
    }
  }
}

/** The list itself, the one list inside a wrapper such as `{"members": […]}`, or a lone record. */
function recordsIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const lists = Object.values(value as object).filter((inner) => Array.isArray(inner) && inner.some(isObject));
  if (lists.length > 1) throw unreadable('The JSON holds several lists. Send only the list of members.');
  return lists[0] ?? [value];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (isObject(value)) return Array.isArray(value) ? '[…]' : '{…}';
  return String(value ?? '');
}

/** `{"plan": {"name": …}}` gives the column `plan.name`. */
const flattened = (record: object): [string, unknown][] =>
  Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isObject(value) && !Array.isArray(value)
      ? Object.entries(value).map(([inner, leaf]) => [`${key}.${inner}`, leaf])
      : [[key, value]],
  );

export function readJson(text: string): Line[] {
  const records = recordsIn(parsed(text));
  if (records.length > MOST_ROWS + 1) throw tooManyRows();
  const columns = new Map<string, number>();
  const lines = records.map((record, n) => {
    if (!isObject(record)) return { line: n + 1, cells: [cellOf(record)] };
    if (Array.isArray(record)) return { line: n + 1, cells: record.map(cellOf) };
    const cells: Cell[] = [];
    for (const [key, value] of flattened(record)) {
      const column = columns.get(key) ?? columns.size;
      if (column >= MOST_COLUMNS) throw unreadable(`The records have more than ${MOST_COLUMNS} fields. Send fewer.`);
      columns.set(key, column);
      cells[column] = cellOf(value);
    }
    return { line: n + 1, cells };
  });
  return [{ line: 0, cells: [...columns.keys()] }, ...lines].filter(({ cells }) => !cells.every(isBlank));
}
