import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { importQueue } from '../../lib/use-cases/imports/import-queue.ts';
import { startGym } from '../support/dues.ts';
import { subscribe } from '../support/receiver.ts';

/** The shortest story in which each function does everything that it is granted. A new grant needs a line here. */
export async function useEverything({ adjustServices, onUse }) {
  let mailIsDown = false;
  const { dues, gym } = await startGym({
    onUse,
    expectErrors: /A message failed|Stripe could not say/,
    adjustServices(local, definition) {
      const sendMail = (mail) => (mailIsDown ? Promise.reject(new Error('Throttling')) : local.sendMail(mail));
      return adjustServices({ ...local, sendMail }, definition);
    },
  });
  const { owner } = gym;
  const keyed = (path, body, key) => owner.send('POST', path, body, { 'idempotency-key': key });
  const fromElsewhere = { origin: 'https://elsewhere.example.com' };

  const [plan, daily, doomed] = [
    await gym.plan(),
    await gym.plan({ durationType: 'DAYS', durationValue: 1 }),
    await gym.plan(),
  ];
  // A wait that is longer than a message's delay makes the worker queue it again.
  const hook = await subscribe(gym, { events: ['PLAN_DELETED'] });
  hook.answerWith(500);
  const [member, frequent] = [await gym.join(plan), await gym.join(daily)];
  // Stripe bills these two, and moves each to a price that its link does not know yet.
  const atStripe = async () =>
    owner.post(
      `/membership-plans/${(await gym.plan({ durationType: 'DAYS', durationValue: 14 })).id}/stripe-price`,
      {},
    );
  const [first, second] = [await atStripe(), await atStripe()];
  const [heard, unheard] = [await gym.join(first), await gym.join(first)];
  async function moveAtStripe(one) {
    const { stripeSubscriptionId: subscriptionId } = await one.subscription();
    await dues.local.post('/stripe/subscription/change', { subscriptionId, priceId: second.stripePriceId });
    await dues.settle();
  }
  await moveAtStripe(heard);
  await owner.patch(`/membership-plans/${first.id}`, { price: 35 });
  await owner.patch('/tenant', { loyaltyTiers: [{ years: 5, percent: 5 }] });
  const [invoice] = await member.invoices();
  await member.door();
  await (await gym.signUp('bounce@simulator.amazonses.com')).buy(plan);
  for (const path of ['/openapi.json', '/me/tenants', '/events', '/members', '/invoices', '/staff'])
    await owner.get(path);
  await owner.get(`/membership-subscriptions?membershipPlanId=${plan.id}`);
  await owner.delete(`/membership-plans/${doomed.id}`);
  await owner.delete(`/api-keys/${(await owner.post('/api-keys', { name: 'Door', role: 'COACH' })).id}`);
  await dues.settle();
  dues.runtime.queues.release();
  await dues.settle();
  await owner.delete(hook.path);
  await keyed(`/invoices/${invoice.id}/refund`, { amount: 0.001 }, 'refused');
  await owner.post(`/invoices/${invoice.id}/refund`, { amount: 1 });
  await member.api.get(`/invoices/${invoice.id}/pdf`);
  for (const path of [`/members/${member.id}/entitlements`, `/invoices/${invoice.id}/pdf`, '/imports'])
    await dues.withHeaders(fromElsewhere).send('GET', path);

  const { client } = await dues.runtime.services.stripe();
  const customer = await client.v1.customers.create({}, { stripeContext: gym.tenant.stripeAccountId });
  const imported = await owner.post('/imports', `Name,Plan,Stripe customer id\nSample Import,Basic,${customer.id}`);
  await dues.settle();
  await owner.get('/imports');
  await owner.post(`/imports/${imported.id}/undo`, {});
  await keyed('/imports', '', 'empty');
  // Only an undo of hundreds of rows goes to the worker, so a small one is handed to it here.
  const { id: importId } = await owner.post('/imports', 'Name\nOther Import');
  const job = (await dues.items()).find(({ id }) => id === importId);
  const { table, enqueue } = dues.runtime.services;
  await table.client.send(new PutCommand({ TableName: table.name, Item: { ...job, status: 'UNDOING', finished: [] } }));
  await enqueue(importQueue, [{ tenantId: gym.id, importId }]);

  // A refund of a payment whose tenant is not known at its account sends two workers to the directory.
  const stripeContext = { stripeContext: gym.tenant.stripeAccountId };
  const { id: payment_method } = await client.v1.paymentMethods.attach(
    'pm_card_visa',
    { customer: customer.id },
    stripeContext,
  );
  const paying = {
    amount: 100,
    currency: 'usd',
    customer: customer.id,
    payment_method,
    confirm: true,
    off_session: true,
  };
  const metadata = { duesAttemptId: 'pay_00000000_other_1' };
  const { id: payment_intent } = await client.v1.paymentIntents.create({ ...paying, metadata }, stripeContext);
  await client.v1.refunds.create({ payment_intent }, stripeContext);
  await dues.settle();

  await dues.faults({ webhooks: 'DROP' });
  await moveAtStripe(unheard);
  // One tenant is read by itself, and two in a batch.
  await gym.operator.get('/doctor');
  await dues.gym();
  await gym.operator.get('/doctor');

  // An erasure that Stripe holds up is finished by the sweep, which deletes the visit.
  const leaver = await gym.signUp();
  await leaver.api.post('/billing/portal', {});
  await owner.post('/check-ins', { memberId: leaver.id });
  await dues.settle();
  await dues.faults({ webhooks: 'DROP', failWith: { status: 500, times: 1000 } });
  await owner.post(`/members/${leaver.id}/erase`);
  await dues.settle();
  await dues.faults({ webhooks: 'DROP' });

  // More periods than one message bills.
  await dues.moveTo('2027-02-15', { skip: true });
  await frequent.act('cancel-at-period-end');
  mailIsDown = true;
  await owner.post(`/membership-plans/${plan.id}/archive`, {});
  await dues.settle();
  mailIsDown = false;

  await dues.local.post('/stripe/refund', { chargeId: (await heard.charges())[0].id, amount: 100 });
  await dues.moveTo('2027-02-17', { skip: true });
  await dues.local.post('/reconcile');
  await owner.post('/reports/rebuild', {});
  await dues.settle();
}
