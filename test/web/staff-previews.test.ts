import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays, addDuration } from '../../lib/platform/calendar.ts';
import { percentOf, percentWithin } from '../../lib/platform/money.ts';
import { endDateOf } from '../../web/src/staff/members/end-date.ts';
import { splitTax } from '../../web/src/staff/plans/tax.ts';

// The app may not import the rules, so these hold its two previews to them.

const between = (min, max) => fc.integer({ min, max });

test('the end date that the new-member form previews is the one that the API gives', () => {
  const duration = fc.oneof(
    fc.record({ type: fc.constant('DAYS'), value: between(1, 730) }),
    fc.record({ type: fc.constant('MONTHS'), value: between(1, 24) }),
  );
  fc.assert(
    fc.property(between(0, 1500), duration, (offset, { type, value }) => {
      const start = addDays('2027-01-01', offset);
      expect(endDateOf(start, { durationType: type, durationValue: value })).toBe(addDuration(start, { type, value }));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('the tax calculator gives the tax that an invoice would', () => {
  fc.assert(
    fc.property(between(0, 10_000_000), between(0, 10_000), (cents, basisPoints) => {
      const rate = basisPoints / 100;
      expect(splitTax(cents / 100, rate, false, 2).tax).toBe(percentOf(cents, rate) / 100);
      expect(splitTax(cents / 100, rate, true, 2).tax).toBe(percentWithin(cents, rate) / 100);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
