import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const IBAN = { good: 'DE89370400440532013000', fails: 'DE62370400440532013001', noFunds: 'DE65370400440002222227' };
const ACH = '000123456789';

async function debitingGym({ currency = 'EUR', ...options } = {}) {
  const settings = { paymentMethods: ['card', 'sepa_debit', 'us_bank_account'] };
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', settings, ...options });
  const plan = await gym.plan({ currency });
  async function submit(url, fields) {
    const { status } = await fetch(url, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });
    await dues.settle();
    return status;
  }
  async function join(fields, bought = plan) {
    const member = await gym.signUp();
    const { checkoutUrl, subscription } = await member.api.post('/membership-subscriptions', {
      membershipPlanId: bought.id,
    });
    await submit(checkoutUrl, fields);
    return Object.assign(member, { subscriptionId: subscription.id, checkoutUrl });
  }
  return { dues, gym, plan, submit, join };
}

const standing = async (member) => member.subscription().then(({ status, access }) => [status, access]);
const debits = async (member) => (await member.invoices()).map(({ status, debit }) => `${status} ${debit}`);
const lastMail = async (member) => (await member.mails()).at(-1).text;

test('a debit gives access at once and is revenue when it clears; returned months later, it is owed again', async () => {
  const { dues, gym, join, submit } = await debitingGym();
  const member = await join({ bank: IBAN.good });
  const revenue = async () => (await gym.owner.get('/reports/summary?from=2027-04-01&to=2027-12-31')).currencies[0];
  expect((await member.me()).paymentMethod).toEqual({ brand: 'sepa_debit', last4: '3000' });
  expect([await standing(member), await debits(member)]).toEqual([['ACTIVE', 'FULL'], ['PAID ON_ITS_WAY']]);
  expect([(await member.charges())[0].status, (await revenue())?.revenue ?? 0]).toEqual(['pending', 0]);
  expect(await lastMail(member)).toContain('on its way');

  await dues.moveTo('2027-04-07', { skip: true });
  expect([await debits(member), (await revenue()).revenue]).toEqual([['PAID CLEARED'], 30]);
  await dues.moveTo('2027-04-25', { skip: true });
  expect(await lastMail(member)).toContain('bank account ending 3000');
  for (const day of ['2027-05-01', '2027-06-01', '2027-06-10']) await dues.moveTo(day, { skip: true });

  await dues.local.post('/stripe/dispute', { chargeId: (await member.charges())[0].id, outcome: 'lost' });
  await dues.settle();
  await dues.local.post('/reconcile', {});
  expect([await standing(member), (await debits(member))[0]]).toEqual([['PAST_DUE', 'LIMITED'], 'OPEN RETURNED']);
  expect(await revenue()).toMatchObject({ revenue: 60, refunds: 0 });
  expect((await gym.owner.get('/credit-notes')).data).toEqual([]);
  expect((await gym.owner.get('/payments?method=BANK_DEBIT')).data.map(({ amount }) => amount).toSorted()).toEqual([
    -30, 30, 30, 30,
  ]);
  expect((await member.mails()).some(({ text }) => text.includes('new details'))).toBe(true);

  await submit((await member.api.post('/billing/portal', {})).url, { card: CARDS.good });
  expect([await standing(member), (await debits(member))[0]]).toEqual([['ACTIVE', 'FULL'], 'PAID null']);
  await submit((await member.api.post('/billing/portal', {})).url, { bank: IBAN.good });
  expect((await member.me()).paymentMethod.brand).toBe('sepa_debit');
  await dues.moveTo('2027-06-11', { skip: true });
  await dues.local.post('/reconcile', {});
  expect((await gym.owner.get('/tasks')).data).toEqual([]);
});

test('with no webhooks, a debit is asked about once a day from when it could clear, and a return is found by the reconciliation', async () => {
  const { dues, gym, join } = await debitingGym();
  await dues.faults({ webhooks: 'DROP' });
  const [good, failing] = [await join({ bank: IBAN.good }), await join({ bank: IBAN.fails })];
  await dues.sweep();
  const calls = [];
  dues.runtime.stripe.intercept((call) => void calls.push(call.path));
  for (const when of ['2027-04-03T10:00:00Z', '2027-04-06T01:00:00Z', '2027-04-06T02:00:00Z'])
    await dues.moveTo(when, { skip: true });
  expect(calls).toEqual(['/v1/payment_intents/:id', '/v1/payment_intents/:id']);

  await dues.moveTo('2027-04-07', { skip: true });
  expect([await debits(good), await debits(failing), await standing(failing)]).toEqual([
    ['PAID CLEARED'],
    ['OPEN FAILED'],
    ['PAST_DUE', 'NONE'],
  ]);
  await dues.local.post('/stripe/dispute', { chargeId: (await good.charges())[0].id, outcome: 'lost' });
  await dues.moveTo('2027-04-08', { skip: true });
  await dues.local.post('/reconcile', {});
  expect([await debits(good), (await gym.owner.get('/tasks')).data]).toEqual([['OPEN RETURNED'], []]);
});

test('an account that waits for microdeposits is no decline, buys nothing yet, and lapses after ten days', async () => {
  const { dues, gym, join, submit } = await debitingGym({ currency: 'USD' });
  const entry = { bank: ACH, microdeposits: 'on' };
  const [verifies, forgets] = [await join(entry), await join(entry)];
  const trying = await join(entry, await gym.plan({ trialDays: 14 }));
  await dues.moveTo('2027-04-04', { skip: true });
  expect(await standing(verifies)).toEqual(['PENDING', 'NONE']);
  const [{ id }] = await verifies.invoices();
  await expect(gym.owner.post(`/invoices/${id}/pay`, { payment: 'OFFLINE' })).rejects.toThrow(
    /OFFER_EXPIRED|BANK_BEING_VERIFIED/,
  );

  for (const { checkoutUrl } of [verifies, trying]) await submit(checkoutUrl.replace('checkout', 'verify'), {});
  expect(await verifies.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodStart: '2027-04-04' });
  expect(await trying.subscription()).toMatchObject({ status: 'TRIAL', trialEnd: '2027-04-18' });
  await dues.moveTo('2027-04-12', { skip: true });
  expect([await standing(forgets), await forgets.charges()]).toEqual([['CANCELLED', 'NONE'], []]);
});

test('a mandate that is cancelled is not debited, and its member is asked for new details', async () => {
  const { dues, join } = await debitingGym({ currency: 'USD' });
  const member = await join({ bank: ACH });
  await dues.local.post('/stripe/revoke', { email: member.email });
  expect(await lastMail(member)).toContain('can no longer debit your bank account ending 6789');
  await dues.moveTo('2027-05-01', { skip: true });
  expect(await member.charges()).toHaveLength(1);
});

test('a return that ends the mandate is one mail, which asks for new details, whichever is heard of first', async () => {
  const { dues, join } = await debitingGym({ currency: 'USD' });
  const [claims, lacks] = [await join({ bank: ACH }), await join({ bank: ACH })];
  await dues.moveTo('2027-04-07', { skip: true });
  const giveBack = async (member) =>
    dues.local.post('/stripe/dispute', { chargeId: (await member.charges())[0].id, outcome: 'lost' });
  const before = (await claims.mails()).length;
  await giveBack(claims);
  await dues.settle();

  await lacks.cardBehavesAs('000222222227');
  await dues.faults({ webhooks: 'DROP' });
  await giveBack(lacks);
  await dues.faults({ webhooks: 'NORMAL' });
  await dues.local.post('/stripe/revoke', { email: lacks.email });
  for (const member of [claims, lacks])
    expect((await member.mails()).slice(before)).toMatchObject([
      { text: expect.stringMatching(/taken back.*cannot debit this account again/s) },
    ]);
});

test("a former membership's return limits the new one, and is debited again though the former had stopped renewing", async () => {
  const { dues, plan, join } = await debitingGym();
  const member = await join({ bank: IBAN.good });
  await member.api.post(`/membership-subscriptions/${member.subscriptionId}/cancel-at-period-end`, {});
  await dues.moveTo('2027-05-03', { skip: true });
  const [april] = await member.charges();
  const { subscription } = await member.api.post('/membership-subscriptions', { membershipPlanId: plan.id });
  member.subscriptionId = subscription.id;
  await dues.moveTo('2027-05-10', { skip: true });
  await member.cardBehavesAs(IBAN.noFunds);
  await dues.local.post('/stripe/dispute', { chargeId: april.id, outcome: 'lost' });
  await dues.settle();
  expect(await standing(member)).toEqual(['PAST_DUE', 'LIMITED']);
  await dues.moveTo('2027-05-13', { skip: true });
  expect([await standing(member), (await member.charges()).length]).toEqual([['ACTIVE', 'FULL'], 3]);
});

test("a dependant's debit uses their payer's mandate, and its failure blocks that", async () => {
  const { dues, plan, join } = await debitingGym();
  const payer = await join({ bank: IBAN.good });
  await dues.moveTo('2027-04-07', { skip: true });
  await payer.cardBehavesAs(IBAN.fails);
  const child = await payer.api.post(`/members/${payer.id}/dependants`, { firstName: 'Sample', lastName: 'Child' });
  const { invoice } = await payer.api.post('/membership-subscriptions', {
    membershipPlanId: plan.id,
    memberId: child.id,
  });
  expect(invoice).toMatchObject({ payment: 'BANK_DEBIT', debit: 'ON_ITS_WAY' });
  await dues.moveTo('2027-04-13', { skip: true });
  expect((await payer.mails()).some(({ text }) => text.includes('did not go through'))).toBe(true);
  expect(await payer.subscription()).toMatchObject({ status: 'ACTIVE', nextBillingDate: null });
});

test('what a scheme cannot take is refused before anything is sent, and a club with cards alone offers no bank', async () => {
  const { gym, plan, join, submit } = await debitingGym();
  const member = await join({ bank: IBAN.good });
  const course = await gym.plan({
    currency: 'EUR',
    price: 10_000.01,
    type: 'CLASS_PACK',
    classCredits: 5,
    autoRenew: false,
  });
  await expect(member.api.post('/membership-subscriptions', { membershipPlanId: course.id })).rejects.toThrow(
    /OVER_DEBIT_LIMIT/,
  );
  expect(await member.charges()).toHaveLength(1);
  await expect(gym.owner.patch('/tenant', { paymentMethods: ['sepa_debit'] })).rejects.toThrow(/must include card/);

  await gym.owner.patch('/tenant', { paymentMethods: ['card'] });
  const { checkoutUrl } = await (await gym.signUp()).api.post('/membership-subscriptions', {
    membershipPlanId: plan.id,
  });
  expect(await submit(checkoutUrl, { bank: IBAN.good })).toBe(402);
});

test('a debit that a test key made does not stay on its way once the key is live', async () => {
  const { dues, gym, join } = await debitingGym();
  const member = await join({ bank: IBAN.good });
  await dues.faults({ webhooks: 'DROP' });
  await dues.local.post('/stripe/account', { account: gym.tenant.stripeAccountId, objectsLeftIn: 'test' });
  await dues.moveTo('2027-04-06T01:00:00Z', { skip: true });
  expect(await debits(member)).toEqual(['PAID CLEARED']);
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'RECONCILIATION' }]);
});

test('the doctor checks that Stripe has the schemes on', async () => {
  const { dues, gym } = await debitingGym();
  const check = async () =>
    (await gym.operator.get('/doctor')).checks.find(({ name }) => name === `stripe-debits:${gym.id}`);
  expect((await check()).status).toBe('PASS');
  await dues.local.post('/stripe/account', { account: gym.tenant.stripeAccountId, debits: ['us_bank_account'] });
  expect(await check()).toMatchObject({ status: 'FAIL', message: expect.stringContaining('SEPA') });
});
