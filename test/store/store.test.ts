import { BatchGetCommand, DynamoDBDocumentClient, QueryCommand, TransactWriteCommand } from '@aws-sdk/lib-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { expect, onTestFinished, test } from 'vitest';
import { connectTable } from '../../lib/platform/services.ts';
import { put, WriteConflict } from '../../lib/platform/table/writes.ts';
import { Store } from '../../lib/store/store.ts';
import { startDues } from '../support/dues.ts';

const notes = { key: ({ folder, name }) => ({ partition: ['NOTES', folder], sort: [name] }) };
const note = (folder, name, version = 0) => ({ kind: 'note', version, folder, name });

test("no text reaches another tenant's or another folder's key", async () => {
  const { table } = (await startDues()).runtime.services;
  await new Store(table, 'a').commit([put(notes, note('b#NOTES#c', 'n'))]);
  expect(await new Store(table, 'a').get(notes, note('b#NOTES#c', 'n'))).toEqual(note('b#NOTES#c', 'n', 1));
  expect(await new Store(table, 'a#NOTES#b').get(notes, note('c', 'n'))).toBeNull();
  expect(await new Store(table, 'a').get(notes, note('b%23NOTES%23c', 'n'))).toBeNull();
});

test('a commit on a stale version writes nothing', async () => {
  const store = new Store((await startDues()).runtime.services.table, 'a');
  await store.commit([put(notes, note('f', 'old'))]);
  await expect(store.commit([put(notes, note('f', 'new')), put(notes, note('f', 'old'))])).rejects.toBeInstanceOf(
    WriteConflict,
  );
  expect(await store.get(notes, note('f', 'new'))).toBeNull();
});

test('pages merge partitions in order, without repeats or gaps', async () => {
  const store = new Store((await startDues()).runtime.services.table, 'a');
  await store.commit([...'abcdefg'].map((name, n) => put(notes, note(n % 3 ? 'x' : 'y', name))));
  const listing = {
    partitions: [
      ['NOTES', 'x'],
      ['NOTES', 'y'],
    ],
    descending: true,
  };
  const pages = [];
  let cursor;
  do {
    const page = await store.page(listing, { limit: 3, cursor });
    pages.push(page.data.map(({ name }) => name).join(''));
    cursor = page.nextCursor;
  } while (cursor);
  expect(pages).toEqual(['gfe', 'dcb', 'a']);
});

function faultyStore() {
  const mock = mockClient(DynamoDBDocumentClient);
  onTestFinished(() => mock.restore());
  return { mock, store: new Store(connectTable('t', { region: 'us-east-1', endpoint: 'http://127.0.0.1:1' }), 'a') };
}

const item = (name) => ({ ...note('f', name, 1), pk: 'T#a#NOTES#f', sk: name, format: 1 });

test.each([
  ['TransactionConflict', true],
  ['ThrottlingError', true],
  ['ValidationError', false],
])('a transaction cancelled by %s is tried again: %s', async (Code, again) => {
  const { mock, store } = faultyStore();
  mock
    .on(TransactWriteCommand)
    .rejects({ name: 'TransactionCanceledException', CancellationReasons: [{ Code: 'None' }, { Code }] });
  const error = await store.commit([put(notes, note('f', 'a')), put(notes, note('f', 'b'))]).catch((thrown) => thrown);
  expect(error instanceof WriteConflict).toBe(again);
});

test('unprocessed keys are asked for again, and an empty page is not the end', async () => {
  const { mock, store } = faultyStore();
  mock
    .on(BatchGetCommand)
    .resolvesOnce({ Responses: { t: [item('a')] }, UnprocessedKeys: { t: { Keys: [item('b')] } } })
    .resolvesOnce({ Responses: { t: [item('b')] } });
  mock
    .on(QueryCommand)
    .resolvesOnce({ Items: [], LastEvaluatedKey: item('a') })
    .resolvesOnce({ Items: [item('b')] });
  expect(await store.getEach(notes, [note('f', 'b'), note('f', 'a')])).toEqual([note('f', 'b', 1), note('f', 'a', 1)]);
  expect(await store.all({ partitions: [['NOTES', 'f']] })).toEqual([note('f', 'b', 1)]);
});
