import { expect, test } from 'vitest';
import { recordsOf } from '../../lib/model/account.ts';
import { SYSTEM } from '../../lib/model/actor.ts';
import { openTenant } from '../../lib/store/context.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { pursueAttempt } from '../../lib/use-cases/payments/pursue.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

async function atCheckout(options) {
  const { dues, gym } = await startGym(options);
  const plan = await gym.plan();
  const member = await gym.signUp();
  const buy = () => member.api.send('POST', '/membership-subscriptions', { membershipPlanId: plan.id });
  const statuses = async () => (await member.api.get('/membership-subscriptions')).data.map(({ status }) => status);
  return { dues, gym, plan, member, buy, statuses };
}

const kept = async (member) =>
  (await member.charges())
    .filter((c) => c.status === 'succeeded')
    .reduce((sum, c) => sum + c.amount - c.amountRefunded, 0);

test('purchases at the same moment leave one membership and one kept payment', async () => {
  const { dues, member, buy, statuses } = await atCheckout();
  const replies = await Promise.all([buy(), buy(), buy(), buy()]);
  expect(replies.map(({ status }) => status).filter((status) => status !== 201 && status !== 409)).toEqual([]);
  await Promise.all(replies.map(({ body }) => body.checkoutUrl && dues.enterCard(body.checkoutUrl)));
  await dues.sweep();
  expect((await statuses()).filter((status) => status !== 'CANCELLED')).toEqual(['ACTIVE']);
  expect(await kept(member)).toBe(3000);
});

test('purchases at the same moment with a saved card charge it once', async () => {
  const { member, plan, buy, statuses } = await atCheckout();
  await member.buy(plan);
  await member.act('cancel');
  const replies = await Promise.all([buy(), buy(), buy()]);
  expect(replies.map(({ status }) => status).toSorted()).toEqual([201, 409, 409]);
  expect(await statuses()).toEqual(['ACTIVE', 'CANCELLED']);
  expect(await kept(member)).toBe(6000);
});

test('a second purchase expires the first page and replaces it', async () => {
  const { dues, buy, statuses } = await atCheckout();
  const first = await buy();
  await buy();
  expect((await dues.enterCard(first.body.checkoutUrl)).status).toBe(410);
  expect(await statuses()).toEqual(['PENDING', 'CANCELLED']);
});

test('a second purchase that finds the first page paid is refused, and the payment counts', async () => {
  const { dues, buy, statuses } = await atCheckout();
  await dues.faults({ webhooks: 'DROP' });
  await dues.enterCard((await buy()).body.checkoutUrl);
  expect((await buy()).status).toBe(409);
  expect(await statuses()).toEqual(['ACTIVE']);
});

test('a member with a live membership cannot buy another', async () => {
  const { member, plan, buy } = await atCheckout();
  await member.buy(plan);
  expect((await buy()).body).toEqual({
    statusCode: 409,
    code: 'ALREADY_SUBSCRIBED',
    message: 'You already have an active subscription. Please manage your existing subscription.',
  });
});

test('a payment for a purchase that was cancelled meanwhile is refunded', async () => {
  const { dues, member, buy, statuses } = await atCheckout();
  await dues.faults({ webhooks: 'DROP' });
  const { checkoutUrl, subscription } = (await buy()).body;
  await dues.enterCard(checkoutUrl);
  await member.api.post(`/membership-subscriptions/${subscription.id}/cancel`);
  expect(await statuses()).toEqual(['CANCELLED']);
  expect(await member.charges()).toMatchObject([{ amount: 3000, amountRefunded: 3000 }]);
});

test.each(['NORMAL', 'DROP'])(
  'an abandoned page cancels the purchase and voids its invoice (webhooks %s)',
  async (webhooks) => {
    const { dues, member, buy, statuses } = await atCheckout();
    await dues.faults({ webhooks });
    await buy();
    await dues.moveTo('2027-02-01');
    expect(await statuses()).toEqual(['CANCELLED']);
    expect((await member.invoices()).map(({ status }) => status)).toEqual(['VOID']);
    expect(await member.mails()).toEqual([]);
  },
);

test('a card declined on the page leaves it open, and the period starts on the day of payment', async () => {
  const { dues, member, buy, statuses } = await atCheckout();
  const { checkoutUrl } = (await buy()).body;
  expect((await dues.enterCard(checkoutUrl, CARDS.declined)).status).toBe(402);
  await dues.moveTo('2027-02-01T02:00:00Z');
  expect(await statuses()).toEqual(['PENDING']);
  await dues.enterCard(checkoutUrl);
  await dues.settle();
  expect(await member.invoices()).toMatchObject([
    { status: 'PAID', periodStart: '2027-02-01', periodEnd: '2027-03-01' },
  ]);
});

test('verify activates a paid purchase without waiting for the webhook', async () => {
  const { dues, member, buy } = await atCheckout();
  await dues.faults({ webhooks: 'DROP' });
  const { checkoutUrl, subscription } = (await buy()).body;
  await dues.enterCard(checkoutUrl);
  expect((await member.api.post(`/membership-subscriptions/${subscription.id}/verify`)).status).toBe('ACTIVE');
});

test('when Stripe is down a purchase says so, and can be made again afterwards', async () => {
  const { dues, member, plan, buy } = await atCheckout({ expectErrors: /Stripe failed/ });
  await dues.faults({ failWith: { status: 500, times: 100 } });
  expect((await buy()).body).toMatchObject({ statusCode: 503, code: 'STRIPE_UNAVAILABLE' });
  await dues.faults({});
  await member.buy(plan);
  expect((await member.door()).access).toBe('FULL');
});

test('a page that is handed out while a rival is giving it up stays open, and its payment counts', async () => {
  let rival;
  // The rival loads the account after the attempt is stored, and before its page is.
  const adjustServices = (services, { name }) => ({
    ...services,
    async stripe() {
      if (name === 'billing-api') rival = await OpenAccount.of(await openTenant(services, gym.id, SYSTEM), member.id);
      return services.stripe();
    },
  });
  const { dues, gym, member, buy, statuses } = await atCheckout({ adjustServices });
  await dues.faults({ webhooks: 'DROP' });
  const { checkoutUrl } = (await buy()).body;
  const stale = rival;
  const [attempt] = recordsOf(stale.account, 'attempt');
  expect(attempt.state.status).toBe('UNKNOWN');
  await pursueAttempt(stale, attempt.id, { closePage: true });
  await dues.enterCard(checkoutUrl);
  await dues.sweep();
  expect(await statuses()).toEqual(['ACTIVE']);
});
