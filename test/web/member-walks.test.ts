import { readFile } from 'node:fs/promises';
import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { checkPage, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const now = '2027-04-01T10:00:00Z';
const amounts = async (member) => (await member.payments()).map(([, amount]) => amount);

test('a visitor compares plans, signs up, uses a promo code and pays', async () => {
  const { dues, gym } = await startGym({ now, settings: { termsUrl: 'https://example.com/terms' } });
  const benefits = ['Gym floor, all hours', 'Lockers and showers'];
  await gym.plan({ name: 'Standard', family: 'standard', benefits });
  await gym.plan({ name: 'Standard yearly', family: 'standard', benefits, price: 300, durationValue: 12 });
  await gym.plan({ name: 'Plus', price: 60, trialDays: 7, classCredits: 8, maxFreezeDays: 30, benefits });
  await gym.owner.post('/membership-plans', {
    name: 'Ten classes',
    type: 'CLASS_PACK',
    classCredits: 10,
    price: 90,
    currency: 'USD',
  });
  await gym.owner.post('/promo-codes', { code: 'SPRING', percentOff: 10 });
  const email = 'visitor@example.com';

  const page = await open(dues, '/', { email, tenantId: gym.id });
  await see(page, '7-day free trial');
  await checkPage(page, 'plans');
  await page.getByLabel('Yearly', { exact: true }).check();
  await see(page, 'Saves $60.00 a year');
  await page.getByRole('link', { name: 'Choose: Standard yearly' }).click();

  await page.getByLabel('First name').fill('Sample');
  await page.getByLabel('Last name').fill('x'.repeat(101));
  await press(page, 'Türkçe');
  await press(page, 'Devam et');
  await see(page, '1 ile 100 karakter arasında olmalıdır.');
  await checkPage(page, 'sign-up');
  await press(page, 'English');
  expect(await page.getByLabel('First name').inputValue()).toBe('Sample');
  await page.getByLabel('Last name').fill('Visitor');
  await press(page, 'Continue');

  await press(page, 'Continue to payment');
  await see(page, 'This is required.');
  await page.getByLabel('I accept').check();
  await page.getByLabel('Promo code').fill('WINTER');
  await press(page, 'Apply');
  await page.locator('[name=promoCode][aria-invalid]').waitFor();
  await page.getByLabel('Promo code').fill('spring');
  await press(page, 'Continue to payment');
  await see(page, 'Apply the promo code, or clear it');
  await press(page, 'Apply');
  await see(page, '$270.00');
  await checkPage(page, 'subscribe');
  await press(page, 'Continue to payment');
  await enterCard(page);

  await see(page, 'Thank you, you are all set');
  await see(page, '366 days left');
  await see(page, '$300.00 on Apr 1, 2028');
  await see(page, 'Visa •••• 4242');
  await checkPage(page, 'manage');
  expect((await dues.local.get(`/stripe/charges?email=${email}`)).data).toMatchObject([{ amount: 27_000 }]);
});

test('an upgrade shows its proration, and is charged once despite a double click and a lost answer', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  await gym.plan({ name: 'Plus', price: 60 });
  await dues.moveTo('2027-04-11', { skip: true });

  const page = await open(dues, '/membership/plans', { email: member.email });
  await see(page.getByRole('article').filter({ hasText: 'Standard' }), 'Your plan');
  await page.getByRole('link', { name: 'Switch: Plus' }).click();
  await see(page, 'Takes effect on Apr 11, 2027');
  await see(page, '-$20.00');
  await checkPage(page, 'change-plan');

  const keys = [];
  await page.route('**/change-plan', async (route) => {
    const key = route.request().headers()['idempotency-key'];
    if (!key || keys.push(key) > 1) return route.continue();
    await route.fetch();
    await route.abort();
  });
  await page.getByRole('button', { name: 'Pay $20.00' }).dblclick();
  await see(page, 'The server did not answer');
  await press(page, 'Pay $20.00');
  await see(page, 'We received $20.00');
  await see(page, '$60.00 on May 1, 2027');
  expect(keys).toEqual([keys[0], keys[0]]);
  expect(await amounts(member)).toEqual([3000, 2000]);

  await press(page, 'Change plan');
  await page.getByLabel('New plan').selectOption({ index: 1 });
  await see(page, 'the renewal costs $30.00');
  await press(page, 'Confirm');
  await see(page, 'Your plan changes to Standard on May 1, 2027');
  await press(page, 'Keep my current plan');
  await see(page, 'Your plan stays as it is');
  expect((await member.subscription()).scheduledChange).toBeNull();
});

test('after a failed renewal, the link in the mail leads to a new card and the membership recovers', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-05-01', { skip: true });
  const [link] = /\/membership\/manage\?do=card\S*/.exec((await member.mails()).at(-1).text);

  const page = await open(dues, '/membership/manage', { email: member.email });
  await see(page, 'Your last payment failed');
  await checkPage(page, 'past-due');
  await page.goto(link);
  await press(page, 'Continue to Stripe');
  await enterCard(page, CARDS.otherGood);

  await see(page, '$30.00 on Jun 1, 2027');
  await see(page, '•••• 4444');
  expect(await amounts(member)).toEqual([3000, 3000]);
});

test('a member in debt whose card is declined again is offered Checkout', async () => {
  const { dues, gym } = await startGym({ now, settings: { retryDays: [1] } });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  await member.cardBehavesAs(CARDS.noFunds);
  for (const day of ['2027-05-01', '2027-05-02']) await dues.moveTo(day, { skip: true });

  const page = await open(dues, '/membership/manage?do=pay', { email: member.email });
  await see(page, 'Your access is stopped until you pay');
  await press(page, 'Pay $30.00');
  await see(page, 'The card was declined');
  await checkPage(page, 'declined');
  await press(page, 'Continue to payment');
  await enterCard(page, CARDS.otherGood);
  await see(page, '$30.00 on Jun 2, 2027');
});

test('a member switches off automatic renewal, and in grace renews with one click', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));

  const page = await open(dues, '/membership/manage', { email: member.email });
  await page.getByRole('switch').click();
  await see(page, 'It will not renew by itself');
  await dues.moveTo('2027-05-02', { skip: true });
  await press(page, '+1 day');
  await see(page, 'You have limited access until May 15, 2027');
  await checkPage(page, 'grace');
  await press(page, 'Renew for $30.00');
  await see(page, 'Paid. Thank you.');
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-06-03' });
});

test('a member cancels, undoes it, then asks for a refund; a plan named as markup stays text throughout', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan({ name, description: name, benefits: [name] });
  const member = await gym.join(plan);
  const page = await open(dues, '/membership/plans', { email: member.email });
  const showsAsText = async (scope = page) => {
    await see(scope, name);
    expect(await page.locator('img').count()).toBe(0);
  };
  await showsAsText();
  await page.goto(`/membership/subscribe/${plan.id}`);
  await showsAsText();

  await page.goto('/membership/manage?do=cancel');
  await showsAsText(page.getByRole('dialog'));
  await checkPage(page, 'cancel');
  await press(page, 'Confirm cancellation');
  await see(page, 'Your membership ends on May 1, 2027');
  await press(page, 'Keep my membership');
  await see(page, '$30.00 on May 1, 2027');

  await press(page, 'Cancel membership');
  await page.getByLabel('Now, and ask for a refund').check();
  await page.getByLabel('Reason').fill('Moving away');
  await press(page, 'Send request');
  await see(page, `The club has your request to cancel ${name}`);
  const [request] = (await gym.owner.get('/cancellation-requests')).data;
  expect(request).toMatchObject({ reason: 'Moving away', refundRequested: true });
  await gym.owner.post(`/cancellation-requests/${request.id}/approve`, {});
  await page.reload();
  await see(page, '$30.00 refunded');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page
      .getByRole('button', { name: /^PDF: Invoice \d{4}-\d{6}$/ })
      .last()
      .click(),
  ]);
  const { text } = await extractText(new Uint8Array(await readFile(await download.path())), { mergePages: true });
  expect(text).toContain(name);

  await press(page, 'Mail');
  await page.locator('summary').last().click();
  await showsAsText(page.getByRole('dialog'));
  await checkPage(page, 'mail');
});
