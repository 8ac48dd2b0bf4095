import { document } from '../support/contract.ts';

export const resolved = (schema = {}) =>
  schema.$ref ? document.components.schemas[schema.$ref.split('/').at(-1)] : schema;

/** The prefix of the id that a field takes, if it takes one. */
export const idPrefixOf = (schema) => /^([a-z]+)_1a2b3c4d_/.exec(schema.examples?.[0] ?? '')?.[1];

const FORMATS = {
  date: { least: '1900-01-01', most: '2199-12-31' },
  'date-time': { least: '2000-01-01T00:00:00+14:00', most: '2199-12-31T23:59:59-12:00' },
  email: { least: 'a@b.cd', most: `${'a'.repeat(242)}@example.com` },
};

/** Distinct texts of 4-byte characters. */
const longText = (length, n) => String.fromCodePoint(0x20000 + n).repeat(length);

/** The `least` or the `most` that a schema allows. `real` gives ids and an allowed origin; `n` varies the texts. */
export function extremeOf(given, end, real, n = 0) {
  const schema = resolved(given);
  const most = end === 'most';
  const choices = (schema.anyOf ?? schema.oneOf)?.filter(({ type }) => type !== 'null');
  if (choices) return extremeOf(choices.at(most ? -1 : 0), end, real, n);
  if (schema.enum) return schema.enum.at(most ? -1 : 0);
  switch ([schema.type].flat()[0]) {
    case 'string':
      if (idPrefixOf(schema)) return real.id(idPrefixOf(schema));
      if (schema.format === 'uri') return `${real.origin}/${longText(most ? 160 : 0, n)}`;
      return (
        FORMATS[schema.format]?.[end] ??
        schema.examples?.[0] ??
        longText((most ? schema.maxLength : schema.minLength) ?? 1, n)
      );
    case 'number':
    case 'integer':
      return (most ? schema.maximum : schema.minimum) ?? 1;
    case 'boolean':
      return most;
    case 'array':
      return Array.from({ length: most ? (schema.maxItems ?? 1) : 0 }, (_, m) =>
        extremeOf(schema.items, end, real, n + m),
      );
    case 'object':
      return Object.fromEntries(
        Object.entries(schema.properties ?? {})
          .filter(([, field]) => !field.not)
          .map(([name, field]) => [name, extremeOf(field, end, real, n)]),
      );
    default:
      return most ? longText(4999, n) : null;
  }
}

const cursorAt = (position) => Buffer.from(`>${position}`).toString('base64url');

/** Wrong, or at least unexpected, as a path part, a query value or a field. */
export const ODD_TEXTS = [
  ...[
    '',
    ' ',
    '\0',
    'a\0b',
    'a\r\nb',
    '%',
    '#',
    'a#b%23',
    '../..',
    '\u202e',
    '\u0301',
    '\u{10FFFF}',
    'İ',
    'ﷺ'.repeat(100),
  ],
  ...['__proto__', 'constructor', 'toString', 'null', 'NaN', '-1', '0', '1e309', '1.5', 'true'],
  ...['0000-00-00', '2027-02-30', '9999-12-31', '2027-01-31T25:00:00Z', 'mem_', 'http://[', '{', '{"__proto__":1}'],
  ...['x'.repeat(2100), '\u{20000}'.repeat(200), '#'.repeat(100), '%'.repeat(200)],
  ...['\0', '\u{10FFFF}', '#', 'x'.repeat(1023)].map(cursorAt),
];

export const ODD_VALUES = [
  ...ODD_TEXTS,
  ...['\ud800', 'a\udc00', 'x'.repeat(50_000), undefined, null, true],
  ...[0, -1, 0.1 + 0.2, 1e-7, 5e-324, 2 ** 53, 1e21, 1e308, -1e308],
  ...[
    [],
    [null],
    [[]],
    ['\ud800'],
    [1e308],
    [{}],
    {},
    { length: 1e9 },
    { toString: null },
    JSON.parse('{"__proto__":{"a":1}}'),
  ],
];

export const ODD_BODIES = [
  ...['', 'null', '[]', '"text"', '7', 'true', '{', '{"a":1e999}', '\ufeff{}', '{"\\ud800":1}', '{"constructor":{}}'],
  ...['{"__proto__":{"dryRun":true}}', '['.repeat(50_000), Buffer.from([0xff, 0xfe, 0]), 'PK\x03\x04', 'a,b\n"'],
];

export const ODD_HEADERS = [
  ...['', 'ÿ', 'k'.repeat(3000)].flatMap((value) =>
    ['idempotency-key', 'x-tenant-id', 'origin', 'stripe-signature', 'content-type'].map((name) => ({ [name]: value })),
  ),
  ...['Bearer', 'Bearer a.b.c', 'Bearer e30.e30.', 'Basic ÿ', `Bearer dues_gym_${'0'.repeat(64)}`].map(
    (authorization) => ({
      authorization,
    }),
  ),
];
