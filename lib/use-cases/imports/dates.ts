import {
  addDays,
  type CalendarDate,
  dateAt,
  fromUnixSeconds,
  instant,
  isCalendarDate,
} from '../../platform/calendar.ts';
import { foldForSearch } from '../../platform/search-text.ts';
import { ambiguous, type Cell, quoted } from './files/table.ts';

export const DATE_ORDERS = ['DMY', 'MDY'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a cell means under each order. Both are null when it is no date. */
export type Readings = Record<DateOrder, CalendarDate | null>;

const MONTHS = [
  'january february march april may june july august september october november december',
  'ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik',
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janner feber maerz',
  'janv fevr mrz',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
].map((names) => names.split(' '));

/** 0 when the word is no month, or is the start of two, as "jui" is. */
function monthNamed(word: string): number {
  const months = MONTHS.flatMap((names) => names.flatMap((name, n) => (name.startsWith(word) ? [n + 1] : [])));
  return word.length >= 3 && new Set(months).size === 1 ? (months[0] ?? 0) : 0;
}

function dateOf(year = '', month: string | number = '', day = ''): CalendarDate | null {
  const century = year.length === 2 ? (Number(year) < 60 ? '20' : '19') : '';
  const text = `${century}${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isCalendarDate(text) && text >= '1900' && text < '2200' ? text : null;
}

const EXCEL_EPOCH = '1899-12-30' as CalendarDate;
const TIME = /[t ,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$/;

function plainDate(text: string): CalendarDate | null {
  if (/^\d{5}([.,]\d+)?$/.test(text)) return addDays(EXCEL_EPOCH, Number.parseInt(text, 10));
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dateOf(yearFirst[1], yearFirst[2], yearFirst[3]);
  const spelt = text
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, '')
    .replace(/(?<=\d)(st|nd|rd|th|er)\b( of)?/, '')
    .replace(/ del? /g, ' ');
  const { day, month, year } =
    (
      /^([a-z]+[.,]* )?(?<day>\d\d?)[-/. ]*(?<month>[a-z]+)[-/., ]*(?<year>\d{4}|\d\d)( [a-z]+)?$/.exec(spelt) ??
      /^(?<month>[a-z]+)[-/. ]*(?<day>\d\d?)[-/., ]+(?<year>\d{4}|\d\d)$/.exec(spelt) ??
      /^(?<year>\d{4})[-/. ](?<month>[a-z]+)[-/. ](?<day>\d\d?)$/.exec(spelt)
    )?.groups ?? {};
  return month ? dateOf(year, monthNamed(month), day) : null;
}

export function readDate(cell: Cell, timeZone: string): Readings {
  const isUnixTime = /^[12]\d{9}$/.test(String(cell));
  const written = isUnixTime ? fromUnixSeconds(Number(cell)) : String(cell).slice(0, 80);
  // A moment in UTC falls on the club's own day. Midnight is how programs write a date that has no time.
  const moment = /^(19|2[01])\d\d-\d\d-\d\dT(?!00:00)[\d:.]+Z$/.test(written) && isCalendarDate(written.slice(0, 10));
  const text =
    moment && Date.parse(written) ? dateAt(instant(written), timeZone) : foldForSearch(written).replace(TIME, '');
  const [, first, second, year] = /^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)\.?$/.exec(text) ?? [];
  if (year) return { DMY: dateOf(year, second, first), MDY: dateOf(year, first, second) };
  const date = plainDate(text);
  return { DMY: date, MDY: date };
}

export interface DateCell extends Readings {
  line: number;
  cell: Cell;
}

/**
 * The order that the whole file shows: by a value that reads only one way, else by dots, which go with the day first,
 * else by starts that precede their ends only one way. Null when no value depends on it.
 */
export function settleDateOrder(cells: DateCell[], spans: [Readings, Readings][]): DateOrder | null {
  const open = cells.filter(({ DMY, MDY }) => DMY && MDY && DMY !== MDY);
  const [example] = open;
  if (!example) return null;
  const shownBy = (shows: (order: DateOrder, other: DateOrder) => boolean) =>
    DATE_ORDERS.filter((order) => shows(order, order === 'DMY' ? 'MDY' : 'DMY'));
  const runsForward = ([start, end]: [Readings, Readings], order: DateOrder) =>
    (start[order] ?? '') < (end[order] ?? '');

  const byValue = shownBy((order, other) => cells.some((cell) => cell[order] && !cell[other]));
  const bySpan = shownBy((order, other) => spans.some((span) => runsForward(span, order) && !runsForward(span, other)));
  const dotted = open.every(({ cell }) => /^\d+\./.test(String(cell)));
  const [order, rival] = byValue.length > 0 ? byValue : dotted ? (['DMY'] as const) : bySpan;
  if (order && !rival) return order;
  throw ambiguous(
    'dateOrder',
    `The date ${quoted(example.cell)} on line ${example.line} is ambiguous: it is ${example.DMY} with the day first, and ${example.MDY} with the month first. Set dateOrder to DMY or MDY.`,
  );
}
