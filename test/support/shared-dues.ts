import { afterAll, beforeAll } from 'vitest';
import { Store } from '../../lib/store/store.ts';
import { startDues } from './dues.ts';

/** One running product for a whole file. It suits tests that leave the clock alone and each make their own gym. */
export function sharedDues(options = {}) {
  const dues = {};
  let stop;
  beforeAll(async () => {
    const whenDone = (work) => {
      stop = work;
    };
    Object.assign(dues, await startDues({ ...options, whenDone }));
  });
  afterAll(() => stop());
  return dues;
}

/** A tenant's store that notes the key of every item that it reads. */
export function watchedStore(dues, tenantId) {
  const { client, name } = dues.runtime.services.table;
  const read = [];
  async function send(command) {
    const reply = await client.send(command);
    read.push(...(reply.Items ?? reply.Responses?.[name] ?? [reply.Item]).filter(Boolean).map(({ pk }) => pk));
    return reply;
  }
  return { store: new Store({ name, client: { send } }, tenantId), read };
}
