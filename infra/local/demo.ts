import { type HttpClient, type Json, localClient } from './client.ts';
import { startDynamo } from './dynamo.ts';
import { OPERATOR_EMAIL } from './issuer.ts';
import { startRuntime } from './runtime.ts';

const MEMBER = 'member@example.com';

/** Plays one membership from joining to leaving. Everything printed comes from the API's own answers. */
async function play(url: string): Promise<void> {
  const { local, signIn, enterCard } = localClient(url);
  const shown = { charges: 0, mails: 0 };

  async function step(title: string, member?: { api: HttpClient; id: string; subscriptionId: string }) {
    await local.post('/settle');
    console.log(`\n${(await local.get('/clock')).now.slice(0, 10)}  ${title}`);
    const charges: Json[] = (await local.get(`/stripe/charges?email=${MEMBER}`)).data;
    const mails: Json[] = (await local.get(`/mail?to=${MEMBER}`)).data;
    for (const { amount, currency, status } of charges.slice(shown.charges))
      console.log(`    charge  ${(amount / 100).toFixed(2)} ${currency.toUpperCase()} ${status}`);
    for (const { subject } of mails.slice(shown.mails)) console.log(`    mail    ${subject}`);
    Object.assign(shown, { charges: charges.length, mails: mails.length });
    if (!member) return;
    const { status, currentPeriodEnd } = await member.api.get(`/membership-subscriptions/${member.subscriptionId}`);
    const { access } = await member.api.get(`/members/${member.id}/entitlements`);
    console.log(
      `    status  ${status}${currentPeriodEnd ? `, paid through ${currentPeriodEnd}` : ''}; the door says ${access}`,
    );
  }
  const moveTo = (date: string) => local.post('/clock', { now: `${date}T10:00:00Z` });

  const operator = await signIn(OPERATOR_EMAIL);
  const tenant = await operator.post('/tenants', {
    id: 'demo-gym',
    name: 'Demo Gym',
    ownerEmail: 'owner@example.com',
    stripeAccountId: 'acct_demo',
  });
  await step(`The operator creates ${tenant.name}`);

  const owner = await signIn('owner@example.com', tenant.id);
  const plan = await owner.post('/membership-plans', {
    name: 'Monthly',
    price: 30,
    currency: 'USD',
    durationType: 'MONTHS',
    durationValue: 1,
    autoRenew: true,
  });
  await step(`Its owner creates the plan ${plan.name}, at ${plan.price} ${plan.currency}`);

  const api = await signIn(MEMBER, tenant.id);
  const { id } = (await api.post('/me', { firstName: 'Sample', lastName: 'Member' })).member;
  const { subscription, checkoutUrl } = await api.post('/membership-subscriptions', { membershipPlanId: plan.id });
  const member = { api, id, subscriptionId: subscription.id };
  await step('A person signs up, and is sent to Checkout', member);

  await enterCard(checkoutUrl);
  await step("They pay, and Stripe's webhook activates the membership", member);

  await moveTo('2027-02-28');
  await step('The renewal sweep charges the saved card', member);

  await local.post('/stripe/card', { email: MEMBER, card: '4000000000009995' });
  await moveTo('2027-03-31');
  await step('The next renewal is declined for lack of funds', member);

  await local.post('/stripe/card', { email: MEMBER, card: '4242424242424242' });
  await moveTo('2027-04-03');
  await step('The retry succeeds', member);

  await api.post(`/membership-subscriptions/${subscription.id}/cancel-at-period-end`, { reason: 'Moving away' });
  await step('They cancel at the end of the period', member);

  await moveTo('2027-05-01');
  await step('The cancellation sweep ends the membership', member);
}

process.env.AWS_EC2_METADATA_DISABLED = 'true';
const dynamo = await startDynamo(null);
try {
  const runtime = await startRuntime({
    table: { endpoint: dynamo.endpoint, name: 'dues' },
    port: 0,
    dataFolder: null,
    now: Date.parse('2027-01-31T10:00:00Z'),
    writeLog: (line) => line.level === 'ERROR' && console.error(line),
  });
  await play(runtime.url).finally(runtime.stop);
} finally {
  await dynamo.stop();
}
