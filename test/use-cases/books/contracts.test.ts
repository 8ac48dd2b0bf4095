import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';
import { inHledger, journalCsv, rowsOf } from '../../support/journal.ts';

const enclosed = async (member) =>
  (await member.mails()).flatMap(({ attachments }) => attachments.map(({ filename }) => filename.slice(0, -4)));

test('fees and arrears have their documents and receipts, and the journal has them as sales', async () => {
  const { dues, gym } = await startGym({ settings: { taxRatePercent: 20 } });
  const { owner } = gym;
  const plan = await gym.plan({ name: 'Term', joiningFee: 25, commitmentPeriods: 4, earlyExitFee: 60 });
  const leaver = await gym.join(plan);
  await leaver.act('leave-early', { consent: { text: 'I agree to the fee.' } });
  await owner.post(`/invoices/${(await leaver.invoices())[0].id}/refund`, {});
  expect(await enclosed(leaver)).toEqual(['invoice-2027-000001', 'invoice-2027-000002', 'credit-note-CN-2027-000001']);
  const texts = (await leaver.mails()).map(({ text }) => text).join();
  expect(texts).toContain('Fee for leaving early: $60.00\nTax 20% on $60.00: $12.00\nTotal: $72.00');
  expect(texts).toContain('Credit note CN-2027-000001\nTerm: $30.00\nJoining fee: $25.00\nTax 20% on $55.00: $11.00');
  expect((await owner.get(`/members/${leaver.id}/consents`)).data).toMatchObject([{ amount: 72, interval: null }]);
  expect(rowsOf(await owner.get('/exports/invoices'))).toMatchObject([
    { subtotal: '60.00', taxAdded: '12.00', total: '72.00' },
    { subtotal: '55.00', taxAdded: '11.00', total: '66.00' },
  ]);

  const debtor = await gym.join(plan);
  await debtor.cardBehavesAs(CARDS.stolen);
  for (const day of ['2027-02-28', '2027-03-20', '2027-04-01', '2027-05-01']) await dues.moveTo(day, { skip: true });
  const [, march, april] = await debtor.invoices();
  await owner.post(`/invoices/${march.id}/pay`, { payment: 'OFFLINE', offlineMethod: 'TRANSFER' });
  await owner.post(`/invoices/${april.id}/pay`, { payment: 'WAIVED' });
  // The first receipt, two periods that fell due with no card to try, and the receipt for the oldest debt.
  expect(await enclosed(debtor)).toEqual([3, 5, 6, 4].map((count) => `invoice-2027-00000${count}`));

  const total = inHledger(await journalCsv(owner));
  const accounts = ['income:sales', 'income:refunds', 'liabilities:tax', 'receivables', 'transfer', 'card'];
  expect(accounts.map((account) => total(account))).toEqual([-230, 55, -35, 36, 36, 138]);
});

test("an applicant's consent has what approval may cost", async () => {
  const { gym } = await startGym();
  const plan = await gym.plan({ joiningFee: 10, requiresApproval: true });
  const { id } = await gym.join(plan, { consent: { text: 'I apply.' } });
  expect((await gym.owner.get(`/members/${id}/consents`)).data).toMatchObject([{ amount: 0, dueOnApproval: 40 }]);
});
