import { expect, test } from 'vitest';
import { checkBothLanguages, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test('a member on a hidden plan sees what it gives, edits their details, and renews on another with a code', async () => {
  const settings = { address: '1 Sample Street\nSample Town', replyToEmail: 'desk@example.com' };
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', settings });
  const perks = { benefits: ['Gym floor'], freeEventTickets: 2, directoryListing: true, maxBookingsPerWeek: 3 };
  const held = await gym.plan({ name: 'Founder', autoRenew: false, ...perks });
  await gym.plan({ name: 'Plus', price: 50, benefits: ['Gym floor', 'Sauna'], courseAccess: 'All levels' });
  const member = await gym.join(held);
  await gym.owner.patch(`/membership-plans/${held.id}`, { isPublic: false, price: 35 });
  await gym.owner.post('/promo-codes', { code: 'STAY', percentOff: 10 });

  const page = await open(dues, '/membership/manage', { email: member.email });
  for (const words of [
    '$30.00 a month',
    '2 free event tickets',
    'Up to 3 bookings a week',
    'Write to desk@example.com',
  ])
    await see(page, words);
  await checkBothLanguages(page, 'account');

  await press(page, 'Edit details');
  await page.getByLabel('Phone').fill('+1 202 555 0100');
  await page.getByLabel('Date of birth').fill('2030-01-01');
  await press(page, 'Save');
  await page.locator('[name=dateOfBirth][aria-invalid]').waitFor();
  expect(await page.getByRole('dialog').innerText()).not.toMatch(/dateOfBirth|\d{4}-\d\d-\d\d/);
  await checkBothLanguages(page, 'details');
  await page.getByLabel('Date of birth').fill('1990-01-01');
  await press(page, 'Save');
  await see(page, 'Your details are saved.');
  expect(await member.me()).toMatchObject({ phone: '+1 202 555 0100', dateOfBirth: '1990-01-01' });

  await press(page, 'Other plan or promo code');
  await page.getByLabel('Plan to renew on').selectOption({ label: 'Plus · $50.00 a month' });
  await see(page, 'The new plan is $15.00 more a month.');
  await page.getByLabel('Promo code').fill('STAY');
  await press(page, 'Apply');
  await see(page, 'Pay $45.00');
  await checkBothLanguages(page, 'renew');
  await press(page, 'Pay $45.00');
  await see(page, 'We received $45.00. Plus is paid through Jun 1, 2027.');
});
