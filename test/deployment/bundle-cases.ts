import Stripe from 'stripe';
import { extractText } from 'unpdf';
import { expect } from 'vitest';
import { PLAN_MEMBERS } from '../../lib/model/figures.ts';
import { localNameOf } from '../../lib/platform/ids.ts';
import { blockRefOf } from '../../lib/store/mail-block-items.ts';
import { Store } from '../../lib/store/store.ts';
import { readFigures } from '../../lib/store/totals-items.ts';
import { subscribe } from '../support/receiver.ts';
import { startUnqueued, workbook } from '../use-cases/imports/support.ts';

// For each function: what to set up, and what its sample in events/ must then bring about. `run` fills in the sample's
// {{placeholders}} and invokes the bundle, which reads the real time. The gym's clock starts 40 days before that.

const tokenFor = ({ dues, gym }, email) => dues.runtime.issuer.mint({ email, tenantId: gym.id });
const answerOf = ({ statusCode, body }) => ({ statusCode, ...JSON.parse(body) });

async function paidUnheard({ dues, gym, plan }) {
  await dues.faults({ webhooks: 'DROP' });
  const member = await gym.join(plan);
  const { id, state } = (await dues.items()).find(({ kind }) => kind === 'attempt');
  return { member, attemptId: id, sessionId: state.sessionId, account: gym.tenant.stripeAccountId };
}

async function cancelledUnmailed({ dues, gym, plan }) {
  const member = await gym.join(plan);
  await member.act('cancel');
  const { id } = (await dues.items()).find(({ type }) => type === 'SUBSCRIPTION_CANCELLED');
  expect(await member.mails()).toEqual([]);
  return {
    member,
    memberId: member.id,
    subscriptionId: member.subscriptionId,
    eventId: id,
    localName: localNameOf(id),
  };
}

async function renews({ gym, plan, run }) {
  const member = await gym.join(plan);
  await run({ memberId: member.id });
  expect(await member.payments()).toHaveLength(2);
}

async function mails(world) {
  const { member, ...values } = await cancelledUnmailed(world);
  await world.run(values);
  expect((await member.mails()).map(({ subject }) => subject)).toEqual([expect.stringMatching(/cancelled/)]);
}

export const bundleCases = {
  async door(world) {
    const member = await world.gym.join(world.plan);
    expect(
      answerOf(await world.run({ memberId: member.id, token: await tokenFor(world, member.email) })),
    ).toMatchObject({ statusCode: 200, access: 'FULL' });
  },
  async doctor({ dues, run }) {
    const token = await dues.runtime.issuer.mint({ email: 'operator@example.com' });
    expect(answerOf(await run({ token }))).toMatchObject({
      statusCode: 200,
      ok: true,
      checks: expect.arrayContaining([expect.objectContaining({ message: 'Sign-up codes go through SES.' })]),
    });
  },
  async openapi({ run }) {
    expect(answerOf(await run({}))).toMatchObject({
      statusCode: 200,
      paths: { '/members/{id}/entitlements': { get: {} } },
    });
  },
  async 'club-api'(world) {
    expect(answerOf(await world.run({ token: await tokenFor(world, 'new@example.com') }))).toMatchObject({
      statusCode: 201,
      role: 'MEMBER',
    });
  },
  async 'members-api'(world) {
    expect(answerOf(await world.run({ token: await tokenFor(world, world.gym.ownerEmail) }))).toMatchObject({
      statusCode: 201,
      lastName: 'Member',
    });
  },
  async 'billing-api'(world) {
    const token = await tokenFor(world, (await world.gym.signUp()).email);
    const answer = answerOf(await world.run({ token }, { STRIPE_PARAMETER_NAME: '/dues/stripe' }));
    expect(answer).toMatchObject({ statusCode: 201, checkoutUrl: expect.stringContaining('checkout') });
  },
  async 'invoice-pdf'(world) {
    const member = await world.gym.join(world.plan);
    await member.api.patch('/me', { firstName: '山田', address: 'محمد 김 कमल ส' });
    const [{ id }] = await member.invoices();
    const { body } = await world.run({ invoiceId: id, token: await tokenFor(world, member.email) });
    const { text } = await extractText(new Uint8Array(Buffer.from(body, 'base64')), { mergePages: true });
    expect(text).toMatch(/山田.*Total \$30\.00/s);
  },
  async 'stripe-webhook'(world) {
    const { member, attemptId, sessionId, account } = await paidUnheard(world);
    const data = { object: { id: sessionId, metadata: { duesAttemptId: attemptId } } };
    const payload = JSON.stringify({
      id: 'evt_sample',
      object: 'event',
      type: 'checkout.session.completed',
      livemode: false,
      account,
      data,
    });
    const signature = Stripe.webhooks.generateTestHeaderString({
      payload,
      secret: world.dues.runtime.stripe.secrets.webhookSecrets[1],
    });
    await world.run({ signature, payload: btoa(payload) });
    expect(await member.invoices()).toMatchObject([{ status: 'PAID' }]);
  },
  async 'webhook-worker'(world) {
    const { member, ...values } = await paidUnheard(world);
    await world.run(values);
    expect(await member.invoices()).toMatchObject([{ status: 'PAID' }]);
  },
  async 'import-api'(world) {
    const file = Buffer.from(workbook({ Members: [['Name'], ['Sample Member']] })).toString('base64');
    const answer = answerOf(await world.run({ file, token: await tokenFor(world, world.gym.ownerEmail) }));
    expect(answer).toMatchObject({ statusCode: 202, summary: { create: 1 } });
  },
  async 'import-worker'({ dues, gym, run }) {
    const importId = await startUnqueued(dues, gym, 'Name,Plan\nSample Member,Basic');
    await run({ importId });
    expect((await gym.owner.get(`/imports/${importId}`)).status).not.toBe('QUEUED');
  },
  'renewal-sweep': renews,
  'due-worker': renews,
  async 'cancellation-sweep'({ gym, plan, run }) {
    const member = await gym.join(plan);
    await member.act('cancel-at-period-end');
    await run({});
    expect((await member.subscription()).status).toBe('CANCELLED');
  },
  'stream-router': mails,
  async 'mail-worker'({ gym, plan, run }) {
    const member = await gym.join(plan);
    const { data } = await gym.owner.get('/events');
    await run({ eventId: data.find(({ type }) => type === 'SUBSCRIPTION_STARTED').id });
    expect(await member.mails()).toMatchObject([{ attachments: [{ contentType: 'application/pdf' }] }]);
  },
  async 'outbound-worker'({ gym, run }) {
    const { id: memberId } = await gym.signUp();
    const [{ id: eventId }] = (await gym.owner.get(`/members/${memberId}/events`)).data;
    const hook = await subscribe(gym);
    await run({ eventId, memberId, at: new Date().toISOString() });
    expect(await hook.deliveries()).toMatchObject([{ eventId, data: { memberId } }]);
  },
  async 'feedback-worker'({ gym, run }) {
    const { id, email } = await gym.signUp();
    await run(blockRefOf(email));
    expect((await gym.owner.get(`/members/${id}`)).mailBlock).toMatchObject({ reason: 'BOUNCED' });
  },
  async 'totals-worker'({ dues, gym, plan, run }) {
    const member = await gym.join(plan);
    await run({ memberId: member.id, localName: localNameOf(member.subscriptionId) });
    expect(await readFigures(new Store(dues.runtime.services.table, gym.id), PLAN_MEMBERS)).toEqual({ [plan.id]: 1 });
  },
};
