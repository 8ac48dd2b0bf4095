import { AsyncLocalStorage } from 'node:async_hooks';
import {
  BatchGetCommand,
  DeleteCommand,
  GetCommand,
  PutCommand,
  QueryCommand,
  TransactWriteCommand,
} from '@aws-sdk/lib-dynamodb';
import { withTableSend } from '../support/table-calls.ts';
import { bundledDefinitions } from './built.ts';
import { createMeter } from './cost.ts';
import { ratioRow, row, timed } from './figures.ts';
import { makeTemplate, openStage } from './stage.ts';

const kinds = ['member', 'subscription', 'tally'];

/** The bundles are minified, so a command is told by its input. */
function commandFor({ TransactItems, RequestItems, KeyConditionExpression, Item, ConsistentRead }) {
  if (TransactItems) return TransactWriteCommand;
  if (RequestItems) return BatchGetCommand;
  if (KeyConditionExpression) return QueryCommand;
  return Item ? PutCommand : ConsistentRead ? GetCommand : DeleteCommand;
}

/** Notes every outside call that the functions make: for each message its own calls, in order. */
function createRecorder() {
  const meter = createMeter();
  const lane = new AsyncLocalStorage();
  const rounds = [];
  const counts = { stripeCalls: 0, chargeTransactions: 0 };

  function adjustServices(services, { name }) {
    const note = (replay) => lane.getStore()?.push(replay);
    async function send(command) {
      const { input } = command;
      const Command = commandFor(input);
      note(({ table }) =>
        table.client.send(new Command(JSON.parse(JSON.stringify(input).replaceAll(services.table.name, table.name)))),
      );
      if (name === 'due-worker' && input.TransactItems) counts.chargeTransactions++;
      const reply = await services.table.client.send(command);
      if (name !== 'mail-worker') meter.table(Command.name, input, reply);
      return reply;
    }
    return {
      ...withTableSend(services, send),
      enqueue(queue, messages) {
        note((floor) => floor.enqueue(queue, messages));
        if (queue.name !== 'mail') meter.enqueue(messages);
        return services.enqueue(queue, messages);
      },
      sendMail(mail) {
        note((floor) => floor.sendMail(mail));
        return services.sendMail(mail);
      },
      async stripe() {
        const connection = await services.stripe();
        const { client } = connection;
        function create(...request) {
          note(async (floor) => (await floor.stripe()).client.v1.paymentIntents.create(...request));
          return client.v1.paymentIntents.create(...request);
        }
        return {
          ...connection,
          client: {
            webhooks: client.webhooks,
            v1: {
              ...client.v1,
              paymentIntents: Object.create(client.v1.paymentIntents, { create: { value: create } }),
            },
          },
        };
      },
    };
  }

  /** Invocations that overlap make up one round. A worker's messages are lanes of their own, as they run side by side. */
  let running = 0;
  const recorded = (definition) => ({
    ...definition,
    createHandler(services) {
      const handler = definition.createHandler(services);
      const inLane = (event, context) => {
        const calls = [];
        rounds.at(-1).push(calls);
        return lane.run(calls, () => handler(event, context));
      };
      return async (event, context) => {
        if (running++ === 0) rounds.push([]);
        const { name, trigger } = definition;
        // A deployment's endpoint is sent only the events that Dues asks for.
        const billed =
          name !== 'mail-worker' &&
          (name !== 'stripe-webhook' || atob(event.body).includes('"type": "payment_intent.succeeded"'));
        meter.used.invocations += Number(billed);
        meter.used.httpRequests += Number(billed && trigger.type === 'http');
        try {
          if (trigger.type !== 'queue' || trigger.batchSize > 10) return await inLane(event, context);
          const results = await Promise.all(event.Records.map((record) => inLane({ Records: [record] }, context)));
          return { batchItemFailures: results.flatMap(({ batchItemFailures }) => batchItemFailures) };
        } finally {
          running--;
        }
      };
    },
  });
  return { meter, rounds, counts, adjustServices, recorded };
}

/** The same pollers and webhook deliveries, with nothing behind them. */
const idle = (definition) => ({
  ...definition,
  createHandler: () => async () => ({ statusCode: 200, batchItemFailures: [] }),
});

export async function renewals(endpoint, count) {
  const template = await makeTemplate(endpoint, 32);
  const bundled = await bundledDefinitions();
  const { meter, rounds, counts, adjustServices, recorded } = createRecorder();

  const stage = await openStage(endpoint, template, {
    count,
    kinds,
    withCards: true,
    adjustServices,
    replace: (definition) => recorded(bundled(definition)),
  });
  stage.runtime.stripe.intercept(() => void counts.stripeCalls++);
  const product = await timed(() => stage.runtime.sweep());
  const done = [stage.runtime.stripe.chargesOf().length, stage.runtime.inbox.mailTo().length];
  await stage.close();
  if (done.some((n) => n !== count)) throw new Error(`Expected ${count} charges and mails, and saw ${done}`);

  const bare = await openStage(endpoint, template, { count, kinds, withCards: true, replace: idle });
  async function replay(calls) {
    // A write that lost a race in the recording may lose it here too.
    for (const call of calls)
      await call(bare.runtime.services).catch(
        (error) => /Cancel|Conditional/.test(error.name) || Promise.reject(error),
      );
  }
  const floor = await timed(async () => {
    for (const lanes of rounds) await Promise.all(lanes.map(replay));
    await bare.runtime.settle();
  });
  await bare.close();

  ratioRow(`${count.toLocaleString('en')} renewals due on one day, mail included`, product, floor, 1.4);
  const [stripeCalls, transactions] = [counts.stripeCalls / count, counts.chargeTransactions / count];
  row(
    'Stripe calls and transactions to charge each',
    `${stripeCalls} and ${transactions}`,
    '',
    '',
    '1 and 2',
    stripeCalls <= 1 && transactions <= 2,
  );
  const dollars = (meter.dollars() / count) * 1000;
  const each = (name) => (meter.used[name] / count).toFixed(1);
  row(
    'AWS cost of 1,000 renewals, with numbering and without mail',
    `${each('writeUnits')} write and ${each('readUnits')} read units each`,
    '',
    `$${dollars.toFixed(3)}`,
    '$0.04',
    dollars <= 0.04,
  );
}
