import { setTimeout } from 'node:timers/promises';

/** Does one round of waiting work, and says whether there was any. What it hands to `aside` holds up no round. */
export type Poller = (aside: (work: Promise<unknown>) => void) => Promise<boolean>;

/** How long settling waits for work that was put aside, in milliseconds. Beyond that a receiver is hanging. */
const PATIENCE = 3000;

/** Drives what AWS and Stripe would: the stream, the queues and webhook deliveries. One round runs at a time. */
export function createPump(pollers: Poller[], onError: (error: unknown) => void) {
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | null = null;
  let stopped = false;
  const awaited = new Set<Promise<unknown>>();
  let finishedAside = 0;

  function aside(work: Promise<unknown>): void {
    // Part of a batch can finish, and cause more work, while another part hangs.
    const waking = setInterval(wake, 250).unref();
    const done = work.catch(onError).finally(() => {
      clearInterval(waking);
      finishedAside++;
      wake();
    });
    const patiently = Promise.race([done, setTimeout(PATIENCE, null, { ref: false })]);
    awaited.add(patiently);
    void patiently.then(() => awaited.delete(patiently));
  }

  async function drain(): Promise<void> {
    for (let busy = true; busy && !stopped; ) {
      busy = false;
      for (const poll of pollers) busy = (await poll(aside)) || busy;
    }
  }

  /** Runs `work` while no poller does. */
  function exclusively<T>(work: () => T | Promise<T>): Promise<T> {
    const result = running.then(work);
    running = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  /** Resolves once a round that began after this call has found nothing to do. */
  function quietRound(): Promise<void> {
    waiting ??= exclusively(() => {
      waiting = null;
      return drain();
    });
    return waiting;
  }

  const wake = () => void quietRound().catch(onError);

  async function settle(): Promise<void> {
    for (let seen = -1; seen !== finishedAside; ) {
      seen = finishedAside;
      await quietRound();
      await Promise.all(awaited);
    }
  }

  return {
    settle,
    exclusively,
    wake,
    async stop() {
      stopped = true;
      await running;
      await Promise.all(awaited);
    },
  };
}
