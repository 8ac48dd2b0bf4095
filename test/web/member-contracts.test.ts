import { expect, test } from 'vitest';
import { checkBothLanguages, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const now = '2027-04-11T10:00:00Z';
const fill = (page, label, text) => page.getByLabel(label).fill(text);

test('a contract is written in the editor, agreed to in the order, frozen, given notice and left early', {
  timeout: 240_000,
}, async () => {
  const { dues, gym } = await startGym({ now, settings: { defaultCurrency: 'USD', taxRatePercent: 10 } });
  const owner = await open(dues, '/staff/plans/new?template=monthly', { email: gym.ownerEmail });
  await owner.getByLabel('Price', { exact: true }).fill('30');
  await press(owner, 'Billing');
  await fill(owner, 'Freeze days a year', '30');
  await owner.getByLabel('Who may freeze').selectOption('SELF');
  await owner.getByText('Contract:').click();
  const terms = { 'Joining fee': '25', 'Minimum term': '6', 'Notice, in days': '30', 'Fee for leaving early': '60' };
  for (const [label, text] of Object.entries(terms)) await fill(owner, label, text);
  await owner.getByLabel('Billing day', { exact: true }).fill('31');
  await press(owner, 'Next');
  await see(owner, 'must be a whole number from 1 to 28');
  await owner.getByLabel('Billing day', { exact: true }).fill('1');
  await checkBothLanguages(owner, 'contract-editor');
  await press(owner, 'Next');
  await see(owner, 'Minimum term of 6 months');
  await press(owner, 'Create plan');
  await owner.waitForURL('**/staff/plans');

  const member = await gym.signUp();
  const page = await open(dues, '/membership/plans', { email: member.email });
  await see(page, 'Joining fee of $25.00 plus tax');
  await page.getByRole('link', { name: 'Choose: Monthly' }).click();
  const shown = ['$49.50', 'Your card is charged $33.00 on May 1, 2027', 'every period until Nov 1, 2027'];
  for (const words of shown) await see(page, words);
  await checkBothLanguages(page, 'contract-order');
  await press(page, 'Continue to payment');
  await enterCard(page);
  await see(page, 'We received $49.50');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /^Download/ }).click(),
  ]);
  const held = JSON.parse(Buffer.concat(await (await download.createReadStream()).toArray()));
  for (const words of shown) expect(held.consents[0].text).toContain(words);

  await press(page, 'Freeze membership');
  await fill(page, 'First frozen day', '2027-05-10');
  await fill(page, 'Back on', '2027-07-01');
  await see(page, 'Resume on Jun 9, 2027 or earlier');
  await fill(page, 'Back on', '2027-05-20');
  await see(page, 'Renewals go on meanwhile');
  await see(page, 'Dec 1, 2027');
  await checkBothLanguages(page, 'contract-freeze');
  await press(page, 'Confirm freeze');
  await see(page, 'will be frozen from May 10, 2027');
  await press(page, 'Withdraw the freeze');
  await see(page, 'will not be frozen');

  await page.getByRole('switch').click();
  await see(page.getByRole('dialog'), '$198.00');
  await press(page, 'Give notice');
  await see(page, 'Your membership ends on Nov 1, 2027');
  await checkBothLanguages(page, 'contract-notice');
  await press(page, 'Switch renewal back on');
  await see(page, 'Your membership carries on');

  await press(page, 'Cancel membership');
  await see(page.getByRole('dialog'), 'You still pay $198.00 until then');
  await page.getByLabel('Now, for a fee').check();
  await see(page, 'Pay $66.00');
  await checkBothLanguages(page, 'contract-leave');
  await press(page, 'Pay $66.00');
  await see(page, 'Your membership is cancelled');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([4950, 6600]);
});

test('an applicant waits with nothing charged, and as a member asks to freeze', async () => {
  const { dues, gym } = await startGym({ now });
  const plan = await gym.plan({
    name: 'Fellow',
    requiresApproval: true,
    joiningFee: 25,
    maxFreezeDays: 30,
    memberFreeze: 'REQUEST',
  });
  const member = await gym.signUp();
  const page = await open(dues, `/membership/subscribe/${plan.id}`, { email: member.email });
  await see(page, 'the first payment is at most $55.00. The next charge is then $30.00');
  await press(page, 'Send application');
  await enterCard(page);
  await see(page, 'The club has your application for Fellow');
  expect(await page.getByText(/confirming your payment|not finished/).count()).toBe(0);
  await checkBothLanguages(page, 'application');
  expect(await member.payments()).toEqual([]);

  const { data } = await gym.owner.get('/membership-subscriptions');
  await gym.owner.post(`/membership-subscriptions/${data[0].id}/approve`, {});
  await page.reload();
  await press(page, 'Ask to freeze');
  await see(page, 'are back on May 11, 2027');
  await press(page, 'Send request');
  await see(page, 'The club has your request to freeze');
});

test('links tell a committed member in arrears what leaving takes, and a new card clears the debt', async () => {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan({ name: 'Standard', commitmentPeriods: 6 }));
  await member.cardBehavesAs(CARDS.stolen);
  for (const day of ['05-11', '05-31', '06-12']) await dues.moveTo(`2027-${day}`, { skip: true });
  const linkTo = async (purpose) => (await gym.owner.post(`/members/${member.id}/links`, { purpose })).url;

  const page = await open(dues, await linkTo('CANCEL'));
  await see(page, 'ends on Oct 11, 2027. You still pay $150.00 until then.');
  await press(page, 'Confirm cancellation');
  await see(page, 'Your cancellation is confirmed');

  await page.goto(await linkTo('PAY'));
  await see(page, '$60.00');
  await press(page, 'Continue to payment');
  await enterCard(page, CARDS.otherGood);
  await see(page, 'Paid. Thank you.');
  await dues.settle();
  expect((await member.payments()).map(([day]) => day)).toEqual(['2027-04-11', '2027-06-12', '2027-06-12']);
});
