import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { outlookOf } from '../../../lib/use-cases/imports/outlook.ts';
import { groupWarnings } from '../../../lib/use-cases/imports/warnings.ts';
import { causes, club, rowOf, rowsOf, standing, terms } from './reading.ts';
import { workbook } from './support.ts';

// What a file is taken to mean, with no table and no server.

describe('status and end', () => {
  const END = 'ASSUMED_END';
  test.each([
    [{ End: '2027-02-01' }, 'ACTIVE 2027-02-01', []],
    [{ Start: '2019-03-15', Status: 'Active' }, 'ACTIVE 2027-01-15', [END]],
    [{ Start: '2019-03-31', Status: 'activo', Plan: 'Full' }, 'ACTIVE 2027-03-31', [END]],
    [{ Joined: '2019-03-10' }, 'ACTIVE 2027-02-10', [END]],
    [{ Start: '2019-03-15' }, 'EXPIRED 2019-04-15', [END]],
    [{ Start: '2027-01-05', Status: 'Former member' }, 'CANCELLED 2027-02-05', [END]],
    [{ Start: '2027-01-05', Status: 'Cancelled' }, 'CANCELLED 2027-02-05', [END]],
    [{ Joined: '2020-01-01', 'Last payment': '2026-12-20' }, 'ACTIVE 2027-01-20', [END]],
    [{ Joined: '2020-01-01', 'Date left': '2024-06-30' }, 'EXPIRED 2024-06-30', []],
    [{ Joined: '2020-01-01', 'Last day': '2027-03-31' }, 'ACTIVE 2027-01-31', [END]],
    [{ End: '2027-02-01', 'Ended at': '2027-01-03' }, 'EXPIRED 2027-01-03', []],
    [{ End: '2027-02-01', Status: 'gekündigt' }, 'ACTIVE 2027-02-01', ['CANCELLED_WITH_TIME_LEFT']],
    [{ End: '2027-02-01', Status: 'Inactive' }, 'CANCELLED 2027-02-01', ['ASSUMED_STATUS']],
    [{ End: '2027-02-01', Active: 'no' }, 'CANCELLED 2027-02-01', ['ASSUMED_STATUS']],
    [{ End: '2027-02-01', State: 'gelé' }, 'PAUSED 2027-02-01', ['ASSUMED_FREEZE']],
    [{ End: '2026-02-01', Status: 'Active' }, 'EXPIRED 2026-02-01', ['ASSUMED_STATUS']],
    [{ End: '2027-02-01', Status: 'not paid' }, 'error in status', []],
    [{ Expires: 'Never', Interval: 'month', Joined: '2020-01-20' }, 'ACTIVE 2027-01-20', [END]],
    [{ Expires: 'ongoing' }, 'ACTIVE null', [END]],
    [{ Expires: '0000-00-00', Joined: '2020-01-20' }, 'ACTIVE 2027-01-20', [END]],
    [{ 'Period end (UTC)': '2027-02-01 02:00' }, 'ACTIVE 2027-01-31', []],
    [{ 'End (mm/dd/yyyy)': '02/03/2027' }, 'ACTIVE 2027-02-03', []],
    [{ End: '#REF!' }, 'error in membershipEndDate', []],
  ])('%j is %s', async (cells, expected, warned) => {
    const row = await rowOf({ Plan: 'Basic', Fee: 30, ...cells });
    expect([standing(row), causes(row)]).toEqual([expected, warned]);
  });

  test.each([
    'Never',
    'No expiry',
    'Does not expire',
    'Lifetime',
    '∞',
    '9999-12-31',
    '31/12/2099',
    'lebenslang',
    'illimité',
    'nunca',
    'Süresiz',
  ])('%s has no end', async (End) =>
    expect(terms(await rowOf({ Plan: 'Fellow', End }))).toBe('Fellow, for life, 0 USD'),
  );

  test.each(['5. März 2027', '5. Mrz. 2027', 'vendredi 5 mars 2027', '5 de marzo de 2027', '5 Mart 2027'])(
    '%s is a date',
    async (End) => expect(standing(await rowOf({ Plan: 'Basic', End }))).toBe('ACTIVE 2027-03-05'),
  );

  test('a word means what the club says, whichever column has it', async () => {
    const values = { subscriptionStatus: { B: 'PAUSED', cancelled: 'SUSPENDED' } };
    const read = async (Status) => standing(await rowOf({ Plan: 'Basic', End: '2027-02-01', Status }, { values }));
    expect([await read('b'), await read('Cancelled')]).toEqual(['PAUSED 2027-02-01', 'CANCELLED 2027-02-01']);
  });
});

describe('lengths and prices', () => {
  test.each([
    [{ 'Length (days)': 10, 'Price (cents)': 1999 }, 'New, 10 DAYS, 1999 USD', []],
    [{ duration_weeks: 2, amount_in_cents: 500, Currency: 'jpy' }, 'New, 14 DAYS, 500 JPY', []],
    [{ 'Monthly fee (€)': '12,50' }, 'New, 1 MONTHS, 1250 EUR', []],
    [{ Jahresbeitrag: '96,00 €' }, 'New, 12 MONTHS, 9600 EUR', []],
    [{ 'Price GBP': '20 / quarter' }, 'New, 3 MONTHS, 2000 GBP', []],
    [{ 'Monthly price': 10, Interval: 'annual' }, 'New, 12 MONTHS, 12000 USD', ['ASSUMED_PRICE']],
    [{ Duration: 6, Fee: 'Free' }, 'New, 6 MONTHS, 0 USD', ['ASSUMED_LENGTH']],
    [{ Tarif: '5,50', Term: 'Autumn', Left: 4, Interval: 'week' }, 'New, 7 DAYS, 550 USD', []],
    [{ Fee: 5 }, 'New, 12 MONTHS, 500 USD', ['ASSUMED_LENGTH']],
    [{ Fee: 5, Plan: 'Gold Monthly' }, 'Gold Monthly, 1 MONTHS, 500 USD', []],
    [{ Plan: 'basic' }, 'Basic, 1 MONTHS, 3000 USD', ['ASSUMED_PRICE']],
    [{ Plan: 'Basic', Interval: 'month', Amount: 24 }, 'Basic, 1 MONTHS, 2400 USD', ['OTHER_PRICE']],
    [{ Plan: 'Basic', Interval: 'year', Amount: 300 }, 'Basic (12 months), 12 MONTHS, 30000 USD', ['OTHER_LENGTH']],
    [{ Plan: 'Basic', 'Fee (joining)': 99 }, 'Basic, 1 MONTHS, 3000 USD', ['ASSUMED_PRICE', 'UNREAD_COLUMN']],
  ])('%j is %s', async (cells, expected, warned) => {
    const row = await rowOf({ Plan: 'New', End: '2027-02-01', ...cells });
    expect([terms(row), causes(row)]).toEqual([expected, warned]);
  });

  test('one name at two lengths makes two plans, and the revenue counts each by its own', async () => {
    const rows = await rowsOf(`Name,Plan,Billing amount,Billing period,Next payment
Sample A,Silver,20,month,2027-02-01\nSample B,Silver,180,year,2027-06-01\nSample C,Silver,20,month,2026-02-01`);
    expect(rows.map(({ plan }) => `${plan.name} ${plan.price}`)).toEqual([
      'Silver 2000',
      'Silver (12 months) 18000',
      'Silver 2000',
    ]);
    expect(outlookOf(rows, club)).toEqual({
      withAccess: 2,
      withoutAccess: 1,
      monthlyRevenue: [{ currency: 'USD', amount: 3500 }],
    });
  });
});

test.each([
  [{ 'Struck off': 'suspended' }, ['subscriptionStatus']],
  [{ Frozen: 'x' }, ['subscriptionStatus']],
  [{ Paid: 'no' }, ['subscriptionStatus']],
  [{ 'Resigned with effect': '2026-12-31' }, ['membershipEndDate']],
  [{ Discount: '5.00' }, ['membershipPriceAtPurchase']],
  [{ Rhythm: 'yearly' }, ['planName']],
  [{ Frozen: 'no', 'Last visit': '2026-12-31', Locker: 12, Newsletter: 'cancelled', 'Card expiry': '2028-01-01' }, []],
])('beside a sound row, the unread %j puts %j in doubt', async (cells, fields) => {
  const sound = { Plan: 'Basic', Fee: 30, Start: '2026-01-01', End: '2027-02-01', ...cells };
  expect((await rowOf(sound)).warnings.map(({ field }) => field)).toEqual(fields);
  expect((await rowOf(sound, { columns: { [Object.keys(cells)[0]]: null } })).warnings).toEqual([]);
});

describe('people', () => {
  test.each([
    ['Name;Vorname\nvon Probe;Beispiel', 'Beispiel|von Probe'],
    ['Name,First name\nSample van der Test,Sample', 'Sample|van der Test'],
    ['Nombre;Apellidos\nEjemplo;de la Prueba Dos', 'Ejemplo|de la Prueba Dos'],
    ['Name\nSolo', 'Solo|'],
    ['Email\nsolo@example.com', 'solo|'],
  ])('%j is %s', async (file, name) => {
    const [{ profile, action }] = await rowsOf(file);
    expect([action, `${profile.firstName}|${profile.lastName}`]).toEqual(['create', name]);
  });

  test('a note in brackets that changes the meaning keeps a header from matching', async () => {
    const { profile } = await rowOf({ 'Email (parent)': 'parent@example.com', 'Phone (mobile)': '555 0100' });
    expect(profile).toMatchObject({ email: null, phone: '555 0100' });
  });

  test('details come in, and one that cannot be read costs only itself', async () => {
    const cells = { Street: '1 Sample Road', City: 'Sampleton', Zip: '01234', Notes: 'Two\nlines', DOB: '31/12/55' };
    expect((await rowOf(cells)).details).toEqual({
      address: '1 Sample Road\n01234 Sampleton',
      notes: 'Two\nlines',
      dateOfBirth: '1955-12-31',
    });
    expect(await rowOf({ DOB: 'spring' })).toMatchObject({ action: 'create', warnings: [{ field: 'dateOfBirth' }] });
  });

  test('the current row of a person wins wherever it stands, and totals are nobody', async () => {
    const rows = await rowsOf(`Name,Plan,End,Fee
Sample One,Full,2025-06-01,120\nSample One,Newsletter,Never,0\nSample One,Basic,2027-02-01,30\nSample One,Basic,2026-02-01,30
Total Fitness Ltd,Full,2027-06-01,120\nGrand total,,,300\nSumme,,,300`);
    expect(rows.map(({ action }) => action).join()).toBe('skip,skip,create,skip,create,skip,skip');
    expect(groupWarnings(rows)).toMatchObject([
      { cause: 'SECOND_ROW', count: 4, lines: [2, 3, 4, 5] },
      { cause: 'NOT_A_MEMBER', count: 2 },
    ]);
  });
});

describe('workbooks', () => {
  const HEADER = ['Name', 'Plan', 'End'];

  test('a cell merged down holds for each row, and one merged across is a heading', async () => {
    const sheet = [HEADER, ['Junior section'], ['Sample One', 'Basic', new Date('2027-02-01')], ['Sample Two']];
    const merges = ['A2:C2', 'B3:B4', 'C3:C4'].map((range) => `<mergeCell ref="${range}"/>`).join('');
    const rows = await rowsOf(workbook({ A: sheet }, {}, `<mergeCells>${merges}</mergeCells>`));
    expect(rows.map(standing)).toEqual([null, 'ACTIVE 2027-02-01', 'ACTIVE 2027-02-01']);
    expect(rows[0].action).toBe('skip');
  });

  test.each([
    ['t="e"><f>1/0</f><v>#DIV/0!</v>', 'error in membershipEndDate'],
    ['t="e"><v>#N/A</v>', 'error in membershipEndDate'],
    ['><f>EDATE(A1,1)</f><v/>', 'error in membershipEndDate'],
    ['s="1"><f>EDATE(A1,1)</f><v>46419</v>', 'ACTIVE 2027-02-01'],
    ['t="s"><v>1</v>', 'ACTIVE 2027-02-01'],
  ])('the cell <c %s is %s', async (xml, expected) => {
    const strings = '<sst><si><t/></si><si><r><t>1 Feb</t></r><r><t>&#32;2027</t></r><rPh><t>x</t></rPh></si></sst>';
    const file = workbook({ A: [HEADER, ['Sample One', 'Basic', { xml }]] }, { 'xl/sharedStrings.xml': strings });
    expect(standing((await rowsOf(file))[0])).toBe(expected);
  });

  test('a long text that every cell shares counts for each of them', async () => {
    const sheet = [HEADER, ...Array(1100).fill([{ xml: 't="s"><v>0</v>' }])];
    const file = workbook({ A: sheet }, { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(32_000)}</t></si></sst>` });
    await expect(rowsOf(file)).rejects.toThrow('32 MB of text');
  });

  test.each(['@', '<!--@-->', '<x a="@"/>', '<x@/>'])('a sheet that is padded as in %s is read', async (padding) => {
    const file = workbook({ A: [HEADER, ['Sample One']] }, {}, padding.replace('@', ' '.repeat(10_000_000)));
    expect(await rowsOf(file)).toHaveLength(1);
  });
});

// The headers are each product's. The rows are made up.
test.each(
  Object.entries({
    'paid-member-subscriptions': [
      'ACTIVE 2027-01-22',
      'ACTIVE 2027-05-09',
      'EXPIRED 2025-08-03',
      'CANCELLED 2027-01-29',
    ],
    'restrict-content-pro': ['ACTIVE 2027-01-22', 'ACTIVE 2027-02-09', 'ACTIVE null', 'EXPIRED 2025-08-03'],
    'woocommerce-memberships': [
      'ACTIVE 2027-04-22',
      'PAUSED 2027-05-09',
      'CANCELLED 2027-08-03',
      'ACTIVE 2027-02-03 ASSUMED_END',
    ],
    helloasso: ['ACTIVE 2027-09-14 ASSUMED_END', 'ACTIVE 2027-09-14 ASSUMED_END', 'CANCELLED 2027-09-20 ASSUMED_END'],
    jverein: [
      'ACTIVE 2027-06-01 ASSUMED_END',
      'ACTIVE 2027-12-31',
      'CANCELLED 2024-12-31',
      'ACTIVE 2027-03-01 ASSUMED_END UNREAD_COLUMN',
    ],
  }),
)('the columns of %s are understood', async (product, expected) => {
  const rows = await rowsOf(readFileSync(new URL(`products/${product}.csv`, import.meta.url)));
  const doubts = (row) => causes(row).filter((cause) => cause === 'ASSUMED_END' || cause === 'UNREAD_COLUMN');
  const shown = (row) => [standing(row), ...(row.membership?.end ? doubts(row) : [])].join(' ');
  expect(rows.map(shown)).toEqual(expected);
});
