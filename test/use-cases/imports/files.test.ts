import { beforeAll, expect, test } from 'vitest';
import { sharedDues } from '../../support/shared-dues.ts';
import { inCodePage, manyRows, preview, send, TODAY, workbook } from './support.ts';

const dues = sharedDues({ now: TODAY });
let gym;
beforeAll(async () => {
  gym = await dues.gym();
});

const HEADER = ['firstName', 'lastName', 'email', 'planName', 'membershipStartDate', 'membershipEndDate', 'price'];
const ROWS = [
  ['Örnek Çağrı', 'Işık', 'one@example.com', 'Yıllık', '2026-03-25', '2027-03-25', 1250.5],
  ['Sample', 'Two', 'two@example.com', 'Yıllık', '2026-04-01', '2027-04-01', 1200],
];
const EXPECTED = ROWS.map(([firstName, lastName, email, planName, start, end, price]) => ({
  action: 'create',
  member: {
    firstName,
    lastName,
    email,
    planName,
    membershipStartDate: start,
    membershipEndDate: end,
    membershipPriceAtPurchase: price,
  },
}));
const joined = (rows, separator = ',', newline = '\n') => rows.map((row) => row.join(separator)).join(newline);
const CLEAN = joined([HEADER, ...ROWS]);
const withDates = (write) =>
  joined([HEADER, ...ROWS], ';').replace(/(\d{4})-(\d\d)-(\d\d)/g, (iso, y, m, d) => write({ iso, y, m, d }));
const spelt = (locale, month) =>
  withDates(({ iso }) =>
    new Date(iso).toLocaleDateString(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' }),
  );
const TURKISH = `Üye listesi;;;;;\r\n\r\nADI SOYADI;E-Posta;Üyelik Türü;Başlangıç;BİTİŞ TARİHİ;Ücret (TL)\r
Örnek Çağrı Işık;ONE@example.com ;Yıllık;25.03.2026;25.03.2027;1.250,50 TL\r\n;;;;;\r
"Two, Sample";two@example.com;YILLIK;1.04.2026;1.04.2027;1.200\r\n`;
const records = ROWS.map((row) => Object.fromEntries(HEADER.map((name, n) => [name, row[n]])));
const dated = ROWS.map((row) => row.map((cell, n) => (n === 4 || n === 5 ? new Date(cell) : cell)));

test.each(
  Object.entries({
    'UTF-8': CLEAN,
    'UTF-8 with a mark': `\ufeff${CLEAN}`,
    'UTF-16 with tabs': Buffer.from(`\ufeff${joined([HEADER, ...ROWS], '\t', '\r\n')}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1254 under English headers': inCodePage(CLEAN, 'windows-1254'),
    'Turkish Excel': inCodePage(TURKISH, 'windows-1254'),
    'a declared separator': `sep=|\n${joined([HEADER, ...ROWS], '|')}`,
    'columns in reverse': joined([HEADER, ...ROWS].map((row) => row.toReversed())),
    'currency signs': CLEAN.replace('1250.5', '"₺1,250.50"'),
    'month first': withDates(({ y, m, d }) => `${m}/${d}/${y} 12:00 AM`),
    'day first with short years': withDates(({ y, m, d }) => `${d}/${m}/${y.slice(2)}`),
    'serial dates': withDates(({ iso }) => Date.parse(iso) / 86_400_000 + 25_569),
    'English months': spelt('en-US', 'short'),
    'Turkish months': spelt('tr', 'long'),
    JSON: JSON.stringify(records),
    'wrapped JSON': JSON.stringify({ members: records }, null, 2),
    xlsx: workbook({ Notes: [['Read me']], Members: [['Our members'], [], HEADER, ...dated] }),
  }),
)('the same members come from %s', async (_, file) => {
  const { rows, plansToCreate } = await preview(gym, file);
  expect(rows).toMatchObject(EXPECTED);
  expect(plansToCreate).toEqual([
    { name: 'Yıllık', durationType: 'MONTHS', durationValue: 12, lifetime: false, price: 0, currency: 'TRY' },
  ]);
});

test('Windows-1252 keeps the letters that Windows-1254 has others for', async () => {
  const { rows } = await preview(gym, inCodePage('Name,Plan,Price\nPrófun Sigurður,Basic,€25', 'windows-1252'));
  expect(rows[0].member).toMatchObject({ lastName: 'Sigurður', currency: 'EUR', membershipPriceAtPurchase: 25 });
});

test.each([
  ['dateOrder', 'DMY', 'Name,Plan,End\nSample One,Basic,03/04/2027', { membershipEndDate: '2027-04-03' }],
  ['dateOrder', 'MDY', 'Name,Plan,End\nSample One,Basic,03/04/2027', { membershipEndDate: '2027-03-04' }],
  ['decimalMark', 'COMMA', 'Name,Plan,Price\nSample One,Basic,1.234', { membershipPriceAtPurchase: 1234 }],
  ['encoding', 'windows-1254', inCodePage('Name\nSample Sarı', 'windows-1254'), { lastName: 'Sarı' }],
  ['encoding', 'windows-1251', inCodePage('Name\nSample Пример', 'windows-1251'), { lastName: 'Пример' }],
  ['sheet', 'new', workbook({ Old: [HEADER, ROWS[0]], New: [HEADER, ROWS[1]] }), { lastName: 'Two' }],
])('an ambiguous file is refused until %s is set to %s', async (option, value, file, member) => {
  expect(await send(gym, file)).toMatchObject({ status: 400, body: { message: expect.stringContaining(option) } });
  expect((await preview(gym, file, { [option]: value })).rows).toMatchObject([{ member }]);
});

test('a start that precedes its end in only one order settles the order', async () => {
  const { dateOrder } = await preview(gym, 'Name,Plan,Start,End\nSample One,Basic,12/01/2027,01/02/2027');
  expect(dateOrder).toBe('DMY');
});

test('columns maps other headers in either direction, and unused ones are reported', async () => {
  const file = 'Person,Tariff,Locker,Phone\nSample One,Basic,12,555';
  expect((await send(gym, file)).body.code).toBe('NO_NAME_COLUMN');
  const columns = JSON.stringify({ Person: 'name', planName: 'tariff', Phone: null });
  expect(await preview(gym, file, { columns })).toMatchObject({
    unusedColumns: ['Locker', 'Phone'],
    rows: [{ member: { lastName: 'One', planName: 'Basic', phone: null } }],
  });
  for (const wrong of ['{"Nobody":"name"}', '{"Person":"shoeSize"}', '[1'])
    expect((await send(gym, file, { columns: wrong })).body.errors).toMatchObject([{ field: 'columns' }]);
});

test('a bad row is reported by line and field, and the good ones go on', async () => {
  const { summary, rows } = await preview(
    gym,
    `Name,Email,Plan,Start,End,Price,Note\r\nSample Good,,Basic,,,,"two\r\nlines"\r\n\r
Sample Mail,nope,Basic\nSample Date,,Basic,2026-02-30\nSample Order,,Basic,2026-05-01,2026-04-01
Sample Price,,Basic,,,-5\n,,Basic\nSample Wide,,Basic,,,,a,b`,
  );
  expect(summary).toMatchObject({ create: 1, skip: 0, error: 6 });
  expect(rows.map(({ line, errors }) => `${line} ${errors.map(({ field }) => field)}`)).toEqual([
    ...['2 ', '5 email', '6 membershipStartDate', '7 membershipEndDate'],
    ...['8 membershipPriceAtPurchase', '9 firstName', '10 row'],
  ]);
});

test('a dry run shows the first 200 rows and every error', async () => {
  const { summary, rows } = await preview(gym, `${manyRows(300)}\nx,Sample Last,nope`);
  expect(summary).toMatchObject({ create: 300, skip: 0, error: 1 });
  expect(rows).toHaveLength(201);
  expect(rows.at(-1)).toMatchObject({ line: 302, action: 'error' });
});

test('25,000 rows of errors still fit in one answer', async () => {
  const answer = await preview(
    gym,
    `Name,Email,Plan,Start,End\n${'Solo,not an address,Basic,someday,later\n'.repeat(25_000)}`,
  );
  expect([answer.rows.length, answer.errorsShortened]).toEqual([25_000, true]);
  expect(Buffer.byteLength(JSON.stringify(JSON.stringify(answer)))).toBeLessThan(6_000_000);
});

const strayCell = '<worksheet><sheetData><row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData></worksheet>';

test.each([
  [413, /4 MB/, () => 'x'.repeat(4 * 1024 * 1024 + 1)],
  [413, /25,000 rows/, () => manyRows(25_001)],
  [413, /32 MB/, () => workbook({ A: [HEADER] }, { 'xl/big.xml': ' '.repeat(33 * 1024 * 1024) })],
  [413, /stray value/, () => workbook({ A: [] }, { 'xl/worksheets/sheet0.xml': strayCell })],
  [400, /empty/, () => ''],
  [400, /quotation mark after line 2/, () => 'Name,Plan\nSample One,Basic\n"Sample Two,Basic\nSample Three,Basic'],
  [400, /not valid JSON/, () => '[{"name": '],
  [400, /damaged/, () => workbook({ A: [HEADER] }).slice(0, 200)],
])('a file is refused with %i and %s', async (status, message, file) => {
  expect(await send(gym, file())).toMatchObject({ status, body: { message: expect.stringMatching(message) } });
});
