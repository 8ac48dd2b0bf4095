import { beforeAll, expect, test } from 'vitest';
import { listMembers } from '../../../lib/use-cases/members/list-members.ts';
import { sharedDues, watchedStore } from '../../support/shared-dues.ts';

const dues = sharedDues();
let gym;
const add = (firstName, lastName, email) => gym.owner.post('/members', { firstName, lastName, email });
const search = (text, more = '') => gym.owner.get(`/members?search=${encodeURIComponent(text)}${more}`);
const found = async (text, more) => (await search(text, more)).data.map(({ firstName }) => firstName);

// Sample data: ordinary words that have the letters in question.
beforeAll(async () => {
  gym = await dues.gym();
  await add('Işık', 'İğne', 'lamp@example.com');
  await add('Größe', 'Øl');
  await add('Łódź', 'Οδοστρωμα');
  await add('C#', '100%');
});

test.each([
  ['isik', ['Işık']],
  ['IGN', ['Işık']],
  [' LAMP@ ', ['Işık']],
  ['ışık  iğ', ['Işık']],
  ['igne is', ['Işık']],
  ['gross', ['Größe']],
  ['ol', ['Größe']],
  ['lodz', ['Łódź']],
  ['ΟΔΟΣ', ['Łódź']],
  ['c#', ['C#']],
  ['100%', ['C#']],
  ['#', []],
  ['sik', []],
  ['😀'.repeat(254), []],
])('search %# finds by the start of a name or email', async (text, expected) => {
  expect(await found(text)).toEqual(expected);
});

test('a member who matches three ways is on one page only', async () => {
  for (const n of [1, 2, 3, 4]) await add(`Test${n}`, `Tester${5 - n}`, `test.${n}@example.com`);
  const first = await search('test', '&limit=2');
  const second = await search('test', `&limit=2&cursor=${first.pagination.nextCursor}`);
  expect([...first.data, ...second.data].map(({ firstName }) => firstName)).toEqual([
    'Test1',
    'Test2',
    'Test3',
    'Test4',
  ]);
  expect(second.pagination.nextCursor).toBeNull();
});

test('inner words, numbers and phones are found, each member once over the pages', async () => {
  const details = [
    { externalId: '0100' },
    { phone: '+1 202 555 0100' },
    { externalId: '01007', phone: '303 555 0100' },
  ];
  for (const [n, more] of details.entries())
    await gym.owner.post('/members', { firstName: `Deel${n}`, lastName: 'van der Proef', ...more });
  expect(await found('proef')).toHaveLength(3);
  expect(await found('pro deel1 der')).toEqual(['Deel1']);
  expect(await found('(202) 555-0100')).toEqual(['Deel1']);
  const first = await search('0100', '&limit=2');
  const second = await search('0100', `&limit=2&cursor=${first.pagination.nextCursor}`);
  expect([...first.data, ...second.data].map(({ firstName }) => firstName)).toEqual(['Deel0', 'Deel2', 'Deel1']);
});

test('a search follows edits of the name and status', async () => {
  const { id } = await add('Before', 'Edit');
  await gym.owner.patch(`/members/${id}`, { firstName: 'After', status: 'INACTIVE' });
  expect(await found('before')).toEqual([]);
  expect(await found('edit', '&status=ACTIVE')).toEqual([]);
  expect(await found('edit', '&status=INACTIVE')).toEqual(['After']);
});

test('a search reads its matches and nobody else', async () => {
  const { store, read } = watchedStore(dues, gym.id);
  const { data } = await listMembers(
    { store, services: dues.runtime.services, tenant: gym.tenant },
    { search: 'lod' },
    { limit: 20 },
  );
  expect(read).toEqual([`T#${gym.id}#MEMBER_SEARCH#ACTIVE#l`, `T#${gym.id}#MEMBER#${data[0].account.member.id}`]);
});
