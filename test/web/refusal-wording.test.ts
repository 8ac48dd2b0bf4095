import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { turkishRefusals } from '../../web/src/wording/turkish-refusals.ts';

const notShownByCode = {
  'the import page words these itself': ['AMBIGUOUS_FILE', 'NO_NAME_COLUMN', 'UNREADABLE_FILE'],
  'no page books a class': ['BOOKING_ID_TAKEN', 'DAILY_CAP', 'NO_CREDIT', 'OVERLAPPING_BOOKING', 'WEEKLY_CAP'],
  "these are the operator's": ['CHARGING_NOT_HELD'],
  'only other programs meet these': [
    'ANSWER_WITHHELD',
    'BAD_SIGNATURE',
    'MALFORMED_JSON',
    'NOT_A_SNAPSHOT_EVENT',
    'NO_SUCH_ROUTE',
    'SAME_BILLING_PERIOD',
  ],
  'it is worded field by field': ['INVALID_INPUT'],
};

test('every refusal that a page can meet has Turkish words', () => {
  const source = globSync('{lib,functions}/**/*.ts')
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  const refusals = source.matchAll(/(?:conflict\(|promoRefusal\(|new Refusal\(\s*'\w+',)\s*'([A-Z_]+)'/g);
  const untranslated = new Set(Array.from(refusals, ([, code]) => code).filter((code) => !turkishRefusals[code]));
  expect(untranslated).toEqual(new Set(Object.values(notShownByCode).flat()));
});
