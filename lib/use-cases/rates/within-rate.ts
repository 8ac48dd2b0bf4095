import { inWindow, secondsUntilRoom, totalOf, withCount } from '../../model/rate-window.ts';
import { unixSeconds } from '../../platform/calendar.ts';
import { sha256, type TenantId } from '../../platform/ids.ts';
import { isAboutInput, Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import {
  type Allowance,
  type CounterRef,
  RATES,
  type Rate,
  type RateCounter,
  rateCounters,
} from '../../store/rate-counter.ts';
import { Store } from '../../store/store.ts';

export interface Counted {
  tenantId: TenantId;
  /** A person's email, or an API key's id. */
  caller: string;
  rate: Rate;
  allowance: Allowance;
}

function tooMany({ rate, allowance }: Counted, retryAfterSeconds: number): Refusal {
  const wait = retryAfterSeconds === 1 ? 'a second' : `${retryAfterSeconds} seconds`;
  const message = `You can make at most ${allowance.perMinute} ${RATES[rate]} a minute. Try again in ${wait}.`;
  return new Refusal('tooMany', 'RATE_LIMITED', message, { retryAfterSeconds });
}

/** Counts the call in a lane taken by chance. The other lanes are read only when that one is full. */
async function count(services: Services, store: Store, counted: Counted): Promise<RateCounter> {
  const { perMinute, lanes } = counted.allowance;
  const countedAt = services.now();
  const now = unixSeconds(countedAt);
  const read = async (numbers: number[]): Promise<RateCounter[]> => {
    const refs = numbers.map((lane): CounterRef => ({ caller: sha256(counted.caller), rate: counted.rate, lane }));
    const stored = await store.getEach(rateCounters, refs);
    return refs.map((ref, n) => {
      const { version = 0, calls = [] } = stored[n] ?? {};
      return { kind: 'rateCounter', ...ref, version, calls: inWindow(calls, now), countedAt };
    });
  };
  const hasRoom = ({ calls }: RateCounter) => totalOf(calls) < perMinute / lanes;

  const first = Number.parseInt(sha256(services.randomToken()).slice(0, 8), 16) % lanes;
  const seen = await read([first]);
  if (!seen.some(hasRoom))
    seen.push(...(await read(Array.from({ length: lanes - 1 }, (_, n) => (first + n + 1) % lanes))));
  const counter = seen.find(hasRoom);
  if (!counter) throw tooMany(counted, Math.min(...seen.map(({ calls }) => secondsUntilRoom(calls, now))));
  await store.commit([put(rateCounters, { ...counter, calls: withCount(counter.calls, now, 1) })]);
  return counter;
}

async function uncount(store: Store, { countedAt, ...ref }: RateCounter): Promise<void> {
  const counter = await store.get(rateCounters, ref);
  if (!counter) return;
  const calls = withCount(counter.calls, unixSeconds(countedAt), -1);
  await store.commit([calls.length > 0 ? put(rateCounters, { ...counter, calls }) : remove(rateCounters, counter)]);
}

/** Runs `work` if the caller has calls left in this minute. A call that turns out to be bad input is given back. */
export async function withinRate<T>(services: Services, counted: Counted, work: () => Promise<T>): Promise<T> {
  // Not the request's own store, whose first commit tells a repeat that the work has begun.
  const store = new Store(services.table, counted.tenantId);
  const counter = await retryOnConflict(() => count(services, store, counted));
  try {
    return await work();
  } catch (error) {
    if (isAboutInput(error)) {
      await retryOnConflict(() => uncount(store, counter)).catch((cause: unknown) =>
        services.log.error('A refused call stayed counted', cause),
      );
    }
    throw error;
  }
}
