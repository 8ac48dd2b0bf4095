import { expect, test } from 'vitest';
import { isCurrency } from '../../lib/platform/currencies.ts';
import { CURRENCIES } from '../../web/src/staff/parts/currencies.ts';
import { featuresAsText, featuresOf, perkDraftOf, perkOf } from '../../web/src/staff/plans/open-fields.ts';

test('the list of currencies is the one that the API takes', () => {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const codes = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  expect(CURRENCIES).toEqual(codes.filter(isCurrency));
});

test.each([[true], [false], ['Premium'], [['Premium']], [['Library', 'Templates']]])(
  'the perk %j keeps its shape',
  (perk) => {
    expect(perkOf(perkDraftOf(perk))).toEqual(perk);
  },
);

test.each([[null], [['Sauna', 'Pool']], [{ sauna: true, guests: 2 }], [['[odd]', ' padded']], [[1, { a: null }]]])(
  'the features %j read back as they were',
  (features) => expect(featuresOf(featuresAsText(features), 'features')).toEqual(features),
);

test('broken JSON is refused, not saved as lines', () => {
  expect(() => featuresOf('{"sauna": true', 'features')).toThrow('starts like JSON');
});
