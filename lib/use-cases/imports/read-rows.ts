import type * as z from 'zod';
import type { Duration } from '../../platform/calendar.ts';
import { amount, email, text } from '../../platform/http/fields.ts';
import type { FieldError } from '../../platform/refusal.ts';
import { currenciesMeantBy, readAmount } from './amounts.ts';
import { cellReader, isOwnExport, type Notation } from './cells.ts';
import type { Header } from './columns.ts';
import { readDate } from './dates.ts';
import type { Field } from './fields.ts';
import { type Cell, isBlank, type Line, quoted } from './files/table.ts';
import type { Row, Stated } from './row.ts';
import { memberStatus, membershipStatus, never, unitOfTime, yesOrNo } from './words.ts';

const passing =
  <T>(schema: z.ZodType<T>) =>
  (cell: Cell) =>
    schema.safeParse(String(cell)).data;
const [asText, asPhone, asEmail, anAmount] = [passing(text(1, 100)), passing(text(1, 40)), passing(email()), amount()];
const matching = (pattern: RegExp) => (cell: Cell) => pattern.exec(String(cell))?.[0];

/** "Last, First", or else the last word is the surname. */
function splitName(name: string): [string, string] {
  const [, last, first] = /^([^,]+), ?(?![JS]r\.?$)(.+)$/.exec(name) ?? [];
  const space = name.lastIndexOf(' ');
  return last && first ? [first, last] : space < 0 ? [name, ''] : [name.slice(0, space), name.slice(space + 1)];
}

/** "12", "3 months" or "yearly". A number with no unit counts months, and 0 says nothing. */
function durationOf(count: Cell | undefined, unit: Duration | null): Duration | null | undefined {
  if (count === undefined) return unit;
  const [, digits, word] = /^(\d*)(?:[.,]0+)? ?(\D*)$/.exec(String(count)) ?? [];
  const length = word ? unitOfTime(word) : (unit ?? ({ type: 'MONTHS', value: 1 } as const));
  if (digits === undefined || !length) return undefined;
  const value = Number(digits || 1) * length.value;
  if (value === 0) return null;
  return value <= (length.type === 'DAYS' ? 730 : 24) ? { type: length.type, value } : undefined;
}

export function readRows(header: Header, lines: Line[], { dateOrder, decimalMark }: Notation, timeZone: string): Row[] {
  const cellOf = cellReader(header);
  const fromDues = isOwnExport(header);
  const idPlace = fromDues ? header.titles.indexOf('id') : -1;
  const fromPmpro = header.titles.some((title) => /^cycle.period$/i.test(title));

  function asDate(cell: Cell) {
    const readings = readDate(cell, timeZone);
    return (dateOrder ? readings[dateOrder] : (readings.DMY ?? readings.MDY)) ?? undefined;
  }
  function asAmount(cell: Cell) {
    const { currencies, ...readings } = readAmount(cell);
    const major = anAmount.safeParse(decimalMark ? readings[decimalMark] : (readings.POINT ?? readings.COMMA)).data;
    return major === undefined ? undefined : { major, currencies };
  }

  return lines.map((line) => {
    const errors: FieldError[] = [];
    function read<T>(field: Field, as: (cell: Cell) => T | undefined, expected: string, cell = cellOf(line, field)) {
      const value = cell === undefined ? null : as(cell);
      if (value === undefined) errors.push({ field, message: `${quoted(cell ?? '')} is not ${expected}` });
      return value ?? null;
    }
    const words = (field: Field, cell?: Cell) => read(field, asText, 'text of up to 100 characters', cell);
    const date = (field: Field) => read(field, asDate, 'a date such as 2027-01-31');
    const price = (field: Field) => read(field, asAmount, 'an amount such as 25.50');
    function flag(field: Field) {
      const answer = read(field, yesOrNo, 'yes or no');
      return answer && answer === 'YES';
    }
    function namePart(field: 'firstName' | 'lastName', part: string | undefined) {
      const cell = part?.trim() || cellOf(line, field);
      if (cell === undefined) errors.push({ field, message: `${field} is required` });
      return words(field, cell) ?? '';
    }

    if (!line.cells.slice(header.titles.length).every(isBlank))
      errors.push({
        field: 'row',
        message: 'The row has more cells than the header. Quote any that holds a separator.',
      });
    const [first, last] = splitName(String(cellOf(line, 'name') ?? ''));
    // A column called just "Status" may describe the member or the membership.
    const status =
      read('status', (cell) => (memberStatus(cell) ?? membershipStatus(cell)) && cell, 'a known status') ?? '';
    const profile = {
      externalId: words('externalId'),
      firstName: namePart('firstName', first),
      lastName: namePart('lastName', last),
      email: read('email', asEmail, 'an email address'),
      phone: read('phone', asPhone, 'a phone number of up to 40 characters'),
      branchId: words('branchId'),
      status: flag('archived') ? 'ARCHIVED' : (memberStatus(status) ?? 'ACTIVE'),
    } as const;

    function stated(planName: string): Stated {
      const unit = read('durationType', unitOfTime, 'days, weeks, months or years');
      const duration =
        read('durationValue', (cell) => durationOf(cell, unit), '1 to 24 months or 1 to 730 days') ?? unit;
      const expiry = read('membershipEndDate', (cell) => never(cell) ?? asDate(cell), 'a date such as 2027-01-31');
      const [end = null] = [date('nextPaymentDate'), expiry].filter((day) => day !== null).toSorted();
      const [paid, planPrice] = [price('membershipPriceAtPurchase'), price('planPrice')];
      const named = read(
        'currency',
        (cell) => (currenciesMeantBy(String(cell))[0] ? cell : undefined),
        'a currency code',
      );
      return {
        planName,
        status:
          read('subscriptionStatus', membershipStatus, 'a known status') ??
          (memberStatus(status) ? null : (membershipStatus(status) ?? null)),
        start: date('membershipStartDate'),
        // Paid Memberships Pro gives no date at all for a level that neither recurs nor expires, and nor does Dues.
        end: end ?? ((fromPmpro && !duration) || (fromDues && cellOf(line, 'membershipStartDate')) ? 'NEVER' : null),
        memberSince: date('memberSince'),
        paid: paid?.major ?? null,
        planPrice: planPrice?.major ?? null,
        currencies: named ? currenciesMeantBy(String(named)) : ((paid ?? planPrice)?.currencies ?? []),
        duration,
        lifetime: flag('lifetime'),
        autoRenew: flag('autoRenew'),
        commitmentEnd: date('commitmentEnd'),
        noticeDays: read(
          'noticeDays',
          (cell) => (/^\d+$/.test(String(cell)) && Number(cell) <= 365 ? Number(cell) : undefined),
          '0 to 365 days',
        ),
        earlyExitFee: price('earlyExitFee')?.major ?? null,
        lastDay: date('lastDay'),
      };
    }

    const planName = words('planName');
    const dated = (cellOf(line, 'membershipEndDate') ?? cellOf(line, 'membershipStartDate')) !== undefined;
    if (dated && cellOf(line, 'planName') === undefined)
      errors.push({ field: 'planName', message: 'The row has membership dates but no membership type' });
    const stripeSubscription = matching(/^sub_\w{1,250}$/);
    return {
      line: line.line,
      profile,
      exportedId: String(line.cells[idPlace] ?? '') || null,
      stated: planName ? stated(planName) : null,
      stripeCustomerId: read('stripeCustomerId', matching(/^cus_\w{1,250}$/), 'a Stripe customer id (cus_…)'),
      // Paid Memberships Pro puts the ids of other gateways in the same column.
      stripeSubscriptionId: read(
        'stripeSubscriptionId',
        (cell) => stripeSubscription(cell) ?? (fromPmpro ? null : undefined),
        'a Stripe subscription id (sub_…)',
      ),
      payerNames: [cellOf(line, 'payerId'), cellOf(line, 'payerEmail')].flatMap((cell) =>
        cell === undefined ? [] : [String(cell).slice(0, 254)],
      ),
      errors,
    };
  });
}
