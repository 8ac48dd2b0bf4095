import { bundledDefinitions } from './built.ts';
import { median, ms, row, timed, times } from './figures.ts';
import { countingItemsRead, makeTemplate, openStage } from './stage.ts';

const RUNS = 60;
const kinds = ['member', 'subscription', 'searchEntry'];

/** The same requests at two sizes of tenant, taking turns. */
export async function scale(endpoint, small, large) {
  const template = await makeTemplate(endpoint, 1);
  const replace = await bundledDefinitions();
  const { adjustServices, itemsReadBy } = countingItemsRead();
  const stages = [];
  for (const count of [small, large])
    stages.push(await openStage(endpoint, template, { count, kinds, replace, adjustServices }));

  const works = {
    'Door check': ({ owner }, n) => owner.get(`/members/${template.member(n * 13).id}/entitlements`),
    'Member search': ({ owner }, n) => owner.get(`/members?search=${template.member(n * 16).lastName.slice(0, -1)}`),
    'Plan list': ({ owner }) => owner.get('/membership-plans?limit=100'),
    Report: ({ owner }) => owner.get('/reports/summary'),
    'An idle sweep': ({ runtime }) => runtime.scheduled.get('renewal-sweep')(),
  };
  for (const [name, work] of Object.entries(works)) {
    const sides = stages.map(() => ({ runs: [], items: 0 }));
    for (let run = 0; run < RUNS; run++) {
      for (const [n, side] of sides.entries()) {
        side.items = await itemsReadBy(async () =>
          side.runs.push(await timed(() => work(stages[n], run % Math.floor(small / 16)))),
        );
      }
    }
    const [atSmall, atLarge] = sides.map(({ runs, items }) => ({ time: median(runs), items }));
    const ratio = atLarge.time / atSmall.time;
    const described = ({ time, items }) => `${ms(time)}, ${items} items`;
    const title = `${name} at ${large.toLocaleString('en')} members, beside ${small.toLocaleString('en')}`;
    row(
      title,
      described(atLarge),
      described(atSmall),
      times(ratio),
      '1.2×, same items',
      ratio <= 1.2 && atLarge.items === atSmall.items,
    );
  }
  for (const stage of stages) await stage.close();
}
