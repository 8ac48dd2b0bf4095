import { expect, test } from 'vitest';
import { checkPage, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { npmStart, scratchFolder } from '../support/npm-start.ts';
import { samplePng } from '../support/pictures.ts';

const open = useBrowser();
const PHONE = { width: 375, height: 800 };

const fill = (page, label, text) => page.getByLabel(label, { exact: true }).fill(text);
const follow = (page, name) => page.getByRole('link', { name }).click();

async function signIn(page, email) {
  await fill(page, 'Email', email);
  await press(page, 'Sign in');
}

// Everything here is done on a page. The test calls neither the API nor the local routes.
test("from an empty start to a stranger's paid membership, on a phone", { timeout: 240_000 }, async () => {
  const { url } = await npmStart('--empty', '--data', scratchFolder());
  const visit = (path) => open({ url }, path, { viewport: PHONE, permissions: ['clipboard-read', 'clipboard-write'] });
  async function check(page, name) {
    await checkPage(page, name);
    await page.setViewportSize(PHONE);
  }

  const operator = await visit('/');
  await operator.getByRole('button', { name: 'Operator' }).click();
  await operator.waitForURL('**/operator');
  await operator.reload();
  await see(operator, 'No clubs yet');
  await press(operator, 'New club');
  await fill(operator, 'Name', 'Sample Kulübü');
  await fill(operator, 'Owner’s email', 'owner@example.com');
  await check(operator, 'operator-new-club');
  await press(operator, 'Create the club');
  await see(operator, 'Stripe knows the account of Sample Kulübü');
  await check(operator, 'operator');

  const owner = await visit('/');
  await press(owner, 'Mail');
  await owner.getByText('Sample Kulübü is ready to set up').click();
  await follow(owner, '/staff/setup?tenant=sample-kulubu');
  await signIn(owner, 'owner@example.com');
  await see(owner, '1 of 5 steps are done');
  await check(owner, 'setup');
  await owner.getByLabel('Currency').selectOption('EUR');
  await fill(owner, 'Address', '1 Sample Street');
  await fill(owner, 'Tax rate (%)', '10');
  await press(owner, 'Save');

  await follow(owner, 'Add a logo and colour');
  const choose = (buffer) =>
    owner.locator('[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
  await choose(Buffer.from('Not a picture'));
  await see(owner, 'This file is not a PNG or JPEG');
  await choose(samplePng());
  await see(owner, 'The logo is saved');
  await fill(owner, 'Colour', '#7fffd4');
  await press(owner, 'Save');
  await see(owner, /^Saved$/);
  await owner.goBack();

  await follow(owner, 'Renews by itself every month');
  await fill(owner, 'Price', '40');
  await press(owner, 'Review');
  await press(owner, 'Create plan');
  await see(owner, '3 of 5 steps are done');
  await press(owner, 'Copy');
  await see(owner, 'The link is copied');

  const stranger = await visit(await owner.evaluate(() => navigator.clipboard.readText()));
  await see(stranger, '€40.00');
  await stranger.waitForFunction(() => document.querySelector('header img')?.naturalWidth === 64);
  // Aquamarine is too light for white text, so axe would find a button in it.
  await check(stranger, 'branded-prices');
  const button = stranger.getByRole('link', { name: 'Choose: Monthly' });
  expect(await button.evaluate((link) => getComputedStyle(link).backgroundColor)).toBe('rgb(56, 112, 93)');
  await button.click();
  await signIn(stranger, 'stranger@example.com');
  await fill(stranger, 'First name', 'Sample');
  await fill(stranger, 'Last name', 'Stranger');
  await press(stranger, 'Continue');
  await see(stranger, '€44.00');
  await press(stranger, 'Continue to payment');
  await enterCard(stranger);
  await see(stranger, /^Active$/);
  await see(stranger.getByRole('row').filter({ hasText: '€44.00' }), 'Paid');

  await owner.reload();
  await see(owner, 'you have made your first sale');
  await press(owner, 'Invite members');
  await press(owner, 'Send the invitations');
  await see(owner, 'Invited 1 member');
});
