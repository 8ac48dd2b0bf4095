import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { hostBundle } from '../support/bundles.ts';
import { built } from './built.ts';
import { lambdaGbSeconds } from './cost.ts';
import { ms, ratioRow, row, times } from './figures.ts';
import { happensWhenDeployed } from './recording.ts';
import { idle, makeTemplate, openStage, requireRenewed } from './stage.ts';

const kinds = ['member', 'subscription', 'tally'];

/**
 * Each function and its floor run in processes of their own, so that the table's and the simulator's time is not counted.
 * The floor replays each invocation's calls on a second copy of the gym as soon as it has ended.
 * Answers with the estimate of Lambda's running time for one renewal, without mail.
 */
export async function processorTime(endpoint, count) {
  const template = await makeTemplate(endpoint, 32);
  const bare = await openStage(endpoint, template, { count, kinds, withCards: true, replace: idle });
  const sides = new Map();
  let gbSeconds = 0;

  async function start(definition) {
    const BUNDLE = join(built(definition.name).folder, 'index.mjs');
    const { PROFILES } = process.env;
    const profiled = PROFILES && {
      NODE_OPTIONS: `--cpu-prof --cpu-prof-dir=${JSON.stringify(PROFILES)} --cpu-prof-name=${definition.name}.cpuprofile`,
    };
    return {
      product: await hostBundle(built('recorded').folder, definition, stage.runtime, { BUNDLE, ...profiled }),
      floor: await hostBundle(built('replay').folder, definition, bare.runtime),
      spent: { product: 0, floor: 0 },
    };
  }
  const replace = (definition) => ({
    ...definition,
    createHandler: () => async (event) => {
      if (!sides.has(definition.name)) sides.set(definition.name, start(definition));
      const { product, floor, spent } = await sides.get(definition.name);
      const { answer, processorMs, recording } = (await product.invoke(event)).result;
      const replayed = (await floor.invoke({ recording, tableName: stage.runtime.services.table.name })).result;
      if (!happensWhenDeployed(definition, event)) return answer;
      spent.product += processorMs;
      spent.floor += replayed.processorMs;
      if (definition.name !== 'mail-worker')
        gbSeconds += lambdaGbSeconds(definition, processorMs, deserialize(Buffer.from(recording, 'base64')));
      return answer;
    },
  });
  const stage = await openStage(endpoint, template, { count, kinds, withCards: true, replace });
  await stage.runtime.sweep();
  await bare.runtime.settle();
  await stage.close();
  await bare.close();

  const spentBy = new Map();
  for (const [name, started] of sides) {
    const { product, floor, spent } = await started;
    await Promise.all([product.stop(), floor.stop()]);
    if (product.errors.length > 0) throw new Error(`${name} logged errors: ${JSON.stringify(product.errors[0])}`);
    spentBy.set(name, spent);
  }
  for (const { runtime } of [stage, bare]) requireRenewed(runtime, count);

  const each = (names) =>
    ['product', 'floor'].map((side) => names.reduce((sum, name) => sum + spentBy.get(name)[side], 0) / count);
  const all = [...spentBy.keys()];
  const title = `Processor time for each of ${count.toLocaleString('en')} renewals`;
  ratioRow(`${title}, without mail`, ...each(all.filter((name) => name !== 'mail-worker')), 1.5);
  ratioRow('The same, with the receipt and its PDF', ...each(all), 1.5);
  for (const name of all) {
    const [product, floor] = each([name]);
    row(`Of that, \`${name}\``, ms(product), ms(floor), times(product / floor));
  }
  return gbSeconds / count;
}
