import assert from 'node:assert';
import { randomUUID } from 'node:crypto';
import { ensureTable } from '../../infra/local/dynamo.ts';
import { awsAt } from '../../infra/local/loopback.ts';
import { connectTable } from '../../lib/platform/services.ts';

const sorted = (items) => items?.toSorted((a, b) => `${a.pk} ${a.sk}`.localeCompare(`${b.pk} ${b.sk}`));

function essence({ value, reason }, { IndexName }) {
  if (reason) return [reason.name, reason.CancellationReasons?.map(({ Code }) => Code)];
  // Entries of an index that share a sort key come in no set order.
  return [value.Item, IndexName ? sorted(value.Items) : value.Items, sorted(Object.values(value.Responses ?? {})[0])];
}

/** Sends each call to DynamoDB Local as well, and reports where the simulated table answers differently. */
export async function createMirror(endpoint, report) {
  const { client, name } = connectTable(`mirror-${randomUUID()}`, awsAt(endpoint));
  await ensureTable(endpoint, name);
  return {
    name,
    async run(table, command) {
      const [simulated, real] = await Promise.allSettled([(async () => table.run(command))(), client.send(command)]);
      try {
        if (!command.input.IndexName || !table.indexesLag())
          assert.deepStrictEqual(essence(simulated, command.input), essence(real, command.input));
      } catch (error) {
        report(`the simulated table differs from DynamoDB Local: ${error.message}`);
      }
      if (simulated.status === 'rejected') throw simulated.reason;
      return simulated.value;
    },
  };
}
