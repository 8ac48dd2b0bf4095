import { extractText, getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../../lib/model/tenant.ts';
import { invoiceDocument } from '../../../lib/rules/books/invoice-document.ts';
import { drawSheet } from '../../../lib/use-cases/invoices/pdf/draw.ts';
import { fontsFor } from '../../../lib/use-cases/invoices/pdf/fonts.ts';
import { documentSheet } from '../../../lib/use-cases/invoices/pdf/sheet.ts';
import { typeset } from '../../../lib/use-cases/invoices/pdf/typeset.ts';
import { startGym } from '../../support/dues.ts';

const open = (bytes) => getDocumentProxy(new Uint8Array(bytes));
const textOf = async (bytes) => (await extractText(await open(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');

const at = '2027-03-09T22:30:00.000Z';

function draw({ tenant: settings = {}, member = {}, invoice: fields = {} }) {
  const tenant = { ...defaultSettings, name: 'Sample Gym', ...settings };
  const invoice = {
    id: 'inv_1',
    currency: 'EUR',
    issuedAt: at,
    periodStart: '2027-03-10',
    periodEnd: '2027-04-10',
    lines: [{ kind: 'PLAN', description: 'Monthly', amount: 12000 }],
    total: 12000,
    taxIncluded: 0,
    grant: { type: 'FIRST_PERIOD', terms: { tax: { ratePercent: 20 } } },
    state: { status: 'PAID', payment: { method: 'CARD', at, amount: 12000 } },
    givenNumber: '2027-000007',
    ...fields,
  };
  const buyer = { firstName: 'Sample', lastName: 'Member', email: null, address: null, ...member };
  return drawSheet(documentSheet(invoiceDocument(invoice, buyer, buyer, { tenant }), invoice, tenant.timeZone));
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
  expect(headers.get('content-disposition')).toBe('attachment; filename="invoice-2027-000001.pdf"');
  const text = await textOf(body);
  for (const expected of [
    settings.name,
    settings.address,
    settings.taxId,
    'Sample Member',
    'Belge no 2027-000001',
    'Ödendi',
    'Sınırsız Üyelik',
    '31 Ocak 2027',
    '28 Şubat 2027',
    'Toplam ₺1.200,00',
    'Dahil vergi %20, matrah ₺1.000,00 ₺200,00',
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

test.each(['山田 たろう', '张伟 陳怡君', '김민준', 'สมชาย', 'कमल'])(
  '%s is printed with glyphs of its own',
  async (name) => {
    expect(await textOf(await draw({ member: { firstName: name } }))).toContain(name);
  },
);

test('right-to-left words run from the right, and their digits from the left', async () => {
  const fonts = await fontsFor('');
  const shown = (text) =>
    typeset(text, 100, fonts)[0]
      .runs.flatMap((run) => run.font.layout(run.text).glyphs.flatMap(({ codePoints }) => codePoints))
      .map((code) => String.fromCodePoint(code))
      .join('');
  expect(shown('אבג (דה) 12')).toBe('12 (הד) גבא');
  expect(shown('To אב גד, 5')).toBe('To 5 ,דג בא');
  expect(shown('باب ١٢')).toBe('١٢ باب');
});

test('the lines, the tax and the balance add up to the total, and it says how that was paid', async () => {
  const lines = [
    { kind: 'PLAN', description: 'Monthly', amount: 12000 },
    { kind: 'PROMO', description: 'Promo code SAMPLE', amount: -2000 },
    { kind: 'TAX', description: 'Tax (20%)', amount: 2000 },
    { kind: 'BALANCE', description: 'Paid from balance', amount: -500 },
  ];
  const state = { status: 'PAID', payment: { method: 'OFFLINE', at, amount: 11500 } };
  const desk = { method: 'CASH', reference: 'Till 2' };
  const text = await textOf(await draw({ invoice: { lines, total: 11500, state, desk } }));
  expect(text).toContain('Payment reference Till 2');
  expect(text).toContain(
    'Monthly €120.00 Promo code SAMPLE -€20.00 Subtotal €100.00 Tax 20% on €100.00 €20.00 Paid from balance -€5.00 Total €115.00 Paid in cash €115.00',
  );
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
    invoice: {
      lines: [{ description: long, amount: 16000 }, ...Array(40).fill({ description: 'Less', amount: -100 })],
    },
  });
  const { items } = await (await (await open(bytes)).getPage(1)).getTextContent();
  expect(
    Math.max(...items.filter(({ str }) => str.trim()).map(({ transform, width }) => transform[4] + width)),
  ).toBeLessThan(545);
  const text = await textOf(bytes);
  expect(text.match(/W/g)).toHaveLength(400);
  expect(text.match(/-€1\.00/g)).toHaveLength(40);
});
