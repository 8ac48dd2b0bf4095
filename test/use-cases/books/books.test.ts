import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { startFrom } from '../../compatibility/carry-on.ts';
import { ofEachRelease } from '../../compatibility/releases.ts';
import { CARDS, everyPage } from '../../support/drive.ts';
import { startDues, startGym } from '../../support/dues.ts';
import { inHledger, journalCsv, rowsOf } from '../../support/journal.ts';

const textOf = async (bytes) =>
  (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');
const numbersOf = async (member) => (await member.invoices()).map(({ documentNumber }) => documentNumber);
const pdf = (filename) => [{ filename, contentType: 'application/pdf' }];

test('invoices share one series, are frozen, and go with the receipt, as a credit note does with the refund', async () => {
  const settings = { invoicePrefix: 'GYM/', taxRatePercent: 8, address: '1 Sample Street' };
  const { dues, gym } = await startGym({ settings });
  const [plan, dearer] = [await gym.plan({ name: 'Monthly' }), await gym.plan({ name: 'Plus', price: 60 })];
  const [first, second] = [await gym.signUp(), await gym.signUp()];
  const { invoice: offer } = await second.api.post('/membership-subscriptions', { membershipPlanId: plan.id });
  await gym.owner.post(`/invoices/${offer.id}/void`, {});
  await first.api.patch('/me', { address: '2 Example Road' });
  await first.buy(plan);
  await second.buy(plan);
  expect([await numbersOf(first), await numbersOf(second)]).toEqual([['GYM/2027-000001'], [null, 'GYM/2027-000002']]);
  expect((await second.api.get('/invoices?abandoned=false')).data).toMatchObject([{ description: 'Monthly' }]);

  const [invoice] = await first.invoices();
  const printed = await textOf(await first.api.get(`/invoices/${invoice.id}/pdf`));
  expect(printed).toMatch(/1 Sample Street.*Sample Member 2 Example Road/);
  await gym.owner.patch('/tenant', { name: 'Renamed', address: 'Elsewhere', locale: 'tr', invoicePrefix: '' });
  await first.api.patch('/me', { lastName: 'Renamed', address: 'Elsewhere' });
  await gym.owner.post(`/invoices/${invoice.id}/refund`, { amount: 10.8 });
  await dues.settle();
  expect(await textOf(await first.api.get(`/invoices/${invoice.id}/pdf`))).toBe(printed);

  const [note] = (await first.api.get('/credit-notes')).data;
  expect(note).toMatchObject({ documentNumber: 'CN-2027-000001', invoiceId: invoice.id, total: 10.8, tax: 0.8 });
  expect(await gym.owner.get(`/credit-notes/${note.id}`)).toEqual(note);
  expect(await textOf(await first.api.get(`/credit-notes/${note.id}/pdf`))).toContain('For invoice GYM/2027-000001');
  expect((await first.mails()).map(({ attachments }) => attachments).filter(({ length }) => length)).toEqual([
    pdf('invoice-GYM-2027-000001.pdf'),
    pdf('credit-note-CN-2027-000001.pdf'),
  ]);

  await gym.owner.patch('/tenant', { locale: 'en' });
  await second.api.post(`/members/${second.id}/membership/change-plan`, { membershipPlanId: dearer.id });
  expect((await second.mails()).at(-1).text).toContain(
    'Invoice 2027-000003\nMonthly: 28 unused days: -$30.00\nPlus: 28 remaining days: $60.00\nTax 8% on $30.00: $2.40\nTotal: $32.40',
  );
  for (const invoicePrefix of ['CN-', 'rv-', '=1'])
    expect((await gym.owner.send('PATCH', '/tenant', { invoicePrefix })).status).toBe(400);
});

test('desk payments say how and by whom, and add up to the takings and the journal', async () => {
  const { dues, gym } = await startGym();
  const { owner, ownerEmail } = gym;
  const plan = await gym.plan();
  const person = { firstName: 'Sample', lastName: 'Cash', membershipPlanId: plan.id };
  const { id } = await owner.post('/members', { ...person, offlineMethod: 'CASH', reference: 'Till 2' });
  const failing = await gym.join(plan);
  await failing.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-02-28', { skip: true });
  const pay = (body) => owner.send('POST', `/invoices/${owed.id}/pay`, body);
  const owed = (await failing.invoices())[1];
  expect(await pay({ offlineMethod: 'CASH' })).toMatchObject({ status: 400 });
  const paid = await pay({ payment: 'OFFLINE', offlineMethod: 'TERMINAL' });
  expect(paid.body.invoice.documentNumber).toBe('2027-000003');
  const [cash] = (await owner.get(`/invoices?memberId=${id}`)).data;
  await owner.post(`/invoices/${cash.id}/refund`, { amount: 5 });
  await dues.settle();

  expect(await everyPage(owner, '/payments?method=CASH')).toMatchObject([
    { invoiceId: cash.id, amount: -5, documentNumber: 'CN-2027-000001', takenBy: ownerEmail },
    { memberId: id, memberName: 'Sample Cash', amount: 30, reference: 'Till 2', takenBy: ownerEmail },
  ]);
  const january = await everyPage(owner, '/payments?from=2027-01-31&to=2027-01-31');
  expect(january.map(({ method }) => method).toSorted()).toEqual(['CARD', 'CASH']);
  expect((await owner.get('/reports/takings')).data).toEqual([
    { currency: 'USD', method: 'CASH', amount: -5, count: 1 },
    { currency: 'USD', method: 'TERMINAL', amount: 30, count: 1 },
  ]);
  expect((await owner.get('/reports/takings?from=2027-01-01')).data.map(({ amount }) => amount)).toEqual([30, 25, 30]);
  expect((await owner.send('GET', '/payments?from=2027-02-02&to=2027-02-01')).status).toBe(400);

  const february = await journalCsv(owner, '&from=2027-02-01', 1);
  expect(february).toBe(await journalCsv(owner, '&from=2027-02-01'));
  expect(rowsOf(february)).toHaveLength(8);
  expect(inHledger(february)('assets:payments')).toBe(25);
});

test("where Stripe bills, an invoice has Stripe's number, and a desk payment its method", async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.owner.post(`/membership-plans/${(await gym.plan()).id}/stripe-price`, {}));
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-03-01', { skip: true });
  const body = { payment: 'OFFLINE', offlineMethod: 'TRANSFER' };
  await gym.owner.post(`/invoices/${(await member.invoices())[1].id}/pay`, body);
  const other = await gym.join(await gym.plan());

  const { client } = await dues.runtime.services.stripe();
  const { stripeSubscriptionId: subscription } = await member.subscription();
  const { data } = await client.v1.invoices.list({ subscription }, { stripeContext: gym.tenant.stripeAccountId });
  expect(await numbersOf(member)).toEqual(data.map(({ number }) => number).toReversed());
  expect(await numbersOf(other)).toEqual(['2027-000001']);
  expect(await everyPage(gym.owner, '/payments?method=TRANSFER')).toMatchObject([{ memberId: member.id, amount: 30 }]);
});

test('what 0.1.0 stored keeps its numbers and names, and is in the payments and the journal', async () => {
  const [, fixture] = ofEachRelease('stored.json').find(([version]) => version === '0.1.0');
  const { dues, owner } = await startFrom(fixture, startDues);
  const paid = await everyPage(owner, '/invoices?status=PAID');
  expect(paid.map(({ documentNumber }) => documentNumber)).toEqual(paid.map(({ number }) => String(number)));

  const printed = async () => textOf(await owner.get(`/invoices/${paid[0].id}/pdf`));
  const asIssued = await printed();
  await owner.patch(`/members/${paid[0].memberId}`, { lastName: 'Renamed' });
  await owner.patch('/tenant', { name: 'Renamed' });
  await dues.settle();
  expect(await printed()).toBe(asIssued);
  for (const { id } of paid.slice(-2))
    expect(await textOf(await owner.get(`/invoices/${id}/pdf`))).not.toContain('Renamed');

  const totalOf = (list, field) => Number(list.reduce((all, one) => all + one[field], 0).toFixed(2));
  const kept = Number((totalOf(paid, 'amountPaid') - totalOf(paid, 'amountRefunded')).toFixed(2));
  expect(totalOf(await everyPage(owner, '/payments'), 'amount')).toBe(kept);
  expect(inHledger(await journalCsv(owner))('assets:payments')).toBe(kept);
  const notes = await everyPage(owner, '/credit-notes');
  expect(notes).toMatchObject([{ total: totalOf(paid, 'amountRefunded'), invoiceNumber: '1' }]);

  const [{ id }] = (await owner.get('/membership-plans?search=Basic')).data;
  const member = await owner.post('/members', { firstName: 'Sample', lastName: 'New', membershipPlanId: id });
  await dues.settle();
  expect((await owner.get(`/invoices?memberId=${member.id}`)).data[0].documentNumber).toBe('2027-000001');
});
