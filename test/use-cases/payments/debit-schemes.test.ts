import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

async function clubIn(currency, settings = {}) {
  const paymentMethods = ['card', 'sepa_debit', 'us_bank_account', 'bacs_debit', 'au_becs_debit'];
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', settings: { paymentMethods, ...settings } });
  const plan = await gym.plan({ currency });
  async function submit(url, fields) {
    await fetch(url, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });
    await dues.settle();
  }
  async function join(bank, body = {}) {
    const member = await gym.signUp();
    const receipt = await member.api.post('/membership-subscriptions', { membershipPlanId: plan.id, ...body });
    await submit(receipt.checkoutUrl, { bank });
    return Object.assign(member, { subscriptionId: receipt.subscription.id });
  }
  return { dues, gym, plan, submit, join };
}

test("the page that verifies a payer's account for a dependant's order is shown to the payer, and not to the dependant", async () => {
  const { dues, gym, plan, submit } = await clubIn('USD');
  const [payer, child] = [await gym.signUp(), await gym.signUp()];
  await gym.owner.patch(`/members/${child.id}`, { payerId: payer.id });
  const order = { membershipPlanId: plan.id, memberId: child.id };
  const { checkoutUrl } = await payer.api.post('/membership-subscriptions', order);
  await submit(checkoutUrl, { bank: '000123456789', microdeposits: 'on' });
  const shown = async () =>
    [
      (await payer.api.get(`/members/${payer.id}/dependants`)).data[0],
      await payer.api.get(`/members/${child.id}`),
      await child.me(),
      (await child.api.get(`/members/${child.id}/export`)).member,
    ].map(({ bankVerificationUrl }) => bankVerificationUrl);
  const page = checkoutUrl.replace('checkout', 'verify');
  expect(await shown()).toEqual([page, page, null, null]);

  await submit(page, {});
  await dues.settle();
  expect([await shown(), (await child.me()).access]).toEqual([[null, null, null, null], 'FULL']);
});

test('someone who has left, and cancels their Bacs mandate, is not asked for new details', async () => {
  const { dues, join } = await clubIn('GBP');
  const member = await join('00012345');
  await member.act('cancel');
  await dues.local.post('/stripe/revoke', { email: member.email });
  const { text } = (await member.mails()).at(-1);
  expect(text).toContain('can no longer debit your bank account ending 2345');
  expect(text).not.toMatch(/new details|does not cancel|Change how you pay/);
});

test('a BECS debit holds up an erasure while it is on its way, and its return afterwards reaches staff and the books', async () => {
  const { dues, gym, join } = await clubIn('AUD');
  const member = await join('000123456');
  const erase = () => gym.owner.post(`/members/${member.id}/erase`, {});
  await member.act('cancel');
  await expect(erase()).rejects.toThrow(/ERASURE_STRIPE_OPEN/);
  await dues.moveTo('2027-04-07', { skip: true });
  const [[charge], [invoice]] = [await member.charges(), await member.invoices()];
  await erase();
  await dues.settle();

  await dues.local.post('/stripe/dispute', { chargeId: charge.id, outcome: 'lost' });
  await dues.settle();
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ kind: 'PAYMENT_FAILED', amount: 30 }]);
  expect((await gym.owner.get('/payments')).data.map(({ amount }) => amount)).toEqual([-30, 30]);
  await gym.owner.post(`/invoices/${invoice.id}/void`, {});
  expect((await gym.owner.get('/tasks')).data).toMatchObject([{ status: 'DONE' }]);
});

test('a SEPA debit that fails is owed with its code and tax, and the code is not given again', async () => {
  const { dues, gym, join, submit } = await clubIn('EUR', { taxRatePercent: 20 });
  await gym.owner.post('/promo-codes', { code: 'HALF', percentOff: 50, duration: 'ONCE' });
  const member = await join('DE62370400440532013001', { promoCode: 'HALF' });
  await dues.moveTo('2027-04-07', { skip: true });
  expect(await member.me()).toMatchObject({ amountOwed: 18, access: 'NONE', needsNewDetails: true });
  await submit((await member.api.post('/billing/portal', {})).url, { bank: 'DE89370400440532013000' });
  expect((await member.charges()).map(({ amount }) => amount)).toEqual([1800, 1800]);
  expect(await member.subscription()).toMatchObject({ access: 'FULL', nextBillingAmount: 36 });
});
