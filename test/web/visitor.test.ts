import { expect, test } from 'vitest';
import { checkBothLanguages, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const now = '2027-04-01T10:00:00Z';

test('a plan and a code chosen before sign-in outlast it, and a return from Checkout', async () => {
  const { dues, gym } = await startGym({ now, settings: { taxRatePercent: 8 } });
  await gym.plan({ name: 'Standard', benefits: ['Gym floor'], freeEventTickets: 2, resourceAccess: ['Library'] });
  await gym.plan({ name: 'Plus', price: 60, trialDays: 7, features: { saunaAccess: true, guests: 2, towels: false } });
  await gym.owner.post('/promo-codes', { code: 'SPRING', percentOff: 50, maxPerMember: 1 });

  const page = await open(dues, '/membership/plans?promo=SPRING', { tenantId: gym.id });
  await see(page, 'Join Sample Gym');
  await see(page, 'Sauna access');
  await checkBothLanguages(page, 'public');
  await page.getByRole('link', { name: 'Choose: Standard' }).click();
  await see(page, 'Continue with Standard');
  await checkBothLanguages(page, 'public-sign-in');
  await page.getByLabel('Email').fill('stranger@example.com');
  await press(page, 'Sign in');
  await page.getByLabel('First name').fill('Sample');
  await page.getByLabel('Last name').fill('Stranger');
  await press(page, 'Continue');

  await see(page, '$16.20');
  await see(page, 'Your card is charged $32.40 on May 1, 2027, and it renews every month until you cancel.');
  expect(await page.getByText('terms').count()).toBe(0);
  await checkBothLanguages(page, 'order');
  await press(page, 'Continue to payment');
  await page.getByLabel('Test card number').waitFor();
  await page.getByRole('link').click();
  await see(page, '$16.20');
  await press(page, 'Continue to payment');
  await enterCard(page);
  await see(page, 'We received $16.20. Standard is paid through May 1, 2027.');
  await expect.poll(() => page.getByRole('table', { name: 'Invoices' }).getByRole('row').count()).toBe(2);
});

test('a club that takes no cards says so before anyone signs in, and an unknown one is named as such', async () => {
  const { dues, gym } = await startGym({ settings: { stripeAccountId: null } });
  await gym.plan({ name: 'Standard' });
  await gym.plan({ name: 'Friend', price: 0 });
  const page = await open(dues, '/', { tenantId: gym.id });
  await see(page, 'does not take cards online yet');
  await expect.poll(() => page.getByRole('link', { name: /^Choose/ }).count()).toBe(1);
  await checkBothLanguages(page, 'public-no-cards');
  await page.getByRole('link', { name: 'Already a member?' }).click();
  await page.reload();
  await page.getByLabel('Email').waitFor();
  await page.goto('/membership/plans?tenant=no-such-club');
  await see(page, 'We cannot find this club');
  await checkBothLanguages(page, 'public-unknown');
});

test('links pay and cancel with nobody signed in, and say so when they are used or altered', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-05-01', { skip: true });
  const linkTo = async (purpose) => (await gym.owner.post(`/members/${member.id}/links`, { purpose })).url;

  const pay = await linkTo('PAY');
  const page = await open(dues, pay);
  await see(page, 'Pay $30.00');
  await checkBothLanguages(page, 'link-pay');
  await page.getByLabel('Another card').check();
  await press(page, 'Continue to payment');
  await enterCard(page, CARDS.otherGood);
  await see(page, 'Paid. Thank you.');
  await see(page, '$30.00 on Jun 1, 2027');
  await checkBothLanguages(page, 'link-paid');
  await page.goto(pay);
  await see(page, 'This link has already been used');
  await page.goto(pay.slice(0, -1));
  await see(page, 'This link no longer works');
  await checkBothLanguages(page, 'link-gone');

  await page.goto(await linkTo('CANCEL'));
  await see(page, 'your membership ends on Jun 1, 2027');
  await checkBothLanguages(page, 'link-cancel');
  await press(page, 'Confirm cancellation');
  await see(page, 'Your cancellation is confirmed');
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', cancelAtPeriodEnd: true });
});
