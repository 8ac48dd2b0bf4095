import { AsyncLocalStorage } from 'node:async_hooks';
import { withTableSend } from '../support/table-calls.ts';

// Notes the outside calls that a function makes: for each message its own calls, in order.

const lane = new AsyncLocalStorage();

/** The same services, which also put each call in its lane. */
export function noting(services) {
  const note = (call) => lane.getStore()?.push(call);
  return {
    ...withTableSend(services, (command) => {
      note({ table: command.input });
      return services.table.client.send(command);
    }),
    enqueue(queue, messages) {
      note({ queue, messages });
      return services.enqueue(queue, messages);
    },
    sendMail(mail) {
      note({ mail });
      return services.sendMail(mail);
    },
    async stripe() {
      const connection = await services.stripe();
      const { client } = connection;
      function create(...charge) {
        note({ charge });
        return client.v1.paymentIntents.create(...charge);
      }
      const paymentIntents = Object.create(client.v1.paymentIntents, { create: { value: create } });
      return { ...connection, client: { webhooks: client.webhooks, v1: { ...client.v1, paymentIntents } } };
    },
  };
}

/** Runs one invocation, and adds its lanes to `lanes`. A worker's messages have one each, as they run side by side. */
export async function inLanes(lanes, { trigger }, handler, event, context) {
  function inLane(part) {
    const calls = [];
    lanes.push(calls);
    return lane.run(calls, () => handler(part, context));
  }
  if (trigger.type !== 'queue' || trigger.batchSize > 10) return inLane(event);
  const results = await Promise.all(event.Records.map((record) => inLane({ Records: [record] })));
  return { batchItemFailures: results.flatMap(({ batchItemFailures }) => batchItemFailures) };
}

/** A deployment's endpoint is sent only the events that Dues asks for. The simulator sends more. */
export const happensWhenDeployed = ({ name }, event) =>
  name !== 'stripe-webhook' || atob(event.body).includes('"type": "payment_intent.succeeded"');
