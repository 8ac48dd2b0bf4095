import { readFileSync } from 'node:fs';
import { definition } from '../../functions/door.ts';
import { hostBundle } from '../support/bundles.ts';
import { withTableSend } from '../support/table-calls.ts';
import { built } from './built.ts';
import { median, ms, ratioRow, row, times } from './figures.ts';
import { makeTemplate, OWNER, openStage, TENANT } from './stage.ts';

const MEMBERS = 200;

/** The door's production handler and the floors, each in its own process, taking turns on the same members. */
export async function warmDoor(endpoint, count) {
  const template = await makeTemplate(endpoint, 1);
  const batches = [];
  function adjustServices(services) {
    function send(command) {
      batches.push(...Object.values(command.input.RequestItems ?? {}).map(({ Keys }) => Keys));
      return services.table.client.send(command);
    }
    return withTableSend(services, send);
  }
  const stage = await openStage(endpoint, template, {
    count: MEMBERS,
    kinds: ['member', 'subscription'],
    adjustServices,
  });
  const callers = {
    'an API key': (await stage.owner.post('/api-keys', { name: 'Front door', role: 'COACH' })).key,
    "a person's token": await stage.runtime.issuer.mint({ email: OWNER, tenantId: TENANT }),
  };
  const hosts = await Promise.all(
    ['door', 'floor', 'reads'].map((name) => hostBundle(built(name).folder, definition, stage.runtime)),
  );

  for (const [caller, token] of Object.entries(callers)) {
    const sample = readFileSync('events/door.json', 'utf8').replace('{{token}}', token);
    const turns = [];
    for (let n = 0; n < MEMBERS; n++) {
      const { id } = template.member(n);
      batches.length = 0;
      await stage.withHeaders({ authorization: `Bearer ${token}` }).get(`/members/${id}/entitlements`);
      const Key = { pk: `T#${TENANT}#MEMBER#${id}`, sk: 'mem' };
      turns.push([JSON.parse(sample.replaceAll('{{memberId}}', id)), { Key }, { batches: [...batches] }]);
    }

    // The first half of the runs warm up.
    const runs = hosts.map(() => []);
    for (let run = 0; run < 2 * count; run++)
      for (const [n, host] of hosts.entries()) runs[n].push(await host.invoke(turns[run % MEMBERS][n]));
    if (runs[0].some(({ result }) => JSON.parse(result.body).access !== 'FULL'))
      throw new Error('The door turned a member away');

    const [door, floor, reads] = runs.map((all) => median(all.slice(count).map((one) => one.milliseconds)));
    const trips = Math.max(...runs[0].slice(count).map(({ requests }) => requests));
    ratioRow(`A warm door check, with ${caller}`, door, floor, 1.5);
    row('Its read alone', ms(reads), ms(floor), times(reads / floor));
    row('Its round trips', trips, 1, '', 1, trips === 1);
  }
  await Promise.all(hosts.map((host) => host.stop()));
  await stage.close();
}
