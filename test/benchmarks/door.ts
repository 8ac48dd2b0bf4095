import { readFileSync } from 'node:fs';
import { definition } from '../../functions/door.ts';
import { hostBundle } from '../support/bundles.ts';
import { built } from './built.ts';
import { median, ratioRow, row } from './figures.ts';
import { makeTemplate, OWNER, openStage, TENANT } from './stage.ts';

const MEMBERS = 200;
const WARM_UP = 1000;
const RUNS = 1000;

/** The door's production handler and the floor's, each in its own process, taking turns on the same members. */
export async function warmDoor(endpoint) {
  const template = await makeTemplate(endpoint, 1);
  const stage = await openStage(endpoint, template, { count: MEMBERS, kinds: ['member', 'subscription'] });
  const token = await stage.runtime.issuer.mint({ email: OWNER, tenantId: TENANT });
  const sample = readFileSync('events/door.json', 'utf8').replace('{{token}}', token);
  const [door, floor] = await Promise.all(
    ['door', 'floor'].map((name) => hostBundle(built(name).folder, definition, stage.runtime)),
  );

  const runs = [];
  for (let run = 0; run < WARM_UP + RUNS; run++) {
    const { id } = template.member(run % MEMBERS);
    runs.push([
      await door.invoke(JSON.parse(sample.replaceAll('{{memberId}}', id))),
      await floor.invoke({ Key: { pk: `T#${TENANT}#MEMBER#${id}`, sk: 'mem' } }),
    ]);
  }
  await Promise.all([door.stop(), floor.stop()]);
  await stage.close();

  const warm = runs.slice(WARM_UP);
  if (warm.some(([{ result }]) => JSON.parse(result.body).access !== 'FULL'))
    throw new Error('The door turned a member away');
  ratioRow(
    'A warm door check, with auth',
    ...[0, 1].map((side) => median(warm.map((pair) => pair[side].milliseconds))),
    2.5,
  );
  const trips = Math.max(...warm.map(([{ requests }]) => requests));
  row('Its round trips', trips, 1, '', 2, trips <= 2);
}
