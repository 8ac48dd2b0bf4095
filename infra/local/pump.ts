/** Does one round of waiting work, and says whether there was any. */
export type Poller = () => Promise<boolean>;

/** Drives what AWS and Stripe would: the stream, the queues and webhook deliveries. One round runs at a time. */
export function createPump(pollers: Poller[], onError: (error: unknown) => void) {
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | null = null;
  let stopped = false;

  async function drain(): Promise<void> {
    for (let busy = true; busy && !stopped; ) {
      busy = false;
      for (const poll of pollers) busy = (await poll()) || busy;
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
  function settle(): Promise<void> {
    waiting ??= exclusively(() => {
      waiting = null;
      return drain();
    });
    return waiting;
  }

  return {
    settle,
    exclusively,
    wake: () => void settle().catch(onError),
    async stop() {
      stopped = true;
      await running;
    },
  };
}
