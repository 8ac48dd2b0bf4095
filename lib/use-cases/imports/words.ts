import type { Duration } from '../../platform/calendar.ts';
import { once } from '../../platform/lazy.ts';
import { foldForSearch } from '../../platform/search-text.ts';
import type { Cell } from './files/table.ts';

// The words that files use for a value, in English, Turkish, German, French and Spanish.

export const bare = (cell: Cell): string => foldForSearch(String(cell).slice(0, 200)).replace(/[^\p{L}\p{N}]/gu, '');

/** The folded words of a text, however they are joined: by spaces, punctuation or a capital. */
export const wordsOf = (cell: Cell): string[] =>
  foldForSearch(
    String(cell)
      .slice(0, 200)
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'),
  ).match(/[\p{L}\p{N}]+/gu) ?? [];

export function vocabulary<Meaning extends string>(
  lists: Record<Meaning, string>,
): (cell: Cell) => Meaning | undefined {
  const entries = () =>
    Object.entries<string>(lists).flatMap(([meaning, words]) =>
      [meaning, ...words.split(', ')].map((word) => [bare(word), meaning as Meaning] as const),
    );
  const meanings = once(() => new Map(entries()));
  return (cell) => meanings().get(bare(cell));
}

export const yesOrNo = vocabulary({
  YES: 'y, true, 1, x, on, evet, e, doğru, var, ja, j, wahr, oui, vrai, sí, verdadero',
  NO: 'n, false, 0, off, hayır, h, yanlış, yok, nein, falsch, non, faux, falso',
});

const FOR_LIFE = 'lifetime, life, for life, ömür boyu, lebenslang, auf lebenszeit, à vie, vitalicio, vitalicia';

/** `OPEN` is also said of a membership that is billed until someone cancels it. */
const endless = vocabulary({
  NEVER: `${FOR_LIFE}, never expires, never ends, no expiry, no expiry date, no expiration, no expiration date, does not expire, doesn’t expire, non expiring, no end, no end date, no limit, unlimited, forever, permanent, perpetual, infinite, infinity, süresiz, sınırsız, nie, niemals, unbegrenzt, kein ablauf, jamais, illimité, illimitée, sans fin, sans limite, sans expiration, nunca, ilimitado, ilimitada, permanente, sin vencimiento, sin caducidad, no caduca, no vence, de por vida`,
  OPEN: 'none, open ended, ongoing, continuous, rolling, indefinite, indefinitely, until cancelled, until canceled, until further notice, unbefristet, offen, indéterminée, durée indéterminée, indefinido, indefinida',
});

/** Programs write the last date that they can hold for "never". */
export const never = (cell: Cell) =>
  /^∞$|(^|\D)(2099|2999|3000|9999)(\D|$)|^(73050|2958465)$/.test(String(cell)) ? 'NEVER' : endless(cell);

const units = vocabulary({
  DAYS: 'day, daily, gün, günlük, tag, tage, tagen, täglich, jour, jours, día, días',
  WEEKS:
    'week, weekly, hafta, haftalık, woche, wochen, wöchentlich, semaine, semaines, hebdomadaire, semana, semanas, semanal',
  FORTNIGHTS: 'fortnight, fortnightly, biweekly',
  MONTHS:
    'month, monthly, mo, ay, aylık, monat, monate, monaten, monatlich, mois, mensuel, mensuelle, mes, meses, mensual',
  QUARTERS:
    'quarter, quarterly, quartal, vierteljährlich, quartalsweise, trimestre, trimestriel, trimestrielle, trimestral',
  HALVES:
    'half year, half yearly, semiannual, semiannually, halbjahr, halbjährlich, semestre, semestriel, semestrielle, semestral',
  YEARS:
    'year, yearly, yr, annual, annually, annum, yıl, yıllık, jahr, jahre, jährlich, an, ans, année, annuel, annuelle, año, años, anual',
});
const LENGTHS = {
  DAYS: { type: 'DAYS', value: 1 },
  WEEKS: { type: 'DAYS', value: 7 },
  FORTNIGHTS: { type: 'DAYS', value: 14 },
  MONTHS: { type: 'MONTHS', value: 1 },
  QUARTERS: { type: 'MONTHS', value: 3 },
  HALVES: { type: 'MONTHS', value: 6 },
  YEARS: { type: 'MONTHS', value: 12 },
} as const;

export function unitOfTime(cell: Cell): Duration | undefined {
  const unit = units(cell);
  return unit && LENGTHS[unit];
}

export const isPer = (word: string): boolean => /^(per|every|each|pro|par|por|al|alle|cada|in|en)$/.test(word);

/** "12", "3 months", "every 2 weeks" or "yearly". A bare number counts in `unit`, and 0 says nothing. */
export function lengthOf(cell: Cell, unit?: Duration): Duration | 'LIFETIME' | null | undefined {
  if (endless(cell) === 'NEVER') return 'LIFETIME';
  const text = wordsOf(String(cell).replace(/[.,]0+$/, '')).filter((word) => !isPer(word));
  const [, digits, word] = /^(\d*) ?(\D*)$/.exec(text.join(' ')) ?? [];
  const length = word ? unitOfTime(word) : unit;
  if (digits === undefined || !length || !(digits || word) || String(cell).startsWith('-')) return undefined;
  const value = Number(digits || 1) * length.value;
  if (value === 0) return null;
  return value <= (length.type === 'DAYS' ? 730 : 24) ? { type: length.type, value } : undefined;
}

const HOW_OFTEN =
  /\b(once|twice|thrice|times|\d ?x|\d ?mal|einmal|zweimal|fois|vez|veces|kez|haftada)\b|\b(days?|tage?|jours?|dias?|class(es)?|sessions?|visits?) (a|per|pro|par|por|a la) (week|woche|semaine|semana)\b|\d (class(es)?|sessions?|visits?) (week|dai)ly/;
const HOW_OLD =
  /\b(under|over|ages?|aged|ab|bis|unter|moins de|hasta|menores de) \d|\b\d+ (to |a )?\d+ (months|years|monate|jahre|mois|ans|meses|anos)\b/;

/** The length that a plan's name gives away, as "Gold Monthly" and "Life member" do. */
export function lengthInName(name: string): Duration | 'LIFETIME' | null {
  const text = wordsOf(name).join(' ');
  if (
    /\b(lifetime|for life|life member(ship)?|omur boyu|lebenslang\w*|lebenszeit|a vie|vitalici[oa])\b|^life$/.test(text)
  )
    return 'LIFETIME';
  // How often one may come, and how old one must be, are not how long it runs.
  if (HOW_OFTEN.test(text) || HOW_OLD.test(text)) return null;
  // "Day pass" and "Year 7" are not lengths, and "12 months, paid monthly" is two.
  const said = /\b(\d+ ?[a-z]+|(half|semi|bi) [a-z]+|[a-z]+(ly|al|lich|el|elle|lik))\b/g;
  const lengths = (text.match(said) ?? []).map((words) => lengthOf(words)).filter((one) => one && one !== 'LIFETIME');
  if (/^jahres/.test(text)) lengths.push(LENGTHS.YEARS);
  if (/^monats/.test(text)) lengths.push(LENGTHS.MONTHS);
  return (lengths.length === 1 && lengths[0]) || null;
}

/** What stands in an empty cell. It is not applied to names, since Null and None are surnames. */
export const meansNothing = (cell: Cell): boolean => /^(n\/a|null|none|yok|[-–—]+|0000-00-00.*)$/i.test(String(cell));

/** What a spreadsheet shows where it could not work a value out. */
export const isErrorCell = (cell: Cell): boolean =>
  /^(#[A-ZÀ-Ž][A-ZÀ-Ž/_0 ]+[!?]|#N\/?[AVD]|#¡.+!|#{3,})$/.test(String(cell));
