import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { awsAt } from '../../infra/local/loopback.ts';
import { everyPage } from '../support/drive.ts';

/** Starts the product on a fixture's table and on Stripe as it then was. `start` takes the runtime's options. */
export async function startFrom({ now, items, stripe, ownerEmail, tenantId }, start) {
  let loading = true;
  // A table that is already there gives no stream records, which here would do the queued messages' work for them.
  const adjustServices = (services) => ({
    ...services,
    enqueue: async (queue, messages) => (loading ? undefined : services.enqueue(queue, messages)),
  });
  const dues = await start({ now, adjustServices });
  const { services, journal } = dues.runtime;
  for (const [shelf, key, value] of stripe) journal.shelf(shelf).set(key, value);
  const { client, name: TableName } = services.table;
  for (const Item of items) await client.send(new PutCommand({ TableName, Item }));
  await dues.settle();
  loading = false;
  return { dues, owner: await dues.signIn(ownerEmail, tenantId) };
}

/** What has come of everyone, without the ids and times that differ from run to run. */
async function standing(dues, owner) {
  const lists = ['/members', '/membership-subscriptions', '/invoices'];
  const [members, subscriptions, invoices] = await Promise.all(lists.map((path) => everyPage(owner, path)));
  const rows = members
    .filter(({ email }) => email)
    .map(async ({ id, email }) => {
      const own = (list, ...fields) =>
        list
          .filter(({ memberId }) => memberId === id)
          .map((one) => fields.map((field) => one[field]).join(' '))
          .toSorted();
      const charges = dues.runtime.stripe.chargesOf(email).filter(({ status }) => status === 'succeeded');
      const row = {
        subscriptions: own(subscriptions, 'status', 'currentPeriodEnd'),
        invoices: own(invoices, 'periodStart', 'status', 'total'),
        charged: charges.map(({ amount }) => amount),
        mailed: (await dues.mailTo(email)).length > 0,
      };
      return [email, row];
    });
  const { activeMembers, currencies } = await owner.get('/reports/summary?from=2027-01-01&to=2027-12-31');
  return {
    ...Object.fromEntries(await Promise.all(rows)),
    activeMembers,
    revenue: currencies.map(({ revenue }) => revenue),
  };
}

/** Gives each queue its messages in turn, then lets a month pass. Answers with where things stood after each step. */
export async function carryOn({ dues, owner }, { messages }) {
  const { queues } = dues.runtime;
  const sqs = new SQSClient({ ...awsAt(queues.endpoint), useQueueUrlAsEndpoint: false });
  const outcomes = {};
  for (const [queue, bodies] of Object.entries(messages)) {
    for (const MessageBody of bodies)
      await sqs.send(new SendMessageCommand({ QueueUrl: queues.urlOf(queue), MessageBody }));
    await dues.settle();
    outcomes[`after ${queue}`] = { ...(await standing(dues, owner)), untaken: queues.bodiesIn(queue) };
  }
  await dues.moveTo('2027-04-02', { skip: true });
  return { ...outcomes, 'a month later': await standing(dues, owner) };
}
