import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test('an owner reads the dashboard, narrows its dates and exports the members as one file', async () => {
  const { dues, gym } = await startGym();
  const monthly = await gym.plan({ name: 'Monthly' });
  const member = await gym.join(monthly);
  await gym.join(await gym.plan({ name: 'Yearly', price: 240, durationValue: 12 }));
  await gym.join(await gym.plan({ name: 'Tokyo', price: 5000, currency: 'JPY' }));
  await gym.signUp();
  await dues.moveTo('2027-02-28', { skip: true });
  await gym.owner.post(`/invoices/${(await member.invoices())[0].id}/refund`, { amount: 12, reason: 'Goodwill' });
  await dues.settle();

  const page = await open(dues, '/staff/dashboard', { email: gym.ownerEmail, tenantId: gym.id });
  const dollars = page.getByRole('region', { name: 'Money in USD' });
  await dollars.getByRole('img', { name: /highest in January 2027: \$270\.00/ }).waitFor();
  await expect.poll(() => dollars.locator('.figure').allTextContents()).toEqual(['$50.00', '$300.00', '$12.00']);
  const thisMonth = page.getByRole('region', { name: 'This month so far' });
  await see(thisMonth, 'Revenue$30.00▲ Last month: $0.00');
  await page.getByRole('link', { name: 'Active: 3' }).waitFor();
  await page.getByRole('img', { name: 'Memberships by month: 0 at the start, 3 at the end.' }).waitFor();
  await see(page, '3 of 4 sign-ups joined');
  await checkPage(page, 'dashboard');

  await press(page, 'Last month');
  await dollars.getByRole('link', { name: 'Revenue: $270.00' }).waitFor();
  for (const preset of ['This year', 'This month', '12 months']) await press(page, preset);
  expect(await page.getByLabel('From').inputValue()).toBe('2026-03-01');
  await page.getByLabel('From').fill('2027-03-01');
  await see(page, 'Choose a day that is not after the last.');
  await page.getByLabel('From').fill('2027-02-01');
  await dollars.getByRole('img', { name: /highest in February 2027: \$30\.00/ }).waitFor();
  await dollars.getByText('Show as a table').click();
  await dollars.getByRole('row', { name: /February 2027.*\$30\.00.*\$12\.00/ }).waitFor();

  await press(page, 'Türkçe');
  await see(page, 'Aylık yinelenen gelir');
  await checkPage(page, 'dashboard-tr');

  await page.route(/exports\/members/, (route) => {
    const url = new URL(route.request().url());
    url.searchParams.set('limit', '3');
    return route.continue({ url: url.href });
  });
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Üyeleri dışa aktar')]);
  expect(download.suggestedFilename()).toBe('members-2027-02-28.csv');
  expect(await readFile(await download.path())).toEqual((await gym.owner.send('GET', '/exports/members')).body);
});
