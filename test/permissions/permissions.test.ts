import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { routes } from '../../functions/manifest.ts';
import { makeId, memberRecordId } from '../../lib/platform/ids.ts';
import { document } from '../support/contract.ts';
import { startGym } from '../support/dues.ts';

// Each file in table/ maps routes to who may call them:
//   owner admin desk coach   that staff role; all but owner also stand for an API key with the role
//   member              a member, for what is their own or their dependants'
//   dependant           a member who has a payer too. They may always read what a member may
//   visitor             anyone with a verified email
//   link                the holder of a link, who is none of the callers here
//   operator, signedIn, anyone
// In a path, {plan} is an id with that prefix, {mem} the member, {mem.sub} a record of the member's, {tenant} the
// tenant, and {text} anything. Ids are made up and bodies are wrong, so allowed means neither 401 nor 403.

const files = readdirSync(new URL('table', import.meta.url));
const tables = await Promise.all(files.map((file) => import(`./table/${file.replace('.ts', '')}.ts`)));
const shape = (text) => text.replace(/\{.*?\}/g, '{}');
const entries = tables.flatMap((table) => Object.entries(table.default));
const entryOf = ({ method, path }) => entries.find(([key]) => shape(key) === shape(`${method} ${path}`));

const PERSON = ['visitor', 'signedIn'];
/** The words that let each caller in. */
const WORDS = {
  noToken: [],
  badToken: [],
  unverifiedOwner: ['signedIn'],
  visitor: PERSON,
  foreignOwner: PERSON,
  operator: ['operator', ...PERSON],
  owner: ['owner', ...PERSON],
  admin: ['admin', ...PERSON],
  desk: ['desk', ...PERSON],
  coach: ['coach', ...PERSON],
  member: ['member', ...PERSON],
  otherMember: ['member', ...PERSON],
  adminKey: ['admin'],
  deskKey: ['desk'],
  coachKey: ['coach'],
  foreignKey: [],
};

let callers;
let own;
let foreign;
let family;
let stop;

beforeAll(async () => {
  const { dues, gym } = await startGym({ whenDone: (end) => (stop = end) });
  const other = await dues.gym();
  const [member, otherMember, foreignMember] = [await gym.signUp(), await gym.signUp(), await other.signUp()];
  const bearing = (token) => dues.withHeaders({ authorization: `Bearer ${token}`, 'x-tenant-id': gym.id });
  const person = async (email, emailVerified) =>
    bearing((await dues.local.post('/token', { email, emailVerified })).token);
  const staff = async (role) => person((await gym.owner.post('/staff', { email: `${role}@example.com`, role })).email);
  const key = async ({ owner }, role) => bearing((await owner.post('/api-keys', { name: role, role })).key);
  // An erasure takes no body that could be wrong, so it needs something else to stop it.
  await member.buy(await gym.plan({ price: 0 }));
  own = { tenantId: gym.id, memberId: member.id };
  foreign = { tenantId: other.id, memberId: foreignMember.id };
  const [payer, formerPayer, dependant, sibling] = [
    await gym.signUp(),
    await gym.signUp(),
    await gym.signUp(),
    await gym.signUp(),
  ];
  for (const [{ id }, { id: payerId }] of [
    [dependant, formerPayer],
    [dependant, payer],
    [sibling, payer],
  ])
    await gym.owner.patch(`/members/${id}`, { payerId });
  const idsOf = ({ id }) => ({ tenantId: gym.id, memberId: id });
  family = { payer: idsOf(payer), dependant: idsOf(dependant), sibling: idsOf(sibling) };
  callers = {
    payer: payer.api,
    formerPayer: formerPayer.api,
    dependant: dependant.api,
    noToken: dues.withHeaders({ 'x-tenant-id': gym.id }),
    badToken: bearing('not-a-token'),
    unverifiedOwner: await person(gym.ownerEmail, false),
    visitor: await person('visitor@example.com'),
    foreignOwner: await person(other.ownerEmail),
    operator: await person('operator@example.com'),
    owner: gym.owner,
    admin: await staff('ADMIN'),
    desk: await staff('DESK'),
    coach: await staff('COACH'),
    member: member.api,
    otherMember: otherMember.api,
    adminKey: await key(gym, 'ADMIN'),
    deskKey: await key(gym, 'DESK'),
    coachKey: await key(gym, 'COACH'),
    foreignKey: await key(other, 'ADMIN'),
  };
});
afterAll(() => stop());

function idFor(name, { tenantId, memberId }) {
  if (name.startsWith('mem.')) return memberRecordId(name.slice('mem.'.length), memberId, 'none');
  return { mem: memberId, tenant: tenantId, text: 'text' }[name] ?? makeId(name, tenantId, 'none');
}

/** The fields of a route's query and body that take an id, by the prefix in their examples. */
function idFields({ method, path }) {
  const { parameters, requestBody } = document.paths[path][method.toLowerCase()];
  const body = requestBody?.content['application/json']?.schema ?? {};
  const { properties = {} } = body.$ref ? document.components.schemas[body.$ref.split('/').at(-1)] : body;
  return [
    ...parameters.filter((one) => one.in === 'query'),
    ...Object.entries(properties).map(([name, schema]) => ({ name, schema })),
  ].flatMap(({ schema, ...field }) => {
    const [, prefix] = /"([a-z]+)_1a2b3c4d_/.exec(JSON.stringify(schema)) ?? [];
    return prefix ? [{ ...field, kind: ['sub', 'inv'].includes(prefix) ? `mem.${prefix}` : prefix }] : [];
  });
}

test('the table has an entry for each route', () => {
  expect(routes.filter((route) => !entryOf(route)).map(({ method, path }) => `${method} ${path}`)).toEqual([]);
});

test.each(routes.filter(entryOf))('$method $path is open to those whom the table names', async (route) => {
  const [key, line] = entryOf(route);
  const words = line.split(' ');
  const template = key.split(' ')[1];

  async function outcome(caller, ids, field, fieldIds) {
    const extra = field ? { [field.name]: idFor(field.kind, fieldIds) } : {};
    const query = field?.in ? `?${new URLSearchParams(extra)}` : '';
    const path = template.replace(/\{(.*?)\}/g, (_, name) => idFor(name, ids)) + query;
    const body = route.method === 'GET' ? undefined : { noSuchField: true, ...extra };
    const { status } = await callers[caller].send(route.method, path, body);
    return [401, 403].includes(status) || status >= 500 ? status : 'allowed';
  }
  function expected(caller) {
    if (words.includes('anyone')) return 'allowed';
    if (caller === 'noToken' || caller === 'badToken') return 401;
    if (caller === 'otherMember' && template.includes('{mem')) return 403;
    return WORDS[caller].some((word) => words.includes(word)) ? 'allowed' : 403;
  }

  const names = Object.keys(WORDS);
  const outcomes = await Promise.all(names.map(async (caller) => [caller, await outcome(caller, own)]));
  expect(Object.fromEntries(outcomes)).toEqual(Object.fromEntries(names.map((caller) => [caller, expected(caller)])));

  for (const caller of ['owner', 'member', 'adminKey']) {
    if (/\{(?!tenant|text)/.test(template))
      expect(await outcome(caller, foreign), `${caller}, with another tenant's id`).toBe(403);
    for (const field of idFields(route))
      expect(await outcome(caller, own, field, foreign), `${caller}, with another tenant's ${field.name}`).toBe(403);
  }
  const strangers = [
    ['otherMember', own],
    ['payer', own],
    ['formerPayer', family.dependant],
    ['dependant', family.payer],
    ['dependant', family.sibling],
  ];
  for (const [caller, ids] of strangers) {
    if (template.includes('{mem')) expect(await outcome(caller, ids), `${caller}, with another's id`).toBe(403);
    for (const field of idFields(route).filter(({ kind }) => kind.startsWith('mem')))
      expect(await outcome(caller, family[caller] ?? own, field, ids), `${caller}, with another's ${field.name}`).toBe(
        403,
      );
  }
  const onlyThePayer = route.method !== 'GET' && words.includes('member') && !words.includes('dependant');
  expect([await outcome('payer', family.dependant), await outcome('dependant', family.dependant)]).toEqual([
    expected('member'),
    onlyThePayer ? 403 : expected('member'),
  ]);
});
