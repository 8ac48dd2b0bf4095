import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { surroundings } from './surroundings.ts';

/** Runs a built bundle as Lambda would: in a process of its own, through its exported handler. */
export async function hostBundle(folder, definition, runtime, environment = {}) {
  const { env, ports, close } = await surroundings(definition, runtime);
  const flags = [join(folder, 'index.mjs'), JSON.stringify(ports)];
  const child = fork(join(import.meta.dirname, 'bundle-host.js'), flags, {
    env: { ...env, ...environment },
    execArgv: [],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const errors = [];
  createInterface(child.stdout).on('line', (line) => line.includes('"level":"ERROR"') && errors.push(JSON.parse(line)));
  const closed = Promise.all([once(child, 'exit'), once(child.stdout, 'end')]);
  const answer = () =>
    Promise.race([
      once(child, 'message'),
      closed.then(() => Promise.reject(new Error(`The bundle of ${definition.name} crashed`))),
    ]);
  let queue = answer();
  return {
    errors,
    /** One event at a time. Answers with the result, the time taken, the requests made and the peak memory so far. */
    async invoke(event) {
      queue = queue.then(() => {
        child.send(event);
        return answer();
      });
      return (await queue)[0];
    },
    async stop() {
      await queue;
      child.disconnect();
      await closed;
      close();
    },
  };
}
