import { type CalendarDate, type Duration, daysBetween, earlierDate } from '../../platform/calendar.ts';
import { type Currency, decimalsOf } from '../../platform/currencies.ts';
import { amount } from '../../platform/http/fields.ts';
import { currenciesMeantBy, readAmount } from './amounts.ts';
import { unitsFor } from './cells.ts';
import type { Field } from './fields.ts';
import { type Cell, quoted } from './files/table.ts';
import { dateIn, type LineReader } from './line-reader.ts';
import type { Stated } from './row.ts';
import { isGoingOn, type Status, type StatusMeaning } from './statuses.ts';
import { lengthOf, never } from './words.ts';

const anAmount = amount();
const A_MONTH: Duration = { type: 'MONTHS', value: 1 };
/** Some programs let a membership run a little past its next payment. */
const DAYS_OF_GRACE = 14;
const A_LENGTH = '1 to 24 months or 1 to 730 days';

/** Paid Memberships Pro's export. */
const isFromPmpro = (reader: LineReader): boolean => /^cycle.period$/i.test(titleOf(reader, 'durationType'));

function lengthIn({ read, warn, reading, cell }: LineReader): Duration | 'LIFETIME' | null {
  const unit = read('durationType', (found) => lengthOf(found), 'days, weeks, months or years');
  if (unit === 'LIFETIME') return unit;
  const counted = unitsFor(reading.header, 'durationValue').time ?? unit;
  const length = read('durationValue', (found) => lengthOf(found, counted ?? A_MONTH), A_LENGTH);
  const count = cell('durationValue') ?? '';
  if (length && !counted && !lengthOf(count))
    warn('ASSUMED_LENGTH', `The length ${quoted(count)} has no unit, and was read as months.`);
  // "12 months", billed "monthly": a plan's length is how often it is paid for.
  return (unit && lengthOf(count) ? unit : length) ?? unit;
}

function priceIn({ read, reading, line }: LineReader, field: Field, named: Currency[] | null) {
  const { decimalMark, header } = reading;
  const units = unitsFor(header, field);
  function asPrice(cell: Cell) {
    const { currencies: signed, per = units.time, ...readings } = readAmount(cell);
    const number = decimalMark ? readings[decimalMark] : (readings.POINT ?? readings.COMMA);
    const said = [named, signed, units.currencies].filter((list): list is Currency[] => Boolean(list?.length));
    // A cell's format is often just the spreadsheet's default, so anything that is written outranks it.
    const shown = line.numbers?.[header.places[field] ?? -1]?.sign ?? '';
    const currencies = said[0]?.filter((one) => said.every((list) => list.includes(one))) ?? currenciesMeantBy(shown);
    if (number === null || (said.length > 0 && currencies.length === 0)) return undefined;
    if (units.cents && !Number.isInteger(number)) return undefined;
    const major = anAmount.safeParse(
      units.cents ? number / 10 ** (currencies[0] ? decimalsOf(currencies[0]) : 2) : number,
    ).data;
    return major === undefined ? undefined : { major, currencies, per };
  }
  const currency = (named ?? units.currencies)?.[0];
  return read(
    field,
    asPrice,
    `an amount such as ${units.cents ? '2550' : '25.50'}${currency ? `, in ${currency}` : ''}`,
  );
}

/** The membership's own status outranks the member's. Flags and dates speak where neither does, or only to end it. */
function statusIn(reader: LineReader, member: Status | null, membership: Status | null): StatusMeaning | null {
  const { flag, warn, cell, fromDues } = reader;
  // In Dues's own export the member's status is only a label, and a cancelled membership is over.
  if (fromDues) return membership?.meaning === 'CANCELLED' ? 'SUSPENDED' : (membership?.meaning ?? null);
  const { meaning = null, doubtful, final } = membership ?? member ?? {};
  const word = quoted(cell(membership ? 'subscriptionStatus' : 'status') ?? '');
  const [active, cancelling] = [flag('active'), flag('cancelAtPeriodEnd')];
  if (final || member?.final || (meaning === 'CANCELLED' && active === false)) return 'SUSPENDED';
  if (doubtful) warn('ASSUMED_STATUS', `${word} was read as a member who is paid up.`);
  if (
    isGoingOn(meaning) &&
    meaning !== 'PAUSED' &&
    (active === false || (member && member.meaning !== 'ARCHIVED' && !isGoingOn(member.meaning)))
  )
    warn(
      'ASSUMED_STATUS',
      `One column says ${word}, and another that the member is not active. The first was believed.`,
    );
  if (cancelling && (meaning === null || meaning === 'ACTIVE')) return 'CANCELLED';
  if (meaning === 'ARCHIVED') return null;
  if (meaning || active === false) return meaning ?? 'INACTIVE';
  return cell('cancelledOn') === undefined ? (active ? 'ACTIVE' : null) : 'CANCELLED';
}

const titleOf = ({ reading: { header } }: LineReader, field: Field) => header.titles[header.places[field] ?? -1] ?? '';

/** Of an end and a next payment, the earlier is what is paid for. A contract's end says nothing of that. */
function earlierEnd(reader: LineReader, expiry: CalendarDate, next: CalendarDate): CalendarDate {
  const { warn, reading } = reader;
  const isOfContract = /contra[ct]|vertrag/i.test(titleOf(reader, 'membershipEndDate'));
  const apart = daysBetween(next, expiry);
  if (apart < -1 && next >= reading.today) {
    const end = isOfContract ? next : expiry;
    warn('ASSUMED_END', `The row ends on ${expiry}, but has a payment on ${next}. It is taken as paid through ${end}.`);
    return end;
  }
  if (apart > DAYS_OF_GRACE && expiry >= reading.today)
    warn(
      'ASSUMED_END',
      `They are paid through ${next}. The end, ${expiry}, is not kept: map its column to commitmentEnd or lastDay if it is one.`,
    );
  return earlierDate(expiry, next);
}

function endIn(reader: LineReader, length: Duration | 'LIFETIME' | null): Stated['end'] {
  const { read, reading, warn, cell, fromDues } = reader;
  const expiry = read(
    'membershipEndDate',
    (found) => never(found) ?? dateIn(reading, found),
    'a date such as 2027-01-31',
  );
  const next = read(
    'nextPaymentDate',
    (found) => (never(found) ? null : dateIn(reading, found)),
    'a date such as 2027-01-31',
  );
  const isEndless = expiry === 'NEVER' || expiry === 'OPEN';
  if (next && expiry && !isEndless) return earlierEnd(reader, expiry, next);
  const end = next ?? (isEndless ? null : expiry);
  if (end) return end;
  if (length === 'LIFETIME' || (fromDues && cell('membershipStartDate'))) return 'NEVER';
  // What is billed again and again "never expires" too, but is not paid for for ever.
  if (length) return null;
  if (expiry === 'OPEN')
    warn(
      'ASSUMED_END',
      `${quoted(cell('membershipEndDate') ?? '')} was read as never ending, with nothing more to pay.`,
    );
  if (isEndless) return 'NEVER';
  // Its list of current members gives no date at all for a level that neither recurs nor expires.
  if (!isFromPmpro(reader) || reading.header.places.membershipEndDate === undefined) return null;
  warn('ASSUMED_END', 'The level neither recurs nor expires, and was read as never ending.');
  return 'NEVER';
}

const asDays = (cell: Cell) => (/^\d+$/.test(String(cell)) && Number(cell) <= 365 ? Number(cell) : undefined);
const asCurrencies = (cell: Cell) => (currenciesMeantBy(String(cell))[0] ? currenciesMeantBy(String(cell)) : undefined);

export function readStated(
  reader: LineReader,
  planName: string,
  statuses: { member: Status | null; membership: Status | null },
): Stated {
  const { read, date, flag, warn, reading } = reader;
  const { places } = reading.header;
  const named = read('currency', asCurrencies, 'a currency code');
  const [paid, listed] = [priceIn(reader, 'membershipPriceAtPurchase', named), priceIn(reader, 'planPrice', named)];
  const lifetime = flag('lifetime');
  const length = lifetime ? 'LIFETIME' : (lengthIn(reader) ?? (paid ?? listed)?.per ?? null);

  function forOnePeriod(price: typeof paid): number | null {
    if (!price?.per || !length || length === 'LIFETIME' || JSON.stringify(price.per) === JSON.stringify(length))
      return price?.major ?? null;
    const times = price.per.type === length.type ? length.value / price.per.value : 1;
    const major = Math.round(price.major * times * 100) / 100;
    warn(
      'ASSUMED_PRICE',
      `The price is given for another period than the plan’s, and was taken as ${major} for the plan’s.`,
    );
    return major;
  }

  const isDueAgain = places.durationType !== undefined || paid?.per !== undefined;
  return {
    planName,
    status: statusIn(reader, statuses.member, statuses.membership),
    start: date('membershipStartDate'),
    end: endIn(reader, length),
    endIsPaid:
      reader.fromDues ||
      reader.cell('nextPaymentDate') !== undefined ||
      /paid|bezahlt|pay[eé]|pagado|period/i.test(titleOf(reader, 'membershipEndDate')),
    memberSince: date('memberSince'),
    lastPayment: date('lastPaymentDate'),
    trialEnd: date('trialEnd'),
    paid: forOnePeriod(paid),
    paidRecurs: isDueAgain && !/paid|purchase|ödenen/i.test(titleOf(reader, 'membershipPriceAtPurchase')),
    planPrice: forOnePeriod(listed),
    currencies: named ?? (paid ?? listed)?.currencies ?? [],
    length,
    autoRenew: flag('autoRenew'),
    commitmentEnd: date('commitmentEnd'),
    noticeDays: read('noticeDays', asDays, '0 to 365 days'),
    earlyExitFee: priceIn(reader, 'earlyExitFee', named)?.major ?? null,
    lastDay: read('lastDay', (found) => (never(found) ? null : dateIn(reading, found)), 'a date such as 2027-01-31'),
    listsLeavers: places.lastDay !== undefined,
  };
}
