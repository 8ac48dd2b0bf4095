import { expect, test } from 'vitest';
import { checkBothLanguages, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

async function enterBank(page, iban) {
  await page.getByLabel('Test IBAN or account number').fill(iban);
  await press(page, 'Use this bank account');
  await page.locator('#main').waitFor();
}

test('a club turns on SEPA, and a member whose debit fails is asked for new details', {
  timeout: 180_000,
}, async () => {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  await gym.plan({ name: 'Monthly', currency: 'EUR' });
  const owner = await open(dues, '/staff/settings', { email: gym.ownerEmail });
  await owner.getByLabel('SEPA (EUR)').check();
  await press(owner, 'Save');
  await expect.poll(async () => (await gym.owner.get('/tenant')).paymentMethods).toEqual(['card', 'sepa_debit']);

  const member = await gym.signUp();
  const page = await open(dues, '/membership/plans', { email: member.email });
  await page.getByRole('link', { name: 'Choose: Monthly' }).click();
  await press(page, 'Continue to payment');
  await enterBank(page, 'DE62370400440532013001');
  for (const words of ['Your payment of €30.00 is on its way', 'Bank account ending 3001']) await see(page, words);

  await dues.moveTo('2027-04-07', { skip: true });
  await page.reload();
  for (const words of ['Your direct debit did not go through', 'Pay with new details']) await see(page, words);
  await checkBothLanguages(page, 'debit-failed');
  const pack = await gym.plan({ type: 'CLASS_PACK', currency: 'EUR', classCredits: 5, autoRenew: false });
  await page.goto(`/membership/subscribe/${pack.id}`);
  await see(page, 'Pay that invoice first');
  await checkBothLanguages(page, 'debit-owed-first');
  await page.getByRole('link', { name: 'Pay now' }).click();
  await press(page, 'Continue to payment');
  await enterBank(page, 'DE89370400440532013000');
  await see(page, 'Bank account ending 3000');
  await owner.goto(`/staff/members/${member.id}`);
  for (const words of ['On its way', 'Direct debit failed']) await see(owner, words);
  await checkBothLanguages(owner, 'debit-staff');
});
