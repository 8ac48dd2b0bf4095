import type { Duration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import { once } from '../../platform/lazy.ts';
import { currenciesMeantBy } from './amounts.ts';
import type { DateOrder } from './dates.ts';
import { AMOUNT_FIELDS, FIELDS, type Field, HEADERS, MEMBERSHIP_HEADERS, PERSON_HEADERS } from './fields.ts';
import { bare, isPer, unitOfTime, wordsOf } from './words.ts';

/** What a header says of its values. */
export interface Units {
  cents?: boolean;
  currencies?: Currency[];
  /** What a length is counted in, or an amount is paid for. */
  time?: Duration;
  dateOrder?: DateOrder;
  utc?: boolean;
}

export interface Meaning {
  field: Field;
  /** Lower is a better match. */
  rank: number;
}

const CENTS = /^(cents?|centimes|centimos|centavos|pence|kurus|rappen|minor)$/;
const EUROS = /^euros?$/;
/** In brackets, these leave a header's meaning as it is. Any other word may not, as in "Email (parent)". */
const HARMLESS =
  /^(optional|required|if|any|known|yes|no|y|n|true|false|ja|nein|oui|non|s|e|date|text|format|iso|local|time|hh|mm|ss|units|primary|main|home|mobile|cell|work|privat|private|personal|current|dd|yy|yyyy|tt|jj|jjjj|aa|aaaa|gg)$/;

/** Adds what one word says to `units`. False when it is no unit. */
function takeUnit(word: string, units: Units): boolean {
  const currencies = currenciesMeantBy(EUROS.test(word) ? 'EUR' : word);
  const time = unitOfTime(word);
  if (CENTS.test(word)) units.cents = true;
  else if (word === 'utc' || word === 'gmt') units.utc = true;
  else if (time) units.time = time;
  else if (currencies.length > 0) units.currencies = currencies;
  else return isPer(word);
  return true;
}

/** A header without its units and notes. `words` is null when a note may change what it means. */
function parse(title: string): { words: string[] | null; units: Units } {
  const units: Units = {};
  const text = title.slice(0, 200).replace(/^(monats|jahres|quartals)(beitrag)/i, (_, per: string, fee: string) => {
    return `${per.slice(0, /^jahres/i.test(per) ? -2 : -1)} ${fee}`;
  });
  for (const sign of text.match(/\p{Sc}/gu) ?? []) takeUnit(sign, units);
  if (/\b(dd|tt|jj|gg)\W(mm|aa)\W/i.test(text) && !/yy\W(dd|mm)/i.test(text)) units.dateOrder = 'DMY';
  if (/\bmm\Wdd\Wyy/i.test(text)) units.dateOrder = 'MDY';
  // `customer[email]` is a path, and not a note.
  const isPath = /^[a-z_]+(\[\w+\])+$/.test(text);
  const [, main = '', note = ''] = isPath ? ['', text] : (/^([^([]*)(.*)$/s.exec(text) ?? []);
  const noted = wordsOf(note).filter((word) => !HARMLESS.test(word) && !takeUnit(word, units));
  const words = wordsOf(main).filter((word) => !takeUnit(word, units));
  return { words: noted.length > 0 ? null : words, units };
}

export const unitsOf = (title: string): Units => parse(title).units;

/** Words that add nothing to a header of their group, as in "Billing first name" and "Current period ends at". */
const FILLERS = [
  [
    PERSON_HEADERS,
    /^(member|members|customer|customers|user|client|contact|billing|patron|student|subscriber|account|primary|your|s|home|privat|private|adherent|membre|mitglied|socio|du|del)$/,
  ],
  [
    MEMBERSHIP_HEADERS,
    /^(membership|subscription|subscriptions|member|plan|current|date|datum|fecha|at|on|of|de|du|del|d|l|la)$/,
  ],
] as const;

const wordingsOf = (field: Field) => HEADERS[field].flatMap((list) => (list ? list.split(', ') : []));
const coreOf = (words: string[], filler: RegExp) => words.filter((word) => !filler.test(word)).join('');

function index(fields: Field[], keyOf: (wording: string) => string): Map<string, Meaning> {
  const entries = fields.flatMap((field) =>
    wordingsOf(field).map((word, rank) => [keyOf(word), { field, rank }] as const),
  );
  return new Map(entries.filter(([key]) => key).toSorted((a, b) => b[1].rank - a[1].rank));
}

/** What is left of these once the fillers go is too little to tell them by: "Plan id" is no member's number. */
const ONLY_AS_LISTED: Field[] = ['externalId', 'payerId', 'payerEmail', 'planName'];
const LOOSE = 100;

const listed = once(() => index(FIELDS, bare));
const cores = once(() =>
  FILLERS.map(([group, filler]) => {
    const fields = (Object.keys(group) as Field[]).filter((field) => !ONLY_AS_LISTED.includes(field));
    return { filler, meanings: index(fields, (wording) => coreOf(wordsOf(wording), filler)) };
  }),
);

/** Tries a header without what programs add: "subscription_billing_" before it, "name" or "1" after it, and fillers. */
function looseMeaning(words: string[]): Meaning | undefined {
  const [first = '', ...rest] = words;
  const shorter = listed().get(words.slice(0, -1).join(''));
  const isSuffixed =
    words.at(-1) === '1' || (/^(name|label|title)$/.test(words.at(-1) ?? '') && shorter?.field === 'planName');
  const meaning =
    (isSuffixed ? shorter : undefined) ??
    cores().flatMap(({ filler, meanings }) => meanings.get(coreOf(words, filler)) ?? [])[0] ??
    (/^(subscription|membership|billing)$/.test(first) && rest.length > 1 ? meaningOf(rest.join(' ')) : undefined);
  return meaning && { ...meaning, rank: meaning.rank + LOOSE };
}

export function meaningOf(title: string): Meaning | undefined {
  const exact = listed().get(bare(title));
  if (exact) return exact;
  const { words, units } = parse(title);
  if (!words) return undefined;
  // "Months" is a length, and "Year" is not.
  if (words.length === 0)
    return units.time && /^months$/i.test(title) ? { field: 'durationValue', rank: LOOSE } : undefined;
  const meaning = listed().get(words.join('')) ?? looseMeaning(words);
  if (!meaning) return undefined;
  const isAmount = AMOUNT_FIELDS.includes(meaning.field);
  const fits = isAmount || (!units.cents && !units.currencies && (!units.time || meaning.field === 'durationValue'));
  return fits ? meaning : undefined;
}

const turkishWordings = once(() => new Set(FIELDS.flatMap((field) => HEADERS[field][1].split(', ').map(bare))));

export const hasTurkishHeaders = (opening: string): boolean =>
  opening.split(/[,;\t|\r\n]/).some((cell) => bare(cell) !== '' && turkishWordings().has(bare(cell)));
