import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const MARKUP = '<img src=x onerror=alert(1)>';

test('an owner creates, edits, archives, restores and duplicates a plan whose name is markup', async () => {
  const { dues, gym } = await startGym({ settings: { defaultCurrency: 'USD', taxRatePercent: 20 } });
  await gym.plan({ name: 'Monthly' });
  const page = await open(dues, '/staff/plans', { email: gym.ownerEmail, tenantId: gym.id });
  const field = (label) => page.getByLabel(label, { exact: true });
  const stored = async () => (await gym.owner.get('/membership-plans?search=img')).data[0];

  await page.getByRole('link', { name: 'New plan' }).click();
  await field('Name').fill('monthly');
  await checkPage(page, 'staff-wizard-basics');
  await press(page, 'Next');
  await field('Price').fill('119,94');
  await field('The price includes tax').check();
  await see(page, 'Before tax$99.95Tax$19.99The member pays$119.94');
  await field('Length of a period').fill('25');
  await press(page, 'Next');
  await see(page, 'must be a whole number from 1 to 24');
  await checkPage(page, 'staff-wizard-price');
  await field('Length of a period').fill('3');
  await press(page, 'Next');

  await press(page, 'Add a benefit');
  await page.keyboard.type('Sauna\nPool\nTowels');
  await page.getByRole('button', { name: 'Move up: Towels' }).focus();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await page.locator('.grip').nth(2).dragTo(page.locator('.grip').nth(1));
  await checkPage(page, 'staff-wizard-benefits');
  await press(page, 'Next');

  await checkPage(page, 'staff-wizard-billing');
  await press(page, 'Next');

  // Only the server knows that the name is taken. Its refusal leads back to the field, and the rest is kept.
  await press(page, 'Create plan');
  await see(page, 'A plan with this name already exists');
  await field('Name').fill(MARKUP);
  await press(page, 'Review');
  await see(page, MARKUP);
  await checkPage(page, 'staff-wizard-review');
  await press(page, 'Create plan');
  await see(page.getByRole('table'), MARKUP);
  const plan = await stored();
  expect(plan).toMatchObject({
    price: 119.94,
    taxInclusion: true,
    durationValue: 3,
    benefits: ['Towels', 'Pool', 'Sauna'],
  });

  await gym.join(plan);
  await page.getByRole('link', { name: `Edit: ${MARKUP}` }).click();
  await see(page, 'This affects 1 active member');
  await gym.owner.patch(`/membership-plans/${plan.id}`, { description: 'Set by a colleague' });
  await press(page, 'Price');
  await field('Price').fill('130');
  await press(page, 'Review');
  await see(page, '1 member will pay the new price');
  await checkPage(page, 'staff-plan-edit');
  await press(page, 'Save changes');
  await see(page.getByRole('table'), '$130.00');
  expect(await stored()).toMatchObject({ price: 130, description: 'Set by a colleague' });
  await checkPage(page, 'staff-plans');

  await press(page, `Archive: ${MARKUP}`);
  await see(page.getByRole('dialog'), 'This affects 1 active member');
  await checkPage(page, 'staff-plan-archive');
  await press(page, 'Archive');
  await see(page, 'The plan is archived');
  expect((await stored()).status).toBe('ARCHIVED');
  await page.getByLabel('Status').selectOption('ARCHIVED');
  await press(page, `Restore: ${MARKUP}`);
  await see(page, 'Nothing matches');
  await page.getByLabel('Status').selectOption('ACTIVE');
  await press(page, `Duplicate: ${MARKUP}`);
  await see(page, `${MARKUP} (Copy)`);
  expect(await page.locator('img').count()).toBe(0);
});

test('the editor takes a Stripe price and open fields, warns, and asks before an edit is lost; a coach reads', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan({ name: 'Gold', autoRenew: false, discountPrice: 25, courseAccess: ['Basics'] });
  const donor = await gym.owner.post(`/membership-plans/${(await gym.plan()).id}/stripe-price`, {});
  await gym.owner.patch(`/membership-plans/${donor.id}`, { stripePriceId: null });
  await gym.owner.post('/staff', { email: 'coach@example.com', role: 'COACH' });
  const page = await open(dues, '/staff/plans', { email: gym.ownerEmail, tenantId: gym.id });
  const field = (label) => page.getByLabel(label, { exact: true });

  await page.getByRole('link', { name: 'Edit: Gold' }).click();
  await press(page, 'Benefits');
  await field('Access to resources').check();
  await field('Access to resources: levels (optional)').fill('Library\nTemplates');
  await page.getByText('Features for other systems').click();
  await field('Features').fill('{"sauna": true}');
  for (const leave of [() => page.goBack(), () => page.getByRole('link', { name: 'Sample Gym' }).click()]) {
    await leave();
    await press(page, 'Keep editing');
  }
  await press(page, 'Archive: Gold');
  await press(page, 'Archive');
  await press(page, 'Restore: Gold');
  await see(page, 'The plan is on sale again');

  await press(page, 'Billing');
  await field('Free trial, in days').fill('7');
  await see(page, 'nobody is charged when the trial ends');
  await page.getByText('Stripe Billing', { exact: true }).click();
  await field('Stripe price').fill(donor.stripePriceId);
  await press(page, 'Review');
  await see(page, 'Stripe bills this plan');
  await see(page.getByRole('article'), '$30.00 a month');
  await press(page, 'Save changes');
  await see(page.getByRole('table'), 'Billed by Stripe');
  expect(await gym.owner.get(`/membership-plans/${plan.id}`)).toMatchObject({
    status: 'ACTIVE',
    stripePriceId: donor.stripePriceId,
    resourceAccess: ['Library', 'Templates'],
    courseAccess: ['Basics'],
    directoryListing: null,
    features: { sauna: true },
  });

  await page.getByRole('link', { name: 'Edit: Gold' }).click();
  await field('Name').fill('Lost');
  await page.getByRole('link', { name: 'Sample Gym' }).click();
  await press(page, 'Discard changes');
  await page.getByRole('heading', { name: 'Set up your club' }).waitFor();

  const coach = await open(dues, '/staff/plans', { email: 'coach@example.com', tenantId: gym.id });
  await coach.getByRole('link', { name: 'Gold' }).click();
  await see(coach, 'Access to resources: Library, Templates');
  expect(await coach.locator('.page :is(button, input)').count()).toBe(0);
  await checkPage(coach, 'staff-plan-read');
});
