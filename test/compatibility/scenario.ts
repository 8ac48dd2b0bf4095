import { GetCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { itemKey, locate } from '../../lib/platform/table/collection.ts';
import { blockRefOf } from '../../lib/store/mail-block-items.ts';
import { tenants } from '../../lib/store/tenant-items.ts';
import { CARDS } from '../support/drive.ts';
import { samplePng } from '../support/pictures.ts';

export const START = '2027-01-31T10:00:00Z';

const SIMULATOR = 'simulator.amazonses.com';
const ROSTER = 'First name,Last name,Email,Plan,Start date,End date\n';
const importOne = (owner, name) =>
  owner.post('/imports', `${ROSTER}Sample,${name},${name}@example.com,Monthly,2027-02-15,2027-03-15\n`);

/** A month in a gym that leaves every kind of item in the table. */
export async function fillTable(dues) {
  const gym = await dues.gym({ id: 'sample-gym', allowedOrigins: ['https://gym.example.com'], taxRatePercent: 10 });
  const { owner } = gym;
  await owner.post('/staff', { email: 'coach@example.com', role: 'COACH' });
  const { key: apiKey } = await owner.post('/api-keys', { name: 'Front door', role: 'COACH' });
  await owner.put('/tenant/logo', samplePng());
  await owner.post('/promo-codes', { code: 'WELCOME', percentOff: 10, duration: 'FOREVER' });
  const monthly = await gym.plan({ name: 'Monthly', code: 'M', classCredits: 8, maxFreezeDays: 60 });
  const basic = await gym.plan({ name: 'Basic', price: 20 });
  const join = async (name, plan = monthly, options = {}, domain = 'example.com') => {
    const member = await gym.signUp(`${name}@${domain}`);
    await member.buy(plan, options);
    return member;
  };

  const steady = await join('steady', monthly, { promoCode: 'WELCOME' });
  const declined = await join('declined');
  await declined.cardBehavesAs(CARDS.noFunds);
  const frozen = await join('frozen');
  await owner.post(`/membership-subscriptions/${frozen.subscriptionId}/freeze`, { resumeOn: '2027-03-10' });
  const refunded = await join('refunded');
  const request = await refunded.api.post('/cancellation-requests', {
    subscriptionId: refunded.subscriptionId,
    refundRequested: true,
  });
  await owner.post(`/cancellation-requests/${request.id}/approve`, {});
  await join('trial', await gym.plan({ name: 'With a trial', trialDays: 29 }));
  await join('bounce+sample', basic, {}, SIMULATOR);
  const leaving = await join('leaving');
  const billedByStripe = await gym.plan({ name: 'Billed by Stripe' });
  await owner.post(`/membership-plans/${billedByStripe.id}/stripe-price`, {});
  await join('stripe', billedByStripe);
  await owner.post(`/membership-plans/${(await gym.plan({ name: 'Withdrawn' })).id}/archive`, {});

  await dues.moveTo('2027-02-28', { skip: true });
  await leaving.act('cancel-at-period-end', { reason: 'Moving away' });
  await steady.api.post(`/members/${steady.id}/membership/schedule-downgrade`, { membershipPlanId: basic.id });
  const booking = { bookingId: 'yoga', startsAt: '2027-03-02T18:00:00Z', endsAt: '2027-03-02T19:00:00Z' };
  await steady.api.post(`/members/${steady.id}/bookings`, booking);
  await owner.post(`/members/${steady.id}/links`, { purpose: 'CARD' });
  await owner.post('/check-ins', { pass: (await steady.api.get(`/members/${steady.id}/pass`)).code });
  const child = await steady.api.post(`/members/${steady.id}/dependants`, { firstName: 'Sample', lastName: 'Child' });
  const household = await join(
    'household',
    await gym.plan({ name: 'Household', seats: 2, joiningFee: 10, commitmentPeriods: 3 }),
  );
  await owner.post(`/membership-subscriptions/${household.subscriptionId}/seats`, { memberId: child.id });
  const visitor = await owner.post('/members', { firstName: 'Sample', lastName: 'Visitor' });
  await owner.post('/check-ins', { memberId: visitor.id, override: true });
  await owner.post(`/members/${visitor.id}/erase`);
  await importOne(owner, 'imported');
  // Only a club from before the books has a backlog.
  const { client, name: TableName } = dues.runtime.services.table;
  await dues.settle();
  const { Item: tenant } = await client.send(new GetCommand({ TableName, Key: itemKey(gym.id, locate(tenants, {})) }));
  await client.send(new PutCommand({ TableName, Item: { ...tenant, predatesBooks: true } }));
  await owner.post('/reports/rebuild', {});
  await dues.local.post('/reconcile', {});
  return { gym, monthly, apiKey };
}

/** With the workers held, this leaves work waiting in every queue. It answers with a request to repeat later. */
export async function fillQueues(dues, { gym, monthly }) {
  // The trial ends.
  await dues.moveTo('2027-03-01', { skip: true });
  await (await gym.signUp('just-paid@example.com')).buy(monthly);
  await importOne(gym.owner, 'waiting');
  const tags = { tenantId: gym.id, ...blockRefOf(`complaint@${SIMULATOR}`) };
  const words = { subject: 'Sample', text: 'Sample', html: 'Sample' };
  await dues.runtime.services.sendMail({
    senderName: 'Sample Gym',
    to: `complaint@${SIMULATOR}`,
    replyTo: null,
    tags,
    ...words,
  });
  await dues.local.post('/reconcile', {});
  // It is switched off, so that a replay sends nothing to what was this run's port.
  const endpoint = await gym.owner.post('/webhook-endpoints', { url: dues.url, events: ['WEBHOOK_TEST'] });
  await gym.owner.post(`/webhook-endpoints/${endpoint.id}/test`);
  await gym.owner.patch(`/webhook-endpoints/${endpoint.id}`, { enabled: false });
  const body = {
    firstName: 'Sample',
    lastName: 'Cash',
    email: 'cash@example.com',
    externalId: 'A-1',
    membershipPlanId: monthly.id,
  };
  const keyed = ['POST', '/members', body, { 'idempotency-key': 'sample' }];
  const { body: answer } = await gym.owner.send(...keyed);
  await dues.settle();
  return { request: keyed, answer };
}

/** The answers to keep. */
export async function pathsToRead({ owner }) {
  const lists = [
    'members',
    'membership-plans',
    'membership-subscriptions',
    'invoices',
    'promo-codes',
    'staff',
    'api-keys',
    'webhook-endpoints',
  ]
    .concat(['cancellation-requests', 'tasks', 'imports', 'events', 'payments', 'credit-notes'])
    .map((list) => `/${list}?limit=100`);
  const each = async (list, pathOf) => (await owner.get(`${list}?limit=100`)).data.map(({ id }) => pathOf(id));
  return [
    ...['/tenant', '/me/tenants', '/members?search=cash', '/reports/summary?from=2027-01-01&to=2027-03-31', ...lists],
    ...(await each('/members', (id) => `/members/${id}/entitlements`)),
    ...(await each('/imports', (id) => `/imports/${id}`)),
  ];
}
