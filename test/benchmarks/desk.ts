import { randomUUID } from 'node:crypto';
import { PutCommand, paginateScan } from '@aws-sdk/lib-dynamodb';
import { parseId } from '../../lib/platform/ids.ts';
import { createTable } from '../simulation/table.ts';
import { withTableSend } from '../support/table-calls.ts';
import { row } from './figures.ts';
import { countingItemsRead, MONTHLY, OWNER, startOn, TENANT } from './stage.ts';

const DAY = 86_400_000;
const KINDS = ['member', 'subscription', 'invoice', 'searchEntry', 'listEntry', 'checkIn'];
const STANDINGS = ['OWING', 'FROZEN', 'LEAVING', 'TRIAL', 'ACTIVE', 'LAPSED', 'NONE'];

const tagOf = (n) => `m${String(n).padStart(6, '0')}`;

/** One member of each standing, made through the API over 35 days. The active one is expiring and has stopped coming. */
async function makeCast(endpoint) {
  const name = `template-${randomUUID()}`;
  const { runtime, signIn, owner, enterCard, local } = await startOn(endpoint, name, Date.now() - 35 * DAY);
  const club = { id: TENANT, name: 'Sample Gym', ownerEmail: OWNER, stripeAccountId: 'acct_bench' };
  await (await signIn('operator@example.com')).post('/tenants', club);
  const plan = async (name, more) => (await owner.post('/membership-plans', { name, ...MONTHLY, ...more })).id;
  const monthly = await plan('Monthly', { maxFreezeDays: 30 });
  const trial = await plan('Trial', { trialDays: 14, trialRequiresCard: false });
  const cast = {};
  async function add(standing, membershipPlanId, more) {
    const lastName = 'van der mtemplate';
    cast[standing] = await owner.post('/members', { firstName: 'sample', lastName, membershipPlanId, ...more });
    return cast[standing];
  }
  const buy = ({ id }, membershipPlanId) => owner.post('/membership-subscriptions', { memberId: id, membershipPlanId });
  const act = ({ subscriptionId }, action) => owner.post(`/membership-subscriptions/${subscriptionId}/${action}`, {});

  const email = 'mtemplate@example.com';
  await enterCard((await buy(await add('OWING', undefined, { email }), monthly)).checkoutUrl);
  await runtime.settle();
  await local.post('/stripe/card', { email, card: '4000000000009995' });
  await add('LAPSED', monthly);
  await runtime.moveClock(Date.now() - 25 * DAY, { skip: true });
  await owner.post('/check-ins', { memberId: (await add('ACTIVE', monthly)).id });
  await runtime.moveClock(Date.now(), { skip: true });
  await act(await add('FROZEN', monthly), 'freeze');
  const leaving = await add('LEAVING', monthly);
  await act(leaving, 'cancel-at-period-end');
  await owner.post('/check-ins', { memberId: leaving.id });
  await buy(await add('TRIAL'), trial);
  await add('NONE', undefined, { phone: '+1 202 555 0100', externalId: 'n-mtemplate' });
  await runtime.settle();
  const pages = await Array.fromAsync(paginateScan({ client: runtime.services.table.client }, { TableName: name }));
  await runtime.stop();

  const items = pages.flatMap(({ Items }) => Items);
  const tokens = STANDINGS.map((standing) => parseId(cast[standing].id).token);
  const texts = tokens.map((token) =>
    JSON.stringify(items.filter((item) => KINDS.includes(item.kind) && JSON.stringify(item).includes(token))),
  );
  const copy = (n) => {
    const token = tokens[n % tokens.length];
    const text = texts[n % tokens.length];
    return JSON.parse(text.replaceAll(token, token.slice(0, 9) + tagOf(n)).replaceAll('mtemplate', tagOf(n)));
  };
  const shared = items.filter((item) => !tokens.some((token) => JSON.stringify(item).includes(token)));
  return { shared, copy };
}

const WORKS = {
  Today: [
    '/member-counts',
    '/members?standing=OWING&limit=5',
    '/members?expiringWithin=14&limit=5',
    '/cancellation-requests?status=PENDING&limit=5',
    '/tasks?status=OPEN&limit=5',
    '/check-ins?limit=5',
    '/reports/takings',
  ],
  'A search by an inner word': [`/members?search=${tagOf(12).slice(0, -1)}`],
  'A search by a common word': ['/members?search=der'],
  'A search by two words': [`/members?search=${tagOf(12)}%20sample`],
  'A search by member number': [`/members?search=n-${tagOf(6)}`],
  'A search by a phone’s last four': ['/members?search=0100'],
  ...Object.fromEntries(STANDINGS.map((standing) => [`The filter ${standing}`, [`/members?standing=${standing}`]])),
  'The filter for expiring': ['/members?expiringWithin=14'],
  'The filter for absent': ['/members?absentFor=21'],
};

/** Only reads are counted, so the table is the simulation's. DynamoDB Local takes an hour to load the larger one. */
function tableOf({ shared, copy }, count) {
  const table = createTable();
  for (let n = -1; n < count; n++) {
    for (const Item of n < 0 ? shared : copy(n)) table.run(new PutCommand({ Item }));
    table.updateIndexes();
    table.stream.length = 0;
  }
  return table;
}

/** Enough members to fill every page. */
export const FEWEST_FOR_DESK = 400;

/** Counts what the desk's requests read at two sizes of tenant. */
export async function desk(endpoint, small, large) {
  const template = await makeCast(endpoint);
  const sides = [];
  for (const count of [small, large]) {
    const { adjustServices, itemsReadBy } = countingItemsRead();
    const table = tableOf(template, count);
    const stage = await startOn(endpoint, `bench-${randomUUID()}`, Date.now(), {
      adjustServices: (services) => adjustServices(withTableSend(services, async (command) => table.run(command))),
    });
    const side = {};
    for (const [name, paths] of Object.entries(WORKS)) {
      let answers;
      const items = await itemsReadBy(async () => {
        answers = await Promise.all(paths.map((path) => stage.owner.get(path)));
      });
      side[name] = { items, rows: answers.flatMap(({ data = [] }) => data).length };
    }
    sides.push(side);
    await stage.runtime.stop();
    if (stage.errors.length > 0) throw new Error(`The product logged errors: ${JSON.stringify(stage.errors[0])}`);
  }
  for (const name of Object.keys(WORKS)) {
    const [atSmall, atLarge] = sides.map((side) => side[name]);
    const described = ({ items, rows }) => `${items} items for ${rows} rows`;
    const title = `${name} at ${large.toLocaleString('en')} members, beside ${small.toLocaleString('en')}`;
    const same = atLarge.items === atSmall.items && atLarge.rows === atSmall.rows && atSmall.rows > 0;
    row(title, described(atLarge), described(atSmall), '', 'The same items', same);
  }
}
