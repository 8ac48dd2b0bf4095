import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test("an owner reads the day's takings, filters the payments and exports the journal", async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  const member = await gym.join(plan);
  const atDesk = { membershipPlanId: plan.id, offlineMethod: 'CASH', reference: 'Till 2' };
  await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Cash', ...atDesk });
  await gym.owner.post(`/invoices/${(await member.invoices())[0].id}/refund`, { amount: 12 });
  await dues.settle();

  const page = await open(dues, '/staff/payments', { email: gym.ownerEmail, tenantId: gym.id });
  await see(page, 'For invoice 2027-000001');
  await see(page, 'Till 2');
  const today = page.getByRole('region', { name: 'Today’s takings' });
  await expect.poll(() => today.locator('.figure').allTextContents()).toEqual(['$48.00', '$18.00', '$30.00']);
  await checkPage(page, 'payments');

  await page.getByLabel('Paid by').selectOption('TRANSFER');
  await see(page, 'No payments on these days');
  await page.getByLabel('Paid by').selectOption('CASH');
  await press(page, 'Türkçe');
  await see(page, `İşlemi yapan: ${gym.ownerEmail}`);
  await checkPage(page, 'payments-tr');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Yevmiye kayıtlarını dışa aktar')]);
  expect(await readFile(await download.path())).toEqual((await gym.owner.send('GET', '/exports/journal')).body);
});
