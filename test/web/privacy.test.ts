import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test('a member downloads their data; an admin reads their consent, and erases them once they have left', async () => {
  const { dues, gym } = await startGym({ settings: { termsUrl: 'https://example.com/terms' } });
  const member = await gym.join(await gym.plan(), { consent: { text: 'I agree to pay every month.' } });
  const own = await open(dues, '/membership/manage', { email: member.email, tenantId: gym.id });
  const [download] = await Promise.all([own.waitForEvent('download'), press(own, 'Download data')]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).member.email).toBe(member.email);

  const page = await open(dues, `/staff/members/${member.id}`, { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');
  await press(page, 'Consents');
  await see(dialog, '$30.00 at once · then $30.00 on Feb 28, 2027 · monthly');
  await checkPage(page, 'staff-consents');
  await page.keyboard.press('Escape');

  await press(page, 'Erase member');
  await dialog.getByLabel('I understand').check();
  await press(dialog, 'Erase member');
  await see(dialog, 'has a live membership');
  await checkPage(page, 'staff-erase');
  await gym.owner.post(`/membership-subscriptions/${member.subscriptionId}/cancel`, {});
  await press(dialog, 'Erase member');
  await see(page, 'This person was erased on Jan 31, 2027');
  await checkPage(page, 'staff-erased');
  expect(await page.locator('#main').innerText()).not.toContain(member.email);
});
