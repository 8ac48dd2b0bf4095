import { commandFor, unlessLostRace } from './table-commands.ts';

async function make(services, { table, queue, messages, mail, charge }) {
  if (table) return services.table.client.send(new (commandFor(table))(table));
  if (queue) return services.enqueue(queue, messages);
  return mail ? services.sendMail(mail) : (await services.stripe()).client.v1.paymentIntents.create(...charge);
}

/** Makes recorded calls again, and does nothing else. `adapt` fits a call to these services. */
export const replay = (services, lanes, adapt = (call) => call) =>
  Promise.all(
    lanes.map(async (calls) => {
      for (const call of calls) await make(services, adapt(call)).catch(unlessLostRace);
    }),
  );
