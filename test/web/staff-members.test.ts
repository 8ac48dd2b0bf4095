import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';
import { startStripeGym } from '../use-cases/stripe-billing/stripe-gym.ts';

const open = useBrowser();
const MARKUP = '<img src=x onerror=alert(1)>';

test('an owner enrols a member, then upgrades, freezes, refunds and cancels for them', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan({ name: MARKUP, maxFreezeDays: 30 });
  const premium = await gym.plan({ name: 'Premium', price: 60, maxFreezeDays: 30 });
  const page = await open(dues, '/staff', { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');
  const submit = async (label) => {
    await press(dialog, label);
    await dialog.waitFor({ state: 'detached' });
  };

  await page.getByRole('link', { name: 'Members', exact: true }).click();
  await page.getByRole('link', { name: 'New member' }).click();
  await page.getByLabel('First name').fill('Sample');
  await page.getByLabel('Last name').fill('Walk-in');
  await page.getByLabel('Email').fill('walk-in');
  await page.getByLabel('Plan', { exact: true }).selectOption(plan.id);
  await see(page, 'Ends on Feb 28, 2027');
  await press(page, 'Add member and record $30.00');
  await see(page, 'must be an email address');
  await checkPage(page, 'staff-new-member');
  await page.getByLabel('Email').fill('walk-in@example.com');
  await page.getByRole('button', { name: 'Add member' }).dblclick();
  await page.getByRole('heading', { name: MARKUP }).waitFor();
  const { data: members } = await gym.owner.get('/members');
  expect(members).toMatchObject([{ lastName: 'Walk-in', membershipEndDate: '2027-02-28' }]);

  await press(page, 'Change plan');
  await dialog.getByLabel('Plan', { exact: true }).selectOption(premium.id);
  await see(dialog, 'Due now$30.00');
  await checkPage(page, 'staff-change-plan');
  await submit('Record $30.00');
  await page.getByRole('heading', { name: 'Premium' }).waitFor();

  await press(page, 'Freeze');
  await see(dialog, 'The paid-through date moves to Mar 30, 2027.');
  await submit('Freeze');
  await press(page, 'Resume');
  await press(page, 'Refund: Invoice 2027-000001');
  await dialog.getByLabel('Amount').fill('12,50');
  await dialog.getByLabel('Also end Premium now').check();
  await see(dialog, 'They are paid through Feb 28, 2027. Those days go too');
  await dialog.getByLabel('Also end Premium now').uncheck();
  await submit('Refund');
  await see(page, '$12.50 refunded');
  await press(page, 'More: Premium');
  await press(page, 'Cancel subscription');
  await submit('End the subscription');
  await see(page, 'Cancels at the end of the period');
  await see(page.getByRole('region', { name: 'Timeline' }), `${MARKUP} → Premium`);
  await checkPage(page, 'staff-member');
  await press(page, 'Undo the cancellation');

  await press(page, 'Renew');
  await see(dialog, 'Due now$60.00');
  await submit('Record $60.00');
  await see(page, 'Invoice 2027-000003');
  await press(page, 'Edit dates');
  await dialog.getByLabel('End date').fill('2027-04-15');
  await submit('Save');
  expect((await gym.owner.get(`/members/${members[0].id}`)).membershipEndDate).toBe('2027-04-15');
  expect(await page.locator('img').count()).toBe(0);
});

test('an owner approves a refund request, and finishes a task', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan({ name: 'Monthly' });
  const [asking, leaving] = [await gym.join(plan), await gym.join(plan)];
  const request = { subscriptionId: asking.subscriptionId, reason: 'A knee injury', refundRequested: true };
  await asking.api.post('/cancellation-requests', request);
  await leaving.act('cancel-at-period-end', { reason: 'Moving away' });
  const page = await open(dues, '/staff/inbox', { email: gym.ownerEmail, tenantId: gym.id });

  await see(page, 'A knee injury');
  await checkPage(page, 'staff-inbox');
  await press(page, 'Approve: Sample Member');
  await page.getByLabel('No refund').check();
  await see(page, 'No money goes back.');
  await page.getByLabel('In full').check();
  await see(page, '$30.00 goes back');
  await page.getByRole('button', { name: 'Approve and refund $30.00' }).dblclick();
  await see(page, 'No requests');
  expect(await asking.charges()).toMatchObject([{ amount: 3000, amountRefunded: 3000 }]);
  expect((await asking.subscription()).status).toBe('CANCELLED');

  await press(page, 'Mark as done: Sample Member');
  await see(page, 'No tasks');
  await page.getByRole('link', { name: 'Subscriptions' }).click();
  await see(page, 'Leaves on Feb 28, 2027');
  await checkPage(page, 'staff-subscriptions');
  await page.getByLabel('Status').selectOption('TRIAL');
  await see(page, 'Nothing matches');
});

test('a pack that is refunded in full ends with its money, and a balance says what it came from', async () => {
  const { dues, gym } = await startGym({ settings: { downgradeTiming: 'IMMEDIATE' } });
  const member = await gym.join(await gym.plan({ name: 'Premium', price: 60 }));
  const pack = await gym.plan({ name: 'Ten classes', type: 'CLASS_PACK', classCredits: 10, autoRenew: false });
  const { invoice } = await member.api.post('/membership-subscriptions', { membershipPlanId: pack.id });
  const basic = await gym.plan({ name: 'Basic', price: 20 });
  await member.api.post(`/members/${member.id}/membership/change-plan`, { membershipPlanId: basic.id });
  const page = await open(dues, `/staff/members/${member.id}`, { email: gym.ownerEmail, tenantId: gym.id });
  const ends = page.getByLabel('Also end Ten classes now');

  await see(page.getByRole('region', { name: 'Balance' }), 'Left from the payment of Jan 31, 2027$40.00');
  await dues.settle();
  await press(page, `Refund: Invoice ${(await gym.owner.get(`/invoices/${invoice.id}`)).documentNumber}`);
  await page.getByLabel('Amount').fill('10');
  expect(await ends.isChecked()).toBe(false);
  await page.getByLabel('Amount').fill('30');
  expect(await ends.isChecked()).toBe(true);
  await press(page.getByRole('dialog'), 'Refund');
  await page.locator('.badge.neutral', { hasText: 'Refunded' }).waitFor();
  expect((await gym.owner.get(`/members/${member.id}/entitlements`)).packs).toEqual([]);
});

test('a coach reads members and plans, and sees no control that they cannot use', async () => {
  const { dues, gym } = await startGym();
  await gym.join(await gym.plan({ name: 'Monthly' }));
  await gym.owner.post('/staff', { email: 'coach@example.com', role: 'COACH' });
  const page = await open(dues, '/staff/members', { email: 'coach@example.com', tenantId: gym.id });
  const refused = [];
  page.on('response', (response) => response.status() === 403 && refused.push(response.url()));
  const controls = () => page.locator('.staff .page :is(.button, [role=switch])').allTextContents();

  await see(page, 'Sample Member');
  await expect
    .poll(() => page.locator('.staff > nav a').allTextContents())
    .toEqual(['Members', 'Subscriptions', 'Plans']);
  expect(await controls()).toEqual([]);
  await page.getByRole('link', { name: 'Sample Member' }).click();
  await see(page, 'Next charge');
  expect(await controls()).toEqual([]);
  await page.getByRole('link', { name: 'Plans', exact: true }).click();
  await see(page, '$30.00 a month');
  expect(await controls()).toEqual([]);
  await page.goto('/staff/inbox');
  await see(page, 'This page is not for your role');
  expect(refused).toEqual([]);
});

test('an owner takes over a membership that Stripe bills', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  await gym.owner.post(`/membership-plans/${plan.id}/stripe-price`);
  const member = await gym.join(plan);
  const page = await open(dues, `/staff/members/${member.id}`, { email: gym.ownerEmail, tenantId: gym.id });

  await see(page, 'Billed byStripe');
  await press(page, `More: ${plan.name}`);
  await press(page, 'Take over billing');
  await press(page.getByRole('dialog'), 'Take over billing');
  await page.getByRole('button', { name: 'Edit dates' }).waitFor();
  expect((await member.subscription()).billedBy).toBe('DUES');
});

test('staff upgrade a member whom Stripe bills on the saved card, and take an unpaid renewal at the desk', async () => {
  const { dues, gym, plan, stripePlan, skipTo } = await startStripeGym();
  const premium = await stripePlan({ name: 'Premium', price: 60 });
  await gym.plan({ name: 'Not at Stripe' });
  const member = await gym.join(plan);
  const page = await open(dues, `/staff/members/${member.id}`, { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');

  await press(page, 'Change plan');
  await dialog.getByLabel('Plan', { exact: true }).selectOption(premium.id);
  await see(dialog, 'Due now$30.00');
  await expect.poll(() => dialog.getByRole('radio').count()).toBe(1);
  expect(await dialog.textContent()).not.toContain('Not at Stripe');
  await press(dialog, 'Charge $30.00');
  await page.getByRole('heading', { name: 'Premium', exact: true }).waitFor();

  await member.cardBehavesAs(CARDS.noFunds);
  await skipTo('2027-05-02');
  await page.reload();
  await page.getByRole('button', { name: 'Take payment', exact: true }).click();
  await see(dialog, 'Due now$60.00');
  await press(dialog, 'Record $60.00');
  await dialog.waitFor({ state: 'detached' });
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', billedBy: 'STRIPE' });
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 3000]);
});
