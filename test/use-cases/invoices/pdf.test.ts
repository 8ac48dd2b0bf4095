import { extractText, getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../../lib/model/tenant.ts';
import { drawSheet } from '../../../lib/use-cases/invoices/pdf/draw.ts';
import { invoiceSheet } from '../../../lib/use-cases/invoices/pdf/sheet.ts';
import { startGym } from '../../support/dues.ts';

const open = (bytes) => getDocumentProxy(new Uint8Array(bytes));
const textOf = async (bytes) => (await extractText(await open(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');

const at = '2027-03-09T22:30:00.000Z';
const refund = (amount, fields = {}) => ({
  invoiceId: 'inv_1',
  amount,
  createdAt: at,
  state: { status: 'MADE' },
  ...fields,
});

function draw({ tenant = {}, member = {}, invoice = {}, refunds = [] }) {
  return drawSheet(
    invoiceSheet(
      { ...defaultSettings, name: 'Sample Gym', ...tenant },
      { firstName: 'Sample', lastName: 'Member', email: null, ...member },
      {
        id: 'inv_1',
        number: 7,
        currency: 'EUR',
        issuedAt: at,
        periodStart: '2027-03-10',
        periodEnd: '2027-04-10',
        lines: [{ description: 'Monthly', amount: 12000 }],
        total: 12000,
        taxIncluded: 0,
        amountRefunded: 0,
        state: { status: 'PAID', payment: { method: 'CARD', at, amount: 12000 } },
        ...invoice,
      },
      refunds,
    ),
  );
}

test('a member and an admin download the invoice in Turkish, and another member cannot', async () => {
  const settings = {
    name: 'Işıl Spor Kulübü',
    locale: 'tr',
    address: 'Örnek Sokağı 12, İstanbul',
    taxId: '1234567890',
    taxRatePercent: 20,
  };
  const { gym } = await startGym({ settings });
  const member = await gym.join(
    await gym.plan({ name: 'Sınırsız Üyelik', price: 1200, currency: 'TRY', taxInclusion: true }),
  );
  const path = `/invoices/${(await member.invoices())[0].id}/pdf`;

  const { headers, body } = await member.api.send('GET', path);
  expect(headers.get('content-type')).toBe('application/pdf');
  expect(headers.get('content-disposition')).toBe('attachment; filename="invoice-1.pdf"');
  const text = await textOf(body);
  for (const expected of [
    settings.name,
    settings.address,
    settings.taxId,
    'Sample Member',
    'Fatura 1',
    'Ödendi',
    'Sınırsız Üyelik',
    '31 Ocak 2027',
    '28 Şubat 2027',
    'Toplam ₺1.200,00',
    'dahil vergi ₺200,00',
  ])
    expect(text).toContain(expected);

  expect(await textOf(await gym.owner.get(path))).toBe(text);
  expect((await (await gym.signUp()).api.send('GET', path)).status).toBe(403);
  expect((await gym.owner.send('GET', '/invoices/nothing/pdf')).status).toBe(404);
});

test('accented, Greek and Cyrillic names are printed as written', async () => {
  const name = 'Çağrı Şğİ Łukasz Nguyễn Ελένη Иван';
  expect(await textOf(await draw({ member: { firstName: name.normalize('NFD') } }))).toContain(name);
});

test("dates are the tenant's, not UTC's", async () => {
  expect(await textOf(await draw({ tenant: { timeZone: 'Europe/Istanbul' } }))).toContain('Issued March 10, 2027');
});

test('a lost dispute on top of a refund leaves nothing paid, and never less', async () => {
  const text = await textOf(await draw({ invoice: { amountRefunded: 14000 }, refunds: [refund(2000), refund(12000)] }));
  expect(text).toContain('Paid after refunds €0.00');
});

test("an invoice's refunds are listed, without those that failed or belong to another", async () => {
  const refunds = [refund(2000), refund(500, { state: { status: 'FAILED' } }), refund(700, { invoiceId: 'inv_2' })];
  const text = await textOf(await draw({ invoice: { amountRefunded: 2000 }, refunds }));
  expect(text).toContain('Paid, partly refunded');
  expect(text).toContain('Paid by card €120.00 Refunded, March 9, 2027 -€20.00 Paid after refunds €100.00');
});

test('an open invoice shows what is due, and a void one does not', async () => {
  expect(await textOf(await draw({ invoice: { state: { status: 'OPEN' } } }))).toContain('Amount due €120.00');
  const voided = await textOf(await draw({ invoice: { state: { status: 'VOID', at } } }));
  expect(voided).toContain('Voided on March 9, 2027');
  expect(voided).not.toContain('Amount due');
});

test('long names wrap inside the margins, and a long list goes on to the next page', async () => {
  const long = 'W'.repeat(100);
  const bytes = await draw({
    tenant: { name: long, address: 'Line\n'.repeat(100) },
    member: { firstName: long, lastName: long },
    invoice: { lines: [{ description: long, amount: 12000 }], amountRefunded: 4000 },
    refunds: Array.from({ length: 40 }, () => refund(100)),
  });
  const { items } = await (await (await open(bytes)).getPage(1)).getTextContent();
  expect(
    Math.max(...items.filter(({ str }) => str.trim()).map(({ transform, width }) => transform[4] + width)),
  ).toBeLessThan(545);
  const text = await textOf(bytes);
  expect(text.match(/W/g)).toHaveLength(400);
  expect(text.match(/-€1\.00/g)).toHaveLength(40);
});
