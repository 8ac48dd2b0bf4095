// The floor of `recorded-function.ts`: the same calls through the same SDKs, with nothing read, decided or written out.

import { deserialize } from 'node:v8';
import { deployedServices } from '../../functions/wiring/deployed.ts';
import { processorTimed } from './figures.ts';
import { replay } from './replay.ts';
import { onOtherTable } from './table-commands.ts';

const services = deployedServices();

export async function handler({ recording, tableName }) {
  function adapt(call) {
    if (call.table) return { table: onOtherTable(call.table, tableName, services.table.name) };
    for (const file of call.mail?.attachments ?? []) file.content = async () => file.bytes;
    return call.queue ? { ...call, queue: { ...call.queue, groupOf: () => 'bench' } } : call;
  }
  const lanes = deserialize(Buffer.from(recording, 'base64')).map((calls) => calls.map(adapt));
  return { processorMs: await processorTimed(() => replay(services, lanes)) };
}
