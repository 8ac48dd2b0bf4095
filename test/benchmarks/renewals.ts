import { withTableSend } from '../support/table-calls.ts';
import { bundledDefinitions } from './built.ts';
import { createMeter, DOLLARS_A_GB_SECOND } from './cost.ts';
import { ratioRow, row, timed } from './figures.ts';
import { happensWhenDeployed, inLanes, noting } from './recording.ts';
import { replay } from './replay.ts';
import { idle, makeTemplate, openStage, requireRenewed } from './stage.ts';
import { commandFor, onOtherTable } from './table-commands.ts';

const kinds = ['member', 'subscription', 'tally'];

/** Notes every outside call that the functions make, and what AWS would bill for it. */
function createRecorder() {
  const meter = createMeter();
  const rounds = [];
  const counts = { stripeCalls: 0, chargeTransactions: 0 };

  function adjustServices(services, { name }) {
    async function send(command) {
      const { input } = command;
      if (name === 'due-worker' && input.TransactItems) counts.chargeTransactions++;
      const reply = await services.table.client.send(command);
      if (name !== 'mail-worker') meter.table(commandFor(input).name, input, reply);
      return reply;
    }
    return noting({
      ...withTableSend(services, send),
      enqueue(queue, messages) {
        if (queue.name !== 'mail') meter.enqueue(messages);
        return services.enqueue(queue, messages);
      },
    });
  }

  /** Invocations that overlap make up one round. */
  let running = 0;
  const recorded = (definition) => ({
    ...definition,
    createHandler(services) {
      const handler = definition.createHandler(services);
      return async (event, context) => {
        if (running++ === 0) rounds.push([]);
        const billed = definition.name !== 'mail-worker' && happensWhenDeployed(definition, event);
        meter.used.invocations += Number(billed);
        meter.used.httpRequests += Number(billed && definition.trigger.type === 'http');
        try {
          return await inLanes(rounds.at(-1), definition, handler, event, context);
        } finally {
          running--;
        }
      };
    },
  });
  return { meter, rounds, counts, adjustServices, recorded };
}

/** `gbSeconds` is Lambda's running time for one renewal, as `processor.ts` estimates it. */
export async function renewals(endpoint, count, gbSeconds) {
  const template = await makeTemplate(endpoint, 32);
  const bundled = await bundledDefinitions();
  const { meter, rounds, counts, adjustServices, recorded } = createRecorder();

  const stage = await openStage(endpoint, template, {
    count,
    kinds,
    withCards: true,
    adjustServices,
    replace: (definition) => recorded(bundled(definition)),
  });
  stage.runtime.stripe.intercept(() => void counts.stripeCalls++);
  const product = await timed(() => stage.runtime.sweep());
  await stage.close();
  requireRenewed(stage.runtime, count);

  const bare = await openStage(endpoint, template, { count, kinds, withCards: true, replace: idle });
  const [from, to] = [stage, bare].map(({ runtime }) => runtime.services.table.name);
  const adapt = (call) => (call.table ? { table: onOtherTable(call.table, from, to) } : call);
  const floor = await timed(async () => {
    for (const lanes of rounds) await replay(bare.runtime.services, lanes, adapt);
    await bare.runtime.settle();
  });
  await bare.close();

  ratioRow(`${count.toLocaleString('en')} renewals due on one day, mail included`, product, floor, 1.4);
  const [stripeCalls, transactions] = [counts.stripeCalls / count, counts.chargeTransactions / count];
  row(
    'Stripe calls and transactions to charge each',
    `${stripeCalls} and ${transactions}`,
    '',
    '',
    '1 and 2',
    stripeCalls <= 1 && transactions <= 2,
  );
  const dollars = (meter.dollars() / count + gbSeconds * DOLLARS_A_GB_SECOND) * 1000;
  const each = (name) => (meter.used[name] / count).toFixed(1);
  row(
    'AWS cost of 1,000 renewals, with numbering and without mail',
    `${each('writeUnits')} write units, ${each('readUnits')} read units and ${gbSeconds.toFixed(2)} GB-seconds each`,
    '',
    `$${dollars.toFixed(3)}`,
    '$0.05',
    dollars <= 0.05,
  );
}
