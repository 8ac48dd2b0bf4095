import type { Duration } from '../../platform/calendar.ts';
import { type Currency, isCurrency } from '../../platform/currencies.ts';
import { ambiguous, type Cell, quoted } from './files/table.ts';
import { unitOfTime } from './words.ts';

export const DECIMAL_MARKS = ['POINT', 'COMMA'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a cell means under each decimal mark, and the currencies that its sign can stand for, likeliest first. */
export interface Amount extends Record<DecimalMark, number | null> {
  currencies: Currency[];
  /** What it pays for, as in "25 / month". */
  per?: Duration | undefined;
}

const SIGNS = new Map(
  Object.entries({
    $: 'USD CAD AUD NZD SGD HKD MXN ARS CLP COP BRL TWD',
    US$: 'USD',
    '€': 'EUR',
    '£': 'GBP',
    '₺': 'TRY',
    TL: 'TRY',
    EURO: 'EUR',
    EUROS: 'EUR',
    CA$: 'CAD',
    A$: 'AUD',
    '¥': 'JPY CNY',
    '₹': 'INR',
    KR: 'SEK NOK DKK ISK',
  }),
);

export function currenciesMeantBy(sign: string): Currency[] {
  const upper = sign.toUpperCase().replace(/\.$/, '');
  return (SIGNS.get(upper) ?? upper).split(' ').filter(isCurrency);
}

const NOTATIONS = {
  POINT: /^(\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d+))?$/,
  COMMA: /^(\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?$/,
};

export function readAmount(cell: Cell): Amount {
  if (typeof cell === 'number') return { POINT: cell, COMMA: cell, currencies: [] };
  if (/^\d\.\d+e[+-]\d\d$/i.test(cell)) return readAmount(Number(cell));
  if (/^(free|gratis|gratuit|kostenlos|beitragsfrei|ücretsiz)$/i.test(cell))
    return { POINT: 0, COMMA: 0, currencies: [] };
  const [, price, unit = ''] =
    /^(.*?) ?(?:\/| (?:per|pro|par|por|al|an?) | ) ?(\p{L}+)$/iu.exec(cell.slice(0, 60)) ?? [];
  const per = price ? unitOfTime(unit) : undefined;
  if (price && per) return { ...readAmount(price), per };
  const [, before, digits = '', after] =
    /^([^\d-]*?) ?(\d[\d.,'’ ]*?)(?:[.,]-)? ?([^\d.,-]\D*)?$/.exec(cell.slice(0, 60)) ?? [];
  const sign = (before || after || '').trim();
  const currencies = currenciesMeantBy(sign);
  const under = (mark: DecimalMark) => {
    const [, whole, fraction = '0'] = NOTATIONS[mark].exec(digits.trim()) ?? [];
    return whole && (!sign || currencies.length > 0) ? Number(`${whole.replace(/\D/g, '')}.${fraction}`) : null;
  };
  return { POINT: under('POINT'), COMMA: under('COMMA'), currencies };
}

/** The mark that the file's other amounts show. Null when no amount depends on it. */
export function settleDecimalMark(cells: (Amount & { line: number; cell: Cell })[]): DecimalMark | null {
  const open = cells.find(({ POINT, COMMA }) => POINT !== null && COMMA !== null && POINT !== COMMA);
  if (!open) return null;
  const point = cells.some(({ POINT, COMMA }) => POINT !== null && COMMA === null);
  const comma = cells.some(({ POINT, COMMA }) => POINT === null && COMMA !== null);
  if (point !== comma) return point ? 'POINT' : 'COMMA';
  throw ambiguous(
    'decimalMark',
    `The amount ${quoted(open.cell)} on line ${open.line} is ambiguous: it is ${open.POINT} with a decimal point, and ${open.COMMA} with a decimal comma. Set decimalMark to POINT or COMMA.`,
  );
}
