import * as fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import {
  addDays,
  addMonths,
  dateAt,
  isCalendarDate,
  startOfDay,
  wholeYearsBetween,
} from '../../lib/platform/calendar.ts';

const seeded = { seed: 1, numRuns: 300 };
const dates = fc.integer({ min: 0, max: 12_000 }).map((days) => Temporal.PlainDate.from('2010-01-01').add({ days }));
const zones = fc.constantFrom(
  'UTC',
  'Asia/Tokyo',
  'America/Los_Angeles',
  'America/Santiago',
  'Asia/Kathmandu',
  'Pacific/Kiritimati',
  'Pacific/Pago_Pago',
);

test('months keep their anchor day and clamp in a short month', () => {
  expect(addMonths('2027-01-31', 1, 31)).toBe('2027-02-28');
  expect(addMonths('2027-02-28', 1, 31)).toBe('2027-03-31');
  expect(addMonths('2027-03-31', 1, 31)).toBe('2027-04-30');
  expect(addMonths('2028-02-29', 12)).toBe('2029-02-28');
});

test('a year is whole on its anniversary', () => {
  expect(['2028-01-30', '2028-01-31'].map((day) => wholeYearsBetween('2027-01-31', day))).toEqual([0, 1]);
});

test('only real dates are dates', () => {
  expect(['2027-02-28', '2027-02-30', '2027-2-1', '2027-13-01'].map(isCalendarDate)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('arithmetic agrees with Temporal', async () => {
  await fc.assert(
    fc.property(dates, fc.integer({ min: -730, max: 730 }), (date, n) => {
      expect(addDays(String(date), n)).toBe(String(date.add({ days: n })));
      expect(addMonths(String(date), n % 25)).toBe(String(date.add({ months: n % 25 })));
    }),
    seeded,
  );
});

test('days begin when Temporal says, also where the clocks skip midnight', async () => {
  await fc.assert(
    fc.property(dates, zones, (date, zone) => {
      const start = startOfDay(String(date), zone);
      expect(Date.parse(start)).toBe(date.toZonedDateTime(zone).epochMilliseconds);
      expect(dateAt(start, zone)).toBe(String(date));
    }),
    { ...seeded, examples: [[Temporal.PlainDate.from('2027-09-05'), 'America/Santiago']] },
  );
});
