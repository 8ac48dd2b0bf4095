import { once } from '../../platform/lazy.ts';
import { invalidField, Refusal } from '../../platform/refusal.ts';
import { foldForSearch } from '../../platform/search-text.ts';
import { FIELDS, type Field, HEADERS } from './fields.ts';
import { type Cell, HEADER_WITHIN, isBlank, type Line, MOST_COLUMNS, quoted, unreadable } from './files/table.ts';

/** Header to field, or field to header. A header that maps to null is left out. */
export type ColumnChoices = Record<string, string | null>;

export interface Header {
  line: number;
  titles: string[];
  /** The column that holds each field. */
  places: Partial<Record<Field, number>>;
}

export const bare = (cell: Cell): string => foldForSearch(String(cell).slice(0, 200)).replace(/[^\p{L}\p{N}]/gu, '');

const wordings = (list: string) => list.split(', ').map(bare);
const meanings = once(
  () =>
    new Map(
      FIELDS.flatMap((field) =>
        wordings(HEADERS[field].join(', ')).map((word, rank) => [word, { field, rank }] as const),
      ),
    ),
);
const turkishWordings = once(() => new Set(FIELDS.flatMap((field) => wordings(HEADERS[field][1]))));

/** A note in brackets, as in "Price (TL)", does not change what a header means. */
const meaningOf = (title: string) => meanings().get(bare(title)) ?? meanings().get(bare(title.replace(/[([].*/s, '')));

export const hasTurkishHeaders = (opening: string): boolean =>
  opening.split(/[,;\t|\r\n]/).some((cell) => turkishWordings().has(bare(cell)));

function placeOf(titles: string[], title: string): number {
  const exact = titles.indexOf(title.trim());
  return exact >= 0 || !bare(title) ? exact : titles.findIndex((other) => bare(other) === bare(title));
}

/** The column and field that one entry of `columns` names, whichever way round it is written. */
function choiceOf(titles: string[], key: string, value: string | null): [number, Field | null] | null {
  const [keyPlace, valuePlace] = [placeOf(titles, key), value ? placeOf(titles, value) : -1];
  if (!value) return keyPlace >= 0 ? [keyPlace, null] : null;
  if (keyPlace >= 0 && FIELDS.includes(value as Field)) return [keyPlace, value as Field];
  const [asKey, asValue] = [meaningOf(key)?.field, meaningOf(value)?.field];
  if (valuePlace >= 0 && asKey) return [valuePlace, asKey];
  return keyPlace >= 0 && asValue ? [keyPlace, asValue] : null;
}

function headerAt({ line, cells }: Line, choices: ColumnChoices): Header {
  const titles = Array.from(cells.slice(0, MOST_COLUMNS + 1), (cell) => String(cell ?? '').trim());
  const chosen = new Map(Object.entries(choices).flatMap((entry) => [choiceOf(titles, ...entry) ?? [-1, null]]));
  const places: Header['places'] = {};
  for (const [place, field] of chosen) if (field) places[field] = place;
  const recognised = titles
    .flatMap((title, place) => {
      const meaning = chosen.has(place) ? null : meaningOf(title);
      return meaning ? [{ ...meaning, place }] : [];
    })
    .toSorted((a, b) => a.rank - b.rank);
  for (const { field, place } of recognised) places[field] ??= place;

  // "Name" beside "Surname" is a first name, and "İsim" alone is a whole one.
  const { name, firstName, lastName, ...others } = places;
  const first = firstName ?? name;
  if (first === undefined) return { line, titles, places };
  const names = lastName === undefined ? { name: name ?? first } : { firstName: first, lastName };
  return { line, titles, places: { ...names, ...others } };
}

const sizeOf = ({ places }: Header) => Object.keys(places).length;
const namesMembers = ({ places }: Header) => (places.name ?? places.firstName) !== undefined;

/** The line that has the most known headers. Failing any, the first of the widest. */
function likeliest(lines: Line[], choices: ColumnChoices): Header | undefined {
  const width = ({ titles }: Header) => titles.filter((title) => title !== '').length;
  const headers = lines.slice(0, HEADER_WITHIN).map((line) => headerAt(line, choices));
  const [known] = headers.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  return known && (sizeOf(known) > 1 || namesMembers(known))
    ? known
    : headers.toSorted((a, b) => width(b) - width(a))[0];
}

/** How much the start of a table looks like a list of people. */
export function headerScore(lines: Line[], choices: ColumnChoices): number {
  const header = likeliest(lines, choices);
  return header && namesMembers(header) ? sizeOf(header) : 0;
}

export function findHeader(lines: Line[], choices: ColumnChoices): Header {
  const header = likeliest(lines, choices) ?? { line: 0, titles: [], places: {} };
  if (header.titles.length > MOST_COLUMNS) throw unreadable(`The file has over ${MOST_COLUMNS} columns. Remove some.`);
  for (const [key, value] of Object.entries(choices)) {
    if (choiceOf(header.titles, key, value)) continue;
    const message = `columns has ${quoted(key)}: ${quoted(value ?? '')}. One must be a header of the file, and the other one of ${FIELDS.join(', ')}.`;
    throw invalidField('columns', message);
  }
  if (namesMembers(header)) return header;
  const errors = columnsOf(header).map(({ header: title, field }) => ({
    field: `columns.${title}`,
    message: field ? `Read as ${field}` : 'Not recognised',
  }));
  const message =
    'No column holds the members’ names. Add a header row, or set columns to say which header is name, or which are firstName and lastName, as in {"Person":"name"}.';
  throw new Refusal('invalid', 'NO_NAME_COLUMN', message, { errors });
}

/** Every titled column, with the field that it was read as. */
export const columnsOf = ({ titles, places }: Header): { header: string; field: Field | null }[] =>
  titles.flatMap((title, place) =>
    isBlank(title)
      ? []
      : [{ header: title.slice(0, 200), field: FIELDS.find((field) => places[field] === place) ?? null }],
  );
