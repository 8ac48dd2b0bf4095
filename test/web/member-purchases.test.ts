import { expect, test } from 'vitest';
import { checkPage, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const now = '2027-04-01T10:00:00Z';

test('a trial is started by keyboard, and its welcome gives way to the warning when its first charge fails', async () => {
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan({ name: 'Standard', trialDays: 1 });
  const member = await gym.signUp();

  const page = await open(dues, `/membership/subscribe/${plan.id}`, { email: member.email });
  await see(page, 'Free until Apr 2, 2027. Your card is first charged that day');
  await page.getByLabel('Renew automatically').focus();
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await enterCard(page, CARDS.savesThenDeclines);
  await see(page, 'Your free trial has started');

  await press(page, '+1 day');
  await see(page, 'Your last payment failed');
  expect(await page.getByText(/trial has started|We are confirming/).count()).toBe(0);
});

test('a payment whose outcome is unknown says not to pay again, until it is known to have failed', async () => {
  const { dues, gym } = await startGym({ now, expectErrors: /no clear answer|Stripe/ });
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  const pack = await gym.plan({
    name: 'Ten classes',
    type: 'CLASS_PACK',
    classCredits: 10,
    price: 90,
    autoRenew: false,
  });

  const page = await open(dues, `/membership/subscribe/${pack.id}`, { email: member.email });
  await dues.faults({ failWith: { status: 500, times: 20 } });
  await press(page, 'Pay $90.00');
  await see(page, 'Do not pay again');
  expect(await page.getByRole('button', { name: /^Pay/ }).count()).toBe(0);

  await dues.faults({});
  await press(page, '+1 day');
  await see(page, 'The payment did not go through');

  await page.goto(`/membership/subscribe/${pack.id}`);
  await press(page, 'Pay $90.00');
  await see(page.getByRole('table', { name: 'Classes and courses' }), 'Ten classes');
  await checkPage(page, 'extras');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 9000]);
});

test('a page that cannot be read says so, and can be tried again', async () => {
  const { dues, gym } = await startGym({ settings: { locale: 'tr' } });
  const { email } = await gym.signUp();
  const page = await open(dues, '/membership/manage', { email });
  await see(page, 'Henüz üyeliğiniz yok');
  await checkPage(page, 'no-membership');

  await page.route('**/membership-plans/active', (route) => route.abort(), { times: 1 });
  await page.getByRole('link', { name: 'Planları gör' }).click();
  await see(page, 'Sunucu yanıt vermedi');
  await press(page, 'Yeniden dene');
  await see(page, 'Henüz satışta plan yok');
});
