import { type Instant, later } from '../../platform/calendar.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { type Endpoint, endpoints } from '../../store/endpoint-items.ts';

/** Longer than a request may take. It ends by itself if the worker dies. */
const TURN = 20_000;

/** The right to wait on a slow endpoint. One worker has it at a time, so the others stay free for everyone else. */
export function turnAt({ services, store }: Context, { id }: Endpoint) {
  let asked: Promise<Instant | null> | undefined;

  const claim = () =>
    retryOnConflict(async () => {
      const endpoint = await store.get(endpoints, { id });
      if (!endpoint || (endpoint.takenUntil && endpoint.takenUntil > services.now())) return null;
      const takenUntil = later(services.now(), TURN);
      await store.commit([put(endpoints, { ...endpoint, takenUntil })]);
      return takenUntil;
    });

  return {
    async take(): Promise<boolean> {
      asked ??= claim();
      return Boolean(await asked);
    },
    async giveBack({ stillSlow }: { stillSlow: boolean }): Promise<void> {
      const mine = await asked;
      if (!mine) return;
      await retryOnConflict(async () => {
        const endpoint = await store.get(endpoints, { id });
        if (endpoint?.takenUntil !== mine) return;
        await store.commit([put(endpoints, { ...endpoint, takenUntil: stillSlow ? services.now() : null })]);
      });
    },
  };
}
