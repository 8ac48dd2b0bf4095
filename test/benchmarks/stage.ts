import { randomUUID } from 'node:crypto';
import { DeleteTableCommand, UpdateTableCommand } from '@aws-sdk/client-dynamodb';
import { BatchWriteCommand, paginateScan } from '@aws-sdk/lib-dynamodb';
import { localClient } from '../../infra/local/client.ts';
import { ensureTable } from '../../infra/local/dynamo.ts';
import { awsAt } from '../../infra/local/loopback.ts';
import { startRuntime } from '../../infra/local/runtime.ts';
import { Books } from '../../infra/local/stripe/books.ts';
import { behaveAs } from '../../infra/local/stripe/cards.ts';
import { batchesOf } from '../../lib/platform/batches.ts';
import { parseId, sha256 } from '../../lib/platform/ids.ts';
import { connectTable } from '../../lib/platform/services.ts';
import { directoryPartition } from '../../lib/platform/table/collection.ts';
import { dueListing } from '../../lib/store/directory.ts';
import { withTableSend } from '../support/table-calls.ts';

export const TENANT = 'bench';
export const OWNER = 'owner@example.com';
export const MONTHLY = {
  price: 30,
  currency: 'USD',
  durationType: 'MONTHS',
  durationValue: 1,
  autoRenew: true,
  benefits: ['Gym floor', 'Classes', 'Sauna'],
};
const ACCOUNT = 'acct_bench';
const DAY = 86_400_000;

const numbered = (n) => n.toString(16).padStart(6, '0');

export async function startOn(endpoint, name, now, options) {
  const errors = [];
  const writeLog = (line) => line.level === 'ERROR' && errors.push(line);
  const runtime = await startRuntime({
    table: { endpoint, name },
    port: 0,
    dataFolder: null,
    now,
    writeLog,
    ...options,
  });
  const client = localClient(runtime.url);
  return { runtime, errors, ...client, owner: await client.signIn(OWNER, TENANT) };
}

/** A gym with 100 plans and one member, all made through the API. The member joined `daysAgo`. */
export async function makeTemplate(endpoint, daysAgo) {
  const name = `template-${randomUUID()}`;
  const { runtime, signIn, owner, enterCard } = await startOn(endpoint, name, Date.now() - daysAgo * DAY);
  await (await signIn('operator@example.com')).post('/tenants', {
    id: TENANT,
    name: 'Sample Gym',
    ownerEmail: OWNER,
    stripeAccountId: ACCOUNT,
    taxRatePercent: 20,
  });
  const plans = [];
  for (let n = 0; n < 100; n++) plans.push(await owner.post('/membership-plans', { name: `Plan ${n}`, ...MONTHLY }));
  const api = await signIn('mtemplate@example.com', TENANT);
  const { member } = await api.post('/me', { firstName: 'sample', lastName: 'mtemplate' });
  await enterCard((await api.post('/membership-subscriptions', { membershipPlanId: plans[0].id })).checkoutUrl);
  await runtime.settle();
  const items = (
    await Array.fromAsync(paginateScan({ client: runtime.services.table.client }, { TableName: name }))
  ).flatMap(({ Items }) => Items);
  await runtime.stop();

  const { token } = parseId(member.id);
  const own = (item) => JSON.stringify(item).includes(token);
  const { id: customerId, card } = items.find(({ kind }) => kind === 'member').stripeCustomer;
  const books = new Books(runtime.stripe.world, ACCOUNT);
  const copyOf = (value, n) =>
    JSON.parse(
      JSON.stringify(value)
        .replaceAll(token, token.slice(0, 10) + numbered(n))
        .replaceAll(sha256('mtemplate@example.com'), sha256(`m${numbered(n)}@example.com`))
        .replaceAll('mtemplate', `m${numbered(n)}`)
        .replaceAll(customerId, customerId.slice(0, -6) + numbered(n))
        .replaceAll(card.id, card.id.slice(0, -6) + numbered(n)),
    );
  return {
    planId: plans[0].id,
    shared: items.filter((item) => !own(item) && item.kind !== 'event'),
    member: (n) => copyOf({ id: member.id, email: member.email, lastName: member.lastName }, n),
    stripeObjects: (n) => copyOf([books.get('customer', customerId), books.get('payment_method', card.id)], n),
    itemsOf: (kinds) => {
      const originals = items.filter((item) => own(item) && kinds.includes(item.kind));
      return (n) =>
        copyOf(originals, n).map((item) =>
          item.due ? { ...item, directoryPk: directoryPartition(dueListing('renewal', '', item.id).partition) } : item,
        );
    },
  };
}

/** A running product with `count` copies of the template's member, written straight to the table with its stream off. */
export async function openStage(endpoint, template, { count, kinds, withCards = false, ...options }) {
  const { client, name: TableName } = connectTable(`bench-${randomUUID()}`, awsAt(endpoint));
  const setStream = (StreamEnabled) =>
    client.send(
      new UpdateTableCommand({
        TableName,
        StreamSpecification: { StreamEnabled, StreamViewType: StreamEnabled ? 'NEW_AND_OLD_IMAGES' : undefined },
      }),
    );
  const write = (items) =>
    Promise.all(
      batchesOf(25, items).map((batch) =>
        client.send(
          new BatchWriteCommand({ RequestItems: { [TableName]: batch.map((Item) => ({ PutRequest: { Item } })) } }),
        ),
      ),
    );
  const numbers = Array.from({ length: count }, (_, n) => n);

  await ensureTable(endpoint, TableName);
  await setStream(false);
  await write(template.shared);
  const itemsOf = template.itemsOf(kinds);
  for (const batch of batchesOf(25, numbers)) await write(batch.flatMap(itemsOf));
  await setStream(true);

  const stage = await startOn(endpoint, TableName, Date.now(), options);
  const books = new Books(stage.runtime.stripe.world, ACCOUNT);
  for (const n of withCards ? numbers : [])
    behaveAs(books, template.stripeObjects(n).map((object) => books.save(object))[1].id, '4242424242424242');
  return {
    ...stage,
    async close() {
      await stage.runtime.stop();
      await client.send(new DeleteTableCommand({ TableName }));
      if (stage.errors.length > 0) throw new Error(`The product logged errors: ${JSON.stringify(stage.errors[0])}`);
    },
  };
}

/** For `replace`: the same pollers and webhook deliveries, with nothing behind them. */
export const idle = (definition) => ({
  ...definition,
  createHandler: () => async () => ({ statusCode: 200, batchItemFailures: [] }),
});

export function requireRenewed({ stripe, inbox }, count) {
  const done = [stripe.chargesOf().length, inbox.mailTo().length];
  if (done.some((n) => n !== count)) throw new Error(`Expected ${count} charges and mails, and saw ${done}`);
}

/** Give `adjustServices` to a stage, and `itemsReadBy` counts the items that some work reads from its table. */
export function countingItemsRead() {
  let items = 0;
  return {
    adjustServices: (services) =>
      withTableSend(services, async (command) => {
        const reply = await services.table.client.send(command);
        items +=
          reply.ScannedCount ??
          reply.Items?.length ??
          Object.values(reply.Responses ?? {})[0]?.length ??
          Number(Boolean(reply.Item));
        return reply;
      }),
    async itemsReadBy(work) {
      items = 0;
      await work();
      return items;
    },
  };
}
