import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { percentOf, percentWithin } from '../../lib/platform/money.ts';
import { splitTax } from '../../web/src/staff/plans/tax.ts';

// The app may not import the rules, so this holds its preview to them.

const between = (min, max) => fc.integer({ min, max });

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
