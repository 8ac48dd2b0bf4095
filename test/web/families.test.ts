import { expect, test } from 'vitest';
import { checkBothLanguages, checkPage, enterCard, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const now = '2027-04-01T10:00:00Z';
const viewport = { width: 375, height: 800 };
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
const rowsOf = (page, name) => page.getByRole('table', { name }).locator('tbody tr');

async function fillName(page, first) {
  await page.getByLabel('First name').fill(first);
  await page.getByLabel('Last name').fill('Sample');
}

test('a parent enrols two children and themselves on a phone, with one visit to Checkout', async () => {
  const { dues, gym } = await startGym({ now, settings: { familyDiscounts: [0, 10, 20] } });
  await gym.plan({ name: 'Junior', price: 40 });
  await gym.plan({ name: 'Adult', price: 60 });
  const page = await open(dues, '/membership/plans', { tenantId: gym.id, viewport });
  const checkouts = [];
  page.on('load', () => page.url().includes('/checkout/') && checkouts.push(page.url()));

  await follow(page, 'Choose: Junior');
  await page.getByLabel('Email').fill('parent@example.com');
  await press(page, 'Sign in');
  await page.getByLabel('A child, or someone else').check();
  await see(page, 'First your own details');
  await fillName(page, 'Parent');
  await press(page, 'Continue');
  await see(page, 'About them');
  await fillName(page, 'First');
  await checkPage(page, 'family-newcomer');
  await page.setViewportSize(viewport);
  await press(page, 'Add to my family');
  await see(page, 'Your order for First');
  await press(page, 'Continue to payment');
  await enterCard(page);
  await see(page, 'First’s membership');
  await see(page, 'We received $40.00');
  await page.reload();

  await follow(page, 'Whole family');
  await press(page, 'Add someone');
  await fillName(page, 'Second');
  await press(page, 'Add to my family');
  await follow(page, 'Choose a plan: Second Sample');
  await see(page, 'Plans for Second');
  await follow(page, 'Choose: Junior');
  await press(page, 'Pay $36.00');
  await follow(page, 'Whole family');
  await follow(page, 'Choose a plan: Parent Sample');
  await follow(page, 'Choose: Adult');
  await press(page, 'Pay $60.00');
  await see(page, 'We received $60.00');

  await follow(page, 'Family');
  await see(page.getByRole('table', { name: 'Next charges' }), '$32.00');
  await expect
    .poll(() => rowsOf(page, 'Next charges').allTextContents())
    .toEqual(['Parent SampleMay 1, 2027$60.00', 'First SampleMay 1, 2027$36.00', 'Second SampleMay 1, 2027$32.00']);
  await expect.poll(() => rowsOf(page, 'Invoices').count()).toBe(3);
  expect(checkouts).toHaveLength(1);
  await checkBothLanguages(page, 'family');
});

async function startFamily() {
  const { dues, gym } = await startGym({ now });
  const payer = await gym.join(await gym.plan({ name: 'Household', price: 90, seats: 2 }));
  const add = (firstName, email) =>
    payer.api.post(`/members/${payer.id}/dependants`, { firstName, lastName: 'Sample', email });
  const [teen, child] = [await add('Teen', 'teen@example.com'), await add('Child')];
  const hidden = await gym.plan({ name: 'Squad' });
  await payer.buy(hidden, { memberId: teen.id });
  await gym.owner.patch(`/membership-plans/${hidden.id}`, { isPublic: false });
  return { dues, gym, payer, teen, child };
}

test('a payer seats one child and mends the card for another, who can only look and cancel', async () => {
  const { dues, gym, payer, teen, child } = await startFamily();
  await payer.cardBehavesAs(CARDS.stolen);
  await dues.moveTo('2027-05-01', { skip: true });

  const own = await open(dues, '/membership/manage?do=pay', { email: teen.email, tenantId: gym.id });
  await see(own, '$30.00 is unpaid. Ask your payer');
  await expect
    .poll(() => own.getByRole('main').getByRole('button').allTextContents())
    .toEqual(['Cancel membership', 'Replace the pass', 'PDF', 'PDF', 'Edit details', 'Download data']);
  await checkPage(own, 'family-dependant');

  const page = await open(dues, '/', { email: payer.email, tenantId: gym.id });
  await see(page, '$120.00 is overdue');
  await press(page, 'Give a seat: Child Sample');
  await see(page, '1 of 2 taken');
  await checkPage(page, 'family-owing');
  await press(page, 'Change card');
  await enterCard(page, CARDS.otherGood);
  await see(page, 'Mastercard •••• 4444');
  await page.getByText('is overdue').waitFor({ state: 'detached' });
  await press(page, 'Edit details: Child Sample');
  await page.getByLabel('Phone').fill('+1 202 555 0100');
  await press(page, 'Save');
  await see(page, 'The details are saved');
  expect((await gym.owner.get(`/members/${child.id}`)).phone).toBe('+1 202 555 0100');

  await dues.moveTo('2027-05-02', { skip: true });
  await page.goto(`/membership/manage?do=renew&for=${teen.id}`);
  await press(page, 'Pay $30.00');
  await see(page, 'Squad is paid through Jul 1, 2027');
  await checkPage(page, 'family-for-dependant');
  await gym.owner.patch(`/members/${teen.id}`, { payerId: null });
  await page.goto(`/membership/manage?do=cancel&for=${teen.id}`);
  await see(page, 'You do not pay for this person');
});

test("staff add a dependant, seat them, charge the payer's card and move someone out", async () => {
  const { dues, gym, payer, teen } = await startFamily();
  const page = await open(dues, '/staff/settings', { email: gym.ownerEmail, tenantId: gym.id });
  await press(page, 'Add a rank');
  await page.getByLabel('Membership 2 and beyond').fill('10');
  await press(page, 'Save');
  await see(page, 'Saved');

  await page.goto(`/staff/members/${payer.id}`);
  await follow(page, 'Add a new dependant');
  await fillName(page, 'Third');
  await press(page, 'Add member');
  await see(page, 'Joined a family');
  await page.getByRole('table', { name: 'Family' }).getByRole('link', { name: 'Sample Member' }).click();
  await press(page, 'Give a seat');
  await page.getByLabel('Who takes the seat').fill('Third');
  await press(page, 'Third Sample');
  await press(page.getByRole('dialog'), 'Give a seat');
  await see(page, '1 of 2 taken');
  await checkBothLanguages(page, 'staff-family');
  await press(page, 'Take out of the family: Third Sample');
  await see(page, 'Leaving frees it');
  await press(page.getByRole('dialog'), 'Take out of the family');
  await see(page, '0 of 2 taken');

  await page.goto(`/staff/members/${teen.id}`);
  await page.getByRole('button', { name: /^Renew/ }).click();
  await page.getByLabel('Charge Sample Member’s saved card').check();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /\$27\.00/ })
    .click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await payer.payments()).at(-1)).toEqual(['2027-04-01', 2700]);
});

test('a failed debit: no page speaks of a card, a seat stays a seat, and a link is for the payer', async () => {
  const { dues, gym } = await startGym({ now, settings: { paymentMethods: ['card', 'us_bank_account'] } });
  const payer = await gym.signUp();
  const add = (firstName, email) =>
    payer.api.post(`/members/${payer.id}/dependants`, { firstName, lastName: 'Sample', email });
  const [teen, child] = [await add('Teen', 'teen@example.com'), await add('Child')];
  const [household, squad] = [await gym.plan({ name: 'Household', seats: 2 }), await gym.plan()];
  const { checkoutUrl, subscription } = await payer.api.post('/membership-subscriptions', {
    membershipPlanId: household.id,
  });
  await fetch(checkoutUrl, { method: 'POST', body: new URLSearchParams({ bank: '000111111113' }), redirect: 'manual' });
  await dues.settle();
  await payer.api.post(`/membership-subscriptions/${subscription.id}/seats`, { memberId: child.id });
  await payer.buy(squad, { memberId: teen.id });
  await dues.moveTo('2027-04-07', { skip: true });
  await dues.moveTo('2027-04-20', { skip: true });
  const hasNoCard = async (page) =>
    expect((await page.getByRole('main').innerText()).replace(/or a card/g, '')).not.toMatch(/\bcard\b/i);

  const page = await open(dues, '/membership/family', { email: payer.email, tenantId: gym.id, viewport });
  await see(page, 'A seat on Household');
  await hasNoCard(page);
  await page.goto(`/membership/manage?for=${child.id}`);
  await see(page, 'which is none just now');
  await hasNoCard(page);
  await page.goto(`/membership/subscribe/${squad.id}?for=${child.id}`);
  await see(page, 'Child has a seat on Household');
  await page.goto('/membership/manage?do=cancel');
  await see(page, 'This also applies to the person who has a seat on it');

  const own = await open(dues, '/membership/manage', { email: teen.email, tenantId: gym.id });
  await see(own, 'Your payer’s direct debit did not go through');
  await hasNoCard(own);

  const desk = await open(dues, `/staff/members/${teen.id}`, { email: gym.ownerEmail, tenantId: gym.id });
  await see(desk, 'Bank account ending');
  await hasNoCard(desk);
  await press(desk, 'Link to pay');
  await see(desk, 'It is for Sample Member');
  await see(desk, `Send it to ${payer.email}`);
  await page.goto(await desk.getByRole('dialog').locator('code').innerText());
  await see(page, 'Pay for Teen’s membership');
});
