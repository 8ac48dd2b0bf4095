import { invalidField, Refusal } from '../../platform/refusal.ts';
import { AMOUNT_FIELDS, DATE_FIELDS, FIELDS, type Field } from './fields.ts';
import { type Cell, HEADER_WITHIN, isBlank, type Line, MOST_COLUMNS, quoted, unreadable } from './files/table.ts';
import { type Look, looksLike, samplesOf } from './samples.ts';
import { type Meaning, meaningOf, type Units, unitsOf } from './titles.ts';
import { bare } from './words.ts';

/** Header to field, or field to header. A header that maps to null is left out. */
export type ColumnChoices = Record<string, string | null>;

interface Layout {
  line: number;
  titles: string[];
  /** The column that holds each field. */
  places: Partial<Record<Field, number>>;
  /** The columns that were neither recognised nor left out on purpose. */
  unread: number[];
}

export interface Header extends Layout {
  units: Units[];
  samples: Cell[][];
}

function placeOf(titles: string[], title: string): number {
  const exact = titles.indexOf(title.trim());
  return exact >= 0 || !bare(title) ? exact : titles.findIndex((other) => bare(other) === bare(title));
}

/** The column and field that one entry of `columns` names, whichever way round it is written. */
function choiceOf(titles: string[], key: string, value: string | null): [number, Field | null] | null {
  const [keyPlace, valuePlace] = [placeOf(titles, key), value ? placeOf(titles, value) : -1];
  if (!value) return keyPlace >= 0 ? [keyPlace, null] : null;
  if (keyPlace >= 0 && FIELDS.includes(value as Field)) return [keyPlace, value as Field];
  const asKey = FIELDS.includes(key as Field) ? (key as Field) : meaningOf(key)?.field;
  if (valuePlace >= 0 && asKey) return [valuePlace, asKey];
  const asValue = meaningOf(value)?.field;
  return keyPlace >= 0 && asValue ? [keyPlace, asValue] : null;
}

const LAST_RESORT = 1000;

/** A header's meaning, corrected where the values under it plainly are something else. */
function meaningWith(title: string, samples: Cell[] | undefined): Meaning | undefined {
  const meaning = meaningOf(title);
  if (!samples) return meaning;
  const as = (field: Field) => ({ field, rank: LAST_RESORT / 2 });
  // Such a column may have the ids of other gateways too.
  const holdsIds = (look: Look) =>
    (!meaning || meaning.field === 'externalId') && samples.some((cell) => looksLike(look, [cell]));
  if (holdsIds('stripeCustomer')) return as('stripeCustomerId');
  if (holdsIds('stripeSubscription')) return as('stripeSubscriptionId');
  if (!meaning) return undefined;
  const { field, rank } = meaning;
  if (samples.length === 0) return { field, rank: rank + LAST_RESORT };
  const isAnswer = looksLike('answer', samples);
  if (isAnswer && (AMOUNT_FIELDS.includes(field) || DATE_FIELDS.includes(field))) return undefined;
  if (isAnswer && (field === 'planName' || field === 'name')) return undefined;
  if (/Payment/.test(field) && looksLike('price', samples)) return undefined;
  // "Left" may count classes, "Term" may be a season, and "Tarif" is a plan in German and a price in French.
  if (DATE_FIELDS.includes(field) && looksLike('count', samples)) return undefined;
  const isLength = looksLike('length', samples) || looksLike('count', samples);
  if (/^(term|period|length|interval|frequency)$/i.test(title) && !isLength) return undefined;
  if (/^(tarifa?|rate)$/i.test(title))
    return { field: looksLike('amount', samples) ? 'membershipPriceAtPurchase' : 'planName', rank };
  if (field === 'region' && looksLike('status', samples)) return as('status');
  if (field === 'active' && !isAnswer && looksLike('status', samples)) return as('status');
  if (field === 'durationType' && looksLike('digits', samples)) return as('durationValue');
  if (field === 'durationValue' && /interval|period/i.test(title) && looksLike('length', samples))
    return as('durationType');
  if (field === 'planName' && (looksLike('stripeProduct', samples) || looksLike('digits', samples)))
    return { field, rank: rank + LAST_RESORT / 2 };
  return meaning;
}

/** "Name" beside "Surname" is a first name, and "İsim" alone is a whole one. Beside a first name, each row shows which. */
function withNames({ name, firstName, lastName, ...others }: Layout['places']): Layout['places'] {
  const first = firstName ?? name;
  if (first === undefined) return { ...others, ...(lastName !== undefined && { lastName }) };
  if (lastName !== undefined) return { ...others, firstName: first, lastName };
  return { ...others, ...(name !== undefined && firstName !== undefined ? { name, firstName } : { name: first }) };
}

const titlesOf = ({ cells }: Line) => Array.from(cells.slice(0, MOST_COLUMNS + 1), (cell) => String(cell ?? '').trim());

function layoutAt(at: Line, choices: ColumnChoices, samples?: Cell[][]): Layout {
  const titles = titlesOf(at);
  const chosen = new Map(Object.entries(choices).flatMap((entry) => [choiceOf(titles, ...entry) ?? [-1, null]]));
  const found: Layout['places'] = {};
  for (const [place, field] of chosen) if (field) found[field] = place;
  const recognised = titles
    .flatMap((title, place) => {
      const meaning = chosen.has(place) || !title ? null : meaningWith(title, samples?.[place]);
      return meaning ? [{ ...meaning, place }] : [];
    })
    .toSorted((a, b) => a.rank - b.rank);
  for (const { field, place } of recognised) found[field] ??= place;
  const places = withNames(found);
  const read = new Set(Object.values(places));
  return { line: at.line, titles, places, unread: [...titles.keys()].filter((n) => !read.has(n) && !chosen.has(n)) };
}

const sizeOf = ({ places }: Layout) => Object.keys(places).length;
const hasNames = ({ places }: Layout) => (places.name ?? places.firstName) !== undefined;
const listsPeople = (layout: Layout) => hasNames(layout) || layout.places.email !== undefined;

/** The line that has the most known headers. Failing any, the first of the widest. */
function likeliest(lines: Line[], choices: ColumnChoices): Layout | undefined {
  const width = ({ titles }: Layout) => titles.filter((title) => title !== '').length;
  const layouts = lines.slice(0, HEADER_WITHIN).map((line) => layoutAt(line, choices));
  const [known] = layouts.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  return known && (sizeOf(known) > 1 || listsPeople(known))
    ? known
    : layouts.toSorted((a, b) => width(b) - width(a))[0];
}

/** How much the start of a table looks like a list of people. */
export function headerScore(lines: Line[], choices: ColumnChoices): number {
  const layout = likeliest(lines, choices);
  return layout && listsPeople(layout) ? sizeOf(layout) : 0;
}

function noNames(header: Header): Refusal {
  const errors = columnsOf(header).map(({ header: title, field, samples }) => ({
    field: `columns.${title}`,
    message: `${field ? `Read as ${field}` : 'Not recognised'}${samples.length > 0 ? `: ${samples.map(quoted).join(', ')}` : ''}`,
  }));
  const message =
    'No column holds the members’ names. Add a header row, or set columns to say which header is name, or which are firstName and lastName, as in {"Person":"name"}.';
  return new Refusal('invalid', 'NO_NAME_COLUMN', message, { errors });
}

/** The header, and the lines under it. */
export function findHeader(all: Line[], choices: ColumnChoices): { header: Header; lines: Line[] } {
  const { line, titles } = likeliest(all, choices) ?? { line: 0, titles: [] };
  if (titles.length > MOST_COLUMNS) throw unreadable(`The file has over ${MOST_COLUMNS} columns. Remove some.`);
  for (const [key, value] of Object.entries(choices)) {
    if (choiceOf(titles, key, value)) continue;
    const message = `columns has ${quoted(key)}: ${quoted(value ?? '')}. One must be a header of the file, and the other one of ${FIELDS.join(', ')}.`;
    throw invalidField('columns', message);
  }
  // Lists that were pasted together repeat their header.
  const repeatsHeader = ({ cells }: Line) => titles.every((title, n) => title === String(cells[n] ?? '').trim());
  const lines = all.filter((one) => one.line > line && !repeatsHeader(one));
  const samples = samplesOf(lines, titles.length);
  const header = { ...layoutAt({ line, cells: titles }, choices, samples), samples, units: titles.map(unitsOf) };
  // Emails alone will do, unless names are there under a header that is not known.
  const hidesNames = header.unread.some((place) => looksLike('fullName', samples[place]));
  if (!hasNames(header) && (!listsPeople(header) || hidesNames)) throw noNames(header);
  return { header, lines };
}

const SAMPLES_SHOWN = 3;

/** Every titled column, with the field that it was read as and a few of its values. */
export const columnsOf = ({ titles, places, samples }: Header) =>
  titles.flatMap((title, place) => {
    const shown = samples[place]?.slice(0, SAMPLES_SHOWN).map((cell) => String(cell).slice(0, 60).toWellFormed()) ?? [];
    const field = FIELDS.find((one) => places[one] === place) ?? null;
    return isBlank(title) ? [] : [{ header: title.slice(0, 200), field, samples: shown }];
  });
