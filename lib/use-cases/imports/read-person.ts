import type * as z from 'zod';
import type { Details, Profile } from '../../model/member.ts';
import { addMonths } from '../../platform/calendar.ts';
import { email, text } from '../../platform/http/fields.ts';
import type { Field } from './fields.ts';
import { type Cell, isBlank } from './files/table.ts';
import { dateIn, type LineReader } from './line-reader.ts';
import type { Status } from './statuses.ts';
import { isErrorCell, wordsOf } from './words.ts';

const passing =
  <T>(schema: z.ZodType<T>) =>
  (cell: Cell) =>
    schema.safeParse(String(cell)).data;
const [asText, asPhone, asEmail] = [passing(text(1, 100)), passing(text(1, 40)), passing(email())];

export const readText = ({ read }: LineReader, field: Field, cell?: Cell) =>
  read(field, asText, 'text of up to 100 characters', cell);

const PARTICLE = /^(von|vom|zu|zur|van|der|den|ter|ten|de|del|della|di|da|dos|du|la|le|los|las)$/;

/** "LE GALL Marie", as French lists have it. Three capitals in a row tell it from initials. */
const CAPITALS_FIRST = /^(?=.{0,12}\p{Lu}{3})([\p{Lu}'’ -]{4,60}) (\p{Lu}\p{Ll}.*)$/u;
const SURNAME_FIRST = /^(nom (et )?prenom|(nach)?name (und )?vorname|apellidos (y )?nombre)$/;

/** "Last, First", or else the surname is the last word with any "von" or "de la" before it. One word is a first name. */
function splitName(name: string, title: string): [string, string] {
  const [, last, first] =
    /^([^,]+(?:, [JS]r\.?)?), ?(?! ?[JS]r\.?$)(.+)$/.exec(name) ??
    (/\b(nom|adherent|membre)\b/.test(title) ? CAPITALS_FIRST.exec(name) : null) ??
    (SURNAME_FIRST.test(title) ? /^((?:\p{Ll}+ )*\S+) (.+)$/u.exec(name) : null) ??
    [];
  if (last && first) return [first, last];
  // A remark in brackets stays with the word before it.
  const words = name.split(/ (?!\(|[^(]{0,100}\))/);
  let start = words.length - (words.length > 2 && /^[JS]r\.?$/.test(words.at(-1) ?? '') ? 2 : 1);
  while (start > 1 && PARTICLE.test(words[start - 1] ?? '')) start--;
  return start === 0 ? [name, ''] : [words.slice(0, start).join(' '), words.slice(start).join(' ')];
}

function namesIn({ cell, reading: { header } }: LineReader): [string, string] {
  const [whole = '', first = '', last = ''] = (['name', 'firstName', 'lastName'] as const).map((field) =>
    String(cell(field) ?? ''),
  );
  if (!whole) return first ? [first, last] : [last, ''];
  // Beside a first name, "Name" is the surname, unless it has the first name in it.
  const isSurname = first && !(whole.includes(' ') && wordsOf(first).every((word) => wordsOf(whole).includes(word)));
  const title = wordsOf(header.titles[header.places.name ?? -1] ?? '').join(' ');
  return isSurname ? [first, whole] : splitName(whole, title);
}

const LABELS = ['PAUSED', 'INACTIVE', 'ARCHIVED'] as const;

export function readProfile(
  reader: LineReader,
  statuses: { member: Status | null; membership: Status | null },
): Profile {
  const { read, errors, warn, line, reading } = reader;
  const address = read('email', asEmail, 'an email address');
  const [first, last] = namesIn(reader);
  const standIn = address?.split('@')[0]?.slice(0, 100);
  if (!first && !reader.cell('email')) errors.push({ field: 'firstName', message: 'The row has no name and no email' });
  if (!first && standIn) warn('ASSUMED_NAME', 'The row has no name, so the start of its email stands in for one.');
  const isAlone = reading.header.titles.length > 2 && line.cells.filter((cell) => !isBlank(cell)).length === 1;
  if (first && isAlone && (!last || /[\d:]/.test(first + last)))
    warn('ASSUMED_NAME', 'The row has only this one cell. It was taken for a person, and may be a heading.');
  const archived = reader.flag('archived') || statuses.membership?.meaning === 'ARCHIVED';
  return {
    externalId: readText(reader, 'externalId'),
    firstName: (first ? readText(reader, 'firstName', first) : standIn) ?? '',
    lastName: (last && readText(reader, 'lastName', last)) ?? '',
    email: address,
    phone: read('phone', asPhone, 'a phone number of up to 40 characters'),
    branchId: readText(reader, 'branchId'),
    status: archived ? 'ARCHIVED' : (LABELS.find((label) => label === statuses.member?.meaning) ?? 'ACTIVE'),
  };
}

/** A country or a region alone is no address. */
function addressIn({ cell }: LineReader): Cell | undefined {
  const [street, more, postcode, city] = [cell('address'), cell('addressLine2'), cell('postcode'), cell('city')];
  if ((street ?? postcode ?? city) === undefined) return undefined;
  const [region, country] = [cell('region'), cell('country')];
  const town = region === undefined ? [postcode, city] : [city, region, postcode];
  const broken = [street, more, ...town, country].find((part) => part !== undefined && isErrorCell(part));
  return broken ?? [street, more, town.filter(Boolean).join(' '), country].filter(Boolean).join('\n');
}

/** Only those that the row has. */
export function readDetails(reader: LineReader): Partial<Details> {
  const { readIfSound, reading } = reader;
  const lines = (field: Field, most: number, cell?: Cell) =>
    readIfSound(
      field,
      (found) => passing(text(1, most, { multiline: true }))(found),
      `text of up to ${most} characters`,
      cell,
    );
  function asBirthday(cell: Cell) {
    const date = dateIn(reading, cell);
    if (!date || date <= reading.today) return date;
    // A year of two digits is the latest that has come.
    return /\d{4}/.test(String(cell)) ? undefined : addMonths(date, -1200);
  }
  const details: Details = {
    address: lines('address', 500, addressIn(reader)),
    dateOfBirth: readIfSound('dateOfBirth', asBirthday, 'a date in the past'),
    emergencyContact: lines('emergencyContact', 300),
    notes: lines('notes', 5000),
  };
  return Object.fromEntries(Object.entries(details).filter(([, value]) => value !== null));
}
