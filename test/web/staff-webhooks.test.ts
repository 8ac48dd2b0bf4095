import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';
import { startReceiver } from '../support/receiver.ts';

const open = useBrowser();

test('an owner adds an endpoint, tests it, reads its answer as text, resends and deletes it', async () => {
  const { dues, gym } = await startGym();
  const receiver = await startReceiver();
  receiver.answerWith(500, `<h1>Broken</h1>${'x'.repeat(600)}`);
  const page = await open(dues, '/staff/webhooks', { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');

  await press(page, 'New endpoint');
  await dialog.getByLabel('URL').fill(receiver.url.replace('127.0.0.1', 'localhost'));
  await dialog.getByLabel('Only the ones I choose').check();
  await dialog.getByLabel('Find an event').fill('check');
  await dialog.getByLabel('CHECKED_IN').check();
  await press(dialog, 'Add endpoint');
  await see(dialog, /must be on 127.0.0.1/i);
  await checkPage(page, 'staff-webhook-dialog');
  await dialog.getByLabel('URL').fill(receiver.url);
  await press(dialog, 'Add endpoint');
  const secret = await page.locator('code').textContent();
  await see(page.getByRole('table'), '1 type of event');
  await checkPage(page, 'staff-webhooks');

  await page.getByRole('link', { name: receiver.url }).click();
  await press(page, 'Send a test event');
  await see(page.getByRole('table'), '<h1>Broken</h1>');
  await press(page, 'Türkçe');
  await checkPage(page, 'staff-webhook-deliveries');
  receiver.answerWith(200);
  await page.getByRole('button', { name: /^Yeniden gönder/ }).click();
  await see(page.getByRole('table'), 'İletildi');
  expect(new Set(receiver.verified(secret).map(({ type }) => type))).toEqual(new Set(['WEBHOOK_TEST']));

  await press(page, 'English');
  await press(page, 'More: Webhook endpoint');
  await press(page, 'Delete');
  await press(dialog, 'Delete');
  await see(page, 'No endpoints yet');
});
