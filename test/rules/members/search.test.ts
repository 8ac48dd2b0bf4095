import { expect, test } from 'vitest';
import { likenessesOf, matchesSearch, parseSearch, termsOf } from '../../../lib/rules/members/search.ts';

const sample = {
  firstName: 'Test-Case Sample',
  lastName: "van der Proef-d'Essai",
  email: 'one-two@example.com',
  externalId: 'M 0042',
  phone: '+1 (202) 555-0100',
};

test.each([
  ...['proef', 'DER', 'case', 'essai', 'dessai', 'proef test', 'sam van te', "d'ess", 'Proef, Sample'].map((text) => [
    text,
    true,
  ]),
  ...['one-two@', 'm 004', 'proef one'].map((text) => [text, true]),
  ...['0100', '555-0100', '2025550100', '001 202 555 0100', '+1202', '202 555'].map((text) => [text, true]),
  ...['roef', 'proef other', 'example.com', '0101', '5550', '010', '-'].map((text) => [text, false]),
])('searching for %s: %s', (text, found) => {
  expect(matchesSearch(sample, parseSearch(text))).toBe(found);
});

test('a number stored without its country code is found with it', () => {
  expect(matchesSearch({ ...sample, phone: '020 7946 0018' }, parseSearch('+44 20 7946 0018'))).toBe(true);
});

test('the longest name leaves a change of name within one transaction', () => {
  const words = (from) => Array.from({ length: 25 }, (_, n) => `w${from + n}`).join(' ');
  expect(termsOf({ ...sample, firstName: words(10), lastName: words(40) }).length).toBeLessThanOrEqual(17);
});

test('people are alike by a name in any order, an email or a phone, and not by what both lack', () => {
  const other = { firstName: 'Other', lastName: 'Person' };
  expect(likenessesOf(other, { firstName: 'PERSON', lastName: 'other' })).toEqual(['NAME']);
  expect(likenessesOf({ ...other, email: sample.email, phone: '2025550100' }, sample)).toEqual(['EMAIL', 'PHONE']);
});
