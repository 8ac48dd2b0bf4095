import { Journal } from '../journal.ts';
import { HOST, portOf } from '../loopback.ts';
import { createApi } from './api.ts';
import { finishDebits } from './debits.ts';
import type { Call, Mishap } from './faults.ts';
import { SECRET_KEY } from './keys.ts';

/** The simulator's API by itself, in memory, with no pages and no webhooks. As in test mode, banks answer in moments. */
export async function simulatorAlone(mishapFor: (call: Call) => Mishap | undefined = () => undefined) {
  const world = { journal: new Journal(null), now: Date.now, pagesUrl: () => `http://${HOST}`, announce() {} };
  const api = createApi(world, (call) => {
    finishDebits(world, 1);
    return mishapFor(call);
  });
  await api.listen({ host: HOST, port: 0 });
  const config = { host: HOST, port: portOf(api.server), protocol: 'http' } as const;
  return { world, secretKey: SECRET_KEY, config, stop: () => api.close() };
}
