import { expect, test } from 'vitest';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const person = { firstName: 'Samplefirst', lastName: 'Samplelast', phone: '+15555550123' };
const email = 'sample.address@example.com';

test('every line has its request and tenant, and none has a token, secret, name or address', async () => {
  let leak = null;
  const failing = (work) => (input) => (leak ? Promise.reject(new Error(leak)) : work(input));
  const { dues, gym } = await startGym({
    expectErrors: /./,
    adjustServices(services, { name }) {
      const { client } = services.table;
      const send = (command) =>
        command.input.TransactItems ? failing(() => client.send(command))() : client.send(command);
      const table = name === 'members-api' ? { ...services.table, client: { send } } : services.table;
      return { ...services, table, sendMail: failing(services.sendMail) };
    },
  });
  const plan = await gym.plan();
  const { token } = await dues.local.post('/token', { email, tenantId: gym.id });
  const { secretKey, webhookSecrets } = dues.runtime.stripe.secrets;
  const { key } = await gym.owner.post('/api-keys', { name: 'Door', role: 'ADMIN' });
  const api = dues.withHeaders({ authorization: `Bearer ${token}` });
  const { member } = await api.post('/me', person);
  const { checkoutUrl } = await api.post('/membership-subscriptions', { membershipPlanId: plan.id });
  await dues.enterCard(checkoutUrl, CARDS.good);
  await dues.settle();
  await dues.withHeaders({ authorization: `Bearer ${key}` }).get(`/members?search=${person.lastName}`);
  await api.send('PATCH', '/me', { ...person, unknown: email });
  await dues.withHeaders({ authorization: `Bearer ${token}x` }).send('GET', '/me');
  await dues.withHeaders({ 'stripe-signature': 't=1,v1=0' }).send('POST', '/webhooks/stripe', { email });
  await dues.faults({ failWith: { status: 500, times: 4 } });
  await dues.moveTo('2027-02-28', { skip: true });

  // Vendors quote what they were sent in their errors.
  leak = `Refused "${person.firstName} ${person.lastName}" <${email}> with ${secretKey}, ${token} and ${key}`;
  const failed = await gym.owner.send('PATCH', `/members/${member.id}`, { firstName: 'Other' });
  await dues.local.post('/stripe/card', { email, card: CARDS.noFunds });
  await dues.sweep();
  await dues.local.post('/reconcile');

  const errors = dues.logs.filter(({ level }) => level === 'ERROR');
  expect(errors.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      'A charge got no clear answer',
      'Request failed',
      expect.stringMatching(/A message failed/),
    ]),
  );
  expect(errors.filter(({ tenantId }) => tenantId !== gym.id)).toEqual([]);
  expect(dues.logs.filter(({ requestId }) => !requestId)).toEqual([]);
  expect(dues.logs.filter(({ requestId }) => requestId === failed.headers.get('x-request-id'))).toMatchObject([
    { level: 'ERROR' },
    { route: 'PATCH /api/v1/members/{id}', status: 500, tenantId: gym.id },
  ]);
  const text = JSON.stringify(dues.logs);
  const forbidden = [
    ...Object.values(person),
    email,
    gym.ownerEmail,
    token,
    key,
    secretKey,
    ...webhookSecrets,
    checkoutUrl,
  ];
  expect(forbidden.filter((secret) => text.includes(secret))).toEqual([]);
});
