import { describe, expect, test } from 'vitest';
import { causes, rowOf, rowsOf, standing, terms } from './reading.ts';
import { workbook } from './support.ts';

// Lists that a club keeps by hand, which say things in formats, headings and names as well as in columns.

const doubted = ({ warnings }) => warnings.map(({ field }) => field);

describe('contracts', () => {
  test.each([
    [{ 'Contract end': '2027-06-14' }, 'ACTIVE 2027-06-14', ['membershipEndDate']],
    [{ 'Paid until': '2027-06-14' }, 'ACTIVE 2027-06-14', []],
    [{ 'Contract end': '2027-06-14', 'Next payment': '2027-01-15' }, 'ACTIVE 2027-01-15', ['membershipEndDate']],
    [{ 'Contract end': '2026-06-14', 'Next payment': '2027-01-15' }, 'ACTIVE 2027-01-15', ['membershipEndDate']],
    [{ Expires: '2026-06-14', 'Next payment': '2027-01-15' }, 'EXPIRED 2026-06-14', ['membershipEndDate']],
    [{ Expires: '2027-01-14', 'Next payment': '2027-01-15' }, 'ACTIVE 2027-01-14', []],
    [{ End: '2027-02-01', 'Notice period (months)': 3 }, 'ACTIVE 2027-02-01', ['noticeDays']],
    [{ End: '2027-02-01', Mindestlaufzeit: '24 Monate' }, 'ACTIVE 2027-02-01', ['commitmentEnd']],
    [{ End: '2027-02-01', 'Cancellation fee': '$100' }, 'ACTIVE 2027-02-01', ['earlyExitFee']],
    [{ End: '2027-02-01', 'Cancellation fee': 0 }, 'ACTIVE 2027-02-01', []],
  ])('paid monthly, %j is %s', async (cells, expected, fields) => {
    const row = await rowOf({ Plan: 'Basic', 'Monthly fee': 30, Start: '2025-06-15', ...cells });
    expect([standing(row), doubted(row)]).toEqual([expected, fields]);
  });

  test('a period that is paid ahead on another row is not dropped in silence', async () => {
    const [now] = await rowsOf('Name,Plan,Start,End\nA B,Full,2026-02-01,2027-01-31\nA B,Full,2027-02-01,2028-01-31');
    expect(doubted(now)).toContain('membershipEndDate');
  });
});

test.each([
  'Twice weekly',
  '3 days a week',
  '2x wöchentlich',
  'Under 2 years',
  'Swim 6-18 months',
  'Annual (paid monthly)',
])('the name %s does not settle a length', async (Plan) => {
  const row = await rowOf({ Plan, Fee: 60, End: '2027-06-15' });
  expect([row.plan.duration, causes(row)]).toEqual([{ type: 'MONTHS', value: 12 }, ['ASSUMED_LENGTH']]);
});

test.each([
  [{ Fee: '250 kr' }, ['currency']],
  [{ Fee: '250 kr', Currency: 'NOK' }, []],
  [{ Plan: 'Annual (paid monthly)' }, ['planName']],
  [{ Réglé: 'non' }, ['subscriptionStatus']],
  [{ Name: 'Sample One (deceased)' }, ['subscriptionStatus']],
  [{ Notes: 'Resigned' }, ['subscriptionStatus']],
  [{ Name: 'Sample (Sam) One', Notes: 'Left handed' }, []],
])('%j puts %j in doubt', async (cells, fields) =>
  expect(doubted(await rowOf({ Plan: 'New', Fee: 60, Start: '2026-06-15', End: '2027-06-15', ...cells }))).toEqual(
    fields,
  ),
);

test('headings and footnotes are nobody, and a heading’s status puts the rows under it in doubt', async () => {
  const member = (name) => `Sample ${name},Basic,30,2027-02-01`;
  const lines = ['Name,Plan,Fee,End', member('One'), 'FORMER MEMBERS', member('Two'), 'Juniors', member('Three')];
  const rows = await rowsOf([...lines, '3 members', 'Last updated 3 Jan 2027', 'Sample Four'].join('\n'));
  const nobody = 'NOT_A_MEMBER';
  expect(rows.map((row) => causes(row).join())).toEqual(['', nobody, 'ASSUMED_STATUS', nobody, '', nobody, nobody, '']);
});

test('an unread column is warned of where it names a payer, and not a way of paying', async () => {
  const payers = ['Self', 'Sample N0', 'n0@example.com', 'm0', 'Bank Transfer', 'm5'];
  const lines = payers.map((payer, n) => `m${n},Sample N${n},n${n}@example.com,Basic,30,2027-02-01,${payer}`);
  const rows = await rowsOf(['Id,Name,Email,Plan,Fee,End,Paid by', ...lines].join('\n'));
  expect(rows.map((row) => doubted(row).join())).toEqual(['', 'payerId', 'payerId', 'payerId', '', '']);
});

test.each([
  ['Nom', 'LE TEST Exemple Deux', 'Exemple Deux|LE TEST'],
  ['Nom Prénom', 'Essai Exemple', 'Exemple|Essai'],
  ['Name', 'ACME Samples', 'ACME|Samples'],
  ['Name', 'Test, Jr., Sample', 'Sample|Test, Jr.'],
  ['Name', 'Sample Test, Jr.', 'Sample|Test, Jr.'],
  ['Name', 'Sample Test (head coach)', 'Sample|Test (head coach)'],
])('under %s, %s is %s', async (title, name, expected) => {
  const [{ profile }] = await rowsOf(JSON.stringify([{ [title]: name }]));
  expect(`${profile.firstName}|${profile.lastName}`).toBe(expected);
});

describe('workbooks', () => {
  test.each([
    ['Fee', '[$€-407] #,##0.00', 'EUR'],
    ['Fee', '&quot;£&quot;#,##0.00;[Red]\\-&quot;£&quot;#,##0.00', 'GBP'],
    ['Fee', '#,##0.00\\ &quot;CHF&quot;', 'CHF'],
    ['Fee', '_-* #,##0.00\\ _€_-', 'USD'],
    ['Fee (GBP)', '&quot;$&quot;0.00', 'GBP'],
  ])('%s in the format %s is in %s', async (title, code, currency) => {
    const styles = `<styleSheet><numFmt numFmtId="164" formatCode="${code}"/><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`;
    const file = workbook(
      {
        A: [
          ['Name', 'Plan', title],
          ['Sample One', 'New', 12.5],
        ],
      },
      { 'xl/styles.xml': styles },
    );
    expect(terms((await rowsOf(file))[0])).toBe(`New, 12 MONTHS, 1250 ${currency}`);
  });

  test.each([44_957, { xml: 's="1"><v>44957</v>' }])('in the 1904 system, %j is a day in 2027', async (end) => {
    const book = '<workbook><workbookPr date1904="1"/><sheet name="A" r:id="s0"/></workbook>';
    const file = workbook(
      {
        A: [
          ['Name', 'Plan', 'End'],
          ['Sample One', 'Basic', end],
        ],
      },
      { 'xl/workbook.xml': book },
    );
    expect(standing((await rowsOf(file))[0])).toBe('ACTIVE 2027-02-01');
  });

  test('a second sheet that is laid out like the first is asked about, and a price list is not', async () => {
    const sheet = (title) => [
      [title, 'Plan', 'Fee'],
      ['Sample One', 'Basic', 30],
    ];
    await expect(rowsOf(workbook({ A: sheet('Name'), B: sheet('Child') }))).rejects.toThrow('Several sheets');
    expect(
      await rowsOf(
        workbook({
          A: sheet('Name'),
          B: [
            ['Plan', 'Fee'],
            ['Basic', 30],
          ],
        }),
      ),
    ).toHaveLength(1);
  });
});
