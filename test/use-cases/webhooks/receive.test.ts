import Stripe from 'stripe';
import { expect, test } from 'vitest';
import { webhookSecrets } from '../../../infra/local/stripe/webhooks.ts';
import { startGym } from '../../support/dues.ts';

/** A purchase that is paid at Stripe, and of which Dues has heard nothing. */
async function paidUnheard() {
  const { dues, gym } = await startGym();
  await dues.faults({ webhooks: 'DROP' });
  const member = await gym.join(await gym.plan());
  const attempt = (await dues.items()).find(({ kind }) => kind === 'attempt');
  const object = { id: attempt.state.sessionId, metadata: { duesAttemptId: attempt.id } };
  const event = {
    id: 'evt_1',
    object: 'event',
    type: 'checkout.session.completed',
    livemode: false,
    account: gym.tenant.stripeAccountId,
    data: { object },
  };
  const sign = (payload, { secret = webhookSecrets.connect, age = 0 } = {}) =>
    Stripe.webhooks.generateTestHeaderString({
      payload,
      secret,
      timestamp: Math.floor(dues.runtime.clock.now() / 1000) - age,
    });
  const post = async (payload, signature = sign(payload)) => {
    const reply = await dues
      .withHeaders(signature ? { 'stripe-signature': signature } : {})
      .send('POST', '/webhooks/stripe', payload);
    await dues.settle();
    return reply;
  };
  return { dues, member, event, sign, post };
}

test('an unsigned, altered, stale or wrongly signed webhook gets 400 and changes nothing; the true one activates', async () => {
  const { dues, member, event, sign, post } = await paidUnheard();
  const payload = JSON.stringify(event);
  const before = await dues.items();
  for (const signature of [
    '',
    sign(`${payload} `),
    sign(payload, { age: 301 }),
    sign(payload, { secret: 'whsec_other' }),
  ]) {
    expect((await post(payload, signature)).body).toMatchObject({ statusCode: 400, code: 'BAD_SIGNATURE' });
  }
  expect(await dues.items()).toEqual(before);
  expect((await post(payload)).status).toBe(200);
  expect((await member.subscription()).status).toBe('ACTIVE');
});

test("an event in the other mode, from another tenant's or an unknown account, or of an unknown type is acknowledged and ignored", async () => {
  const { dues, event, post } = await paidUnheard();
  const other = await dues.gym();
  const before = await dues.items();
  for (const change of [
    { livemode: true },
    { account: other.tenant.stripeAccountId },
    { account: 'acct_unknown' },
    { type: 'balance.available' },
  ]) {
    expect((await post(JSON.stringify({ ...event, ...change }))).status).toBe(200);
  }
  expect(await dues.items()).toEqual(before);
});
