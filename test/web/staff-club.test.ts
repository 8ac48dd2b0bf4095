import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test('an owner sets up a promo code, a coach, an API key and the settings', async () => {
  const { dues, gym } = await startGym();
  const page = await open(dues, '/staff/promo-codes', { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');
  const goTo = (name) => page.getByRole('link', { name }).click();

  await press(page, 'New code');
  await dialog.getByLabel('Code', { exact: true }).fill('SPRING');
  await dialog.getByLabel('Percent off').fill('12,5');
  await checkPage(page, 'staff-promo-dialog');
  await press(dialog, 'Save');
  await see(page, '12.5%');
  await press(page, 'Edit: SPRING');
  await dialog.getByLabel('Can be used').uncheck();
  await press(dialog, 'Save');
  await see(page, 'Inactive');
  await checkPage(page, 'staff-promo-codes');

  await goTo('Team');
  await press(page, 'Add to the team');
  await dialog.getByLabel('Email').fill('coach@example.com');
  await press(dialog, 'Add to the team');
  await see(page.getByRole('table'), 'coach@example.com');
  await checkPage(page, 'staff-team');

  await goTo('API keys');
  await press(page, 'New key');
  await dialog.getByLabel('Name').fill('Front door');
  await press(dialog, 'Create key');
  const door = dues.withHeaders({
    authorization: `Bearer ${await page.locator('code').textContent()}`,
    'x-tenant-id': gym.id,
  });
  expect((await door.send('GET', '/members')).status).toBe(200);
  await see(page.getByRole('table'), 'Front door');
  await checkPage(page, 'staff-api-keys');
  await press(page, 'Revoke: Front door');
  await press(dialog, 'Revoke');
  await see(page, 'No API keys yet');
  expect((await door.send('GET', '/members')).status).toBe(401);

  await goTo('Settings');
  await press(page, 'Türkçe');
  await page.getByLabel('Vergi oranı').fill('8,5');
  await page.getByLabel('E-posta yanıt adresi').fill('desk');
  await press(page, 'Kademe ekle');
  await page.getByLabel('Yıl', { exact: true }).fill('2');
  await page.getByLabel('İndirim (%)').fill('5');
  await press(page, 'Kaydet');
  await see(page, 'gibi bir e-posta adresi olmalıdır');
  await checkPage(page, 'staff-settings');
  await page.getByLabel('E-posta yanıt adresi').fill('desk@example.com');
  await press(page, 'Kaydet');
  await see(page, 'Kaydedildi');
  expect(await gym.owner.get('/tenant')).toMatchObject({
    taxRatePercent: 8.5,
    replyToEmail: 'desk@example.com',
    loyaltyTiers: [{ years: 2, percent: 5 }],
  });
});
