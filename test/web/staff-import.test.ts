import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';
import { membersOf, TODAY } from '../use-cases/imports/support.ts';

const open = useBrowser();

const FILE = `Person,Email,Tariff,End,Paid,Status
Sample One,one@example.com,Basic,03/04/2027,120,on the books
Sample Two,two@example.com,Basic,05/06/2026,95.50
Sample Three,not an address,Basic,07/08/2027,120`;

test('an admin maps a file, settles its dates, imports it and undoes it', async () => {
  const { dues, gym } = await startGym({ now: TODAY });
  const page = await open(dues, '/staff/import', { email: gym.ownerEmail, tenantId: gym.id });
  await page
    .getByLabel('Drop a file')
    .setInputFiles({ name: 'club.csv', mimeType: 'text/csv', buffer: Buffer.from(FILE) });
  await page.getByLabel('Person', { exact: true }).selectOption('Full name');
  await press(page, 'Day first');
  await page.getByLabel('Tariff', { exact: true }).selectOption('Plan');
  await see(page, 'Sample One · Sample Two');
  await page.getByLabel('“on the books”').selectOption('Active');
  await see(page, 'Apr 3, 2027');
  await see(page, 'The plan’s length is assumed (1 row)');
  await see(page.getByRole('table', { name: 'Problems' }), 'Line 4');
  await checkPage(page, 'staff-import-preview');

  await press(page, 'Import 2 members');
  await see(page, 'Imported 2 members.');
  await checkPage(page, 'staff-import-done');
  await gym.owner.patch(`/members/${(await membersOf(gym)).One.id}`, { phone: '555 0100' });

  await page.evaluate(() => localStorage.setItem('dues.language', 'tr'));
  await page.goto('/staff/import');
  await page.getByRole('link', { name: 'club.csv' }).click();
  await see(page, 'bir e-posta adresi değil');
  await see(page, 'Plan süresi varsayıldı');
  await press(page, 'Aktarımı geri al');
  await press(page.getByRole('dialog'), 'Aktarımı geri al');
  await see(page, '1 üye silindi');
  await see(page, 'Sample One');
  expect(Object.keys(await membersOf(gym))).toEqual(['One']);
});
