import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { setImmediate } from 'node:timers/promises';

const invocations = new AsyncLocalStorage();
const never = () => new Promise(() => {});

export const CRASHED = Symbol('crashed');

/**
 * Runs many invocations side by side, one outside call at a time, in an order that the dice choose. That makes every
 * interleaving possible and each run repeatable. A crashed invocation simply never gets another answer.
 */
export function createScheduler(dice, { afterCall, shouldCrash, shouldStop }) {
  const waiting = [];
  let running = 0;

  function call(work) {
    const invocation = invocations.getStore();
    return new Promise((resolve, reject) => {
      waiting.push(async () => {
        if (invocation.dead || (shouldCrash() && invocation.crash())) return;
        const [outcome] = await Promise.allSettled([(async () => work())()]);
        afterCall();
        if (shouldCrash() && invocation.crash()) return;
        if (outcome.status === 'fulfilled') resolve(outcome.value);
        else reject(outcome.reason);
      });
    });
  }

  // A pause is only one more point at which others may go first.
  createRequire(import.meta.url)('node:timers/promises').setTimeout = () =>
    invocations.getStore() ? call(() => {}) : never();
  syncBuiltinESMExports();

  return {
    call,
    /** Answers with the handler's result, or `CRASHED`. */
    invoke(handler) {
      running++;
      return new Promise((resolve, reject) => {
        const invocation = {
          dead: false,
          crash() {
            invocation.dead = true;
            resolve(CRASHED);
            return true;
          },
        };
        invocations.run(invocation, handler).then(resolve, reject);
      }).finally(() => running--);
    },
    /** Runs until nothing is left. `deliver` may start more invocations, and says whether it did. */
    async run(deliver) {
      for (let stalled = 0; !shouldStop(); ) {
        await setImmediate();
        const delivered = (waiting.length === 0 || dice.chance(0.1)) && deliver();
        if (waiting.length > 0) {
          stalled = 0;
          await dice.take(waiting)();
        } else if (!delivered && running === 0) return;
        else if (!delivered && stalled++ > 1_000_000)
          throw new Error('An invocation is waiting on something that is not simulated');
      }
    },
  };
}
