import { globSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { functions } from '../../functions/manifest.ts';
import { localClient } from '../../infra/local/client.ts';
import { everyPage } from '../support/drive.ts';
import { startDues } from '../support/dues.ts';
import { carryOn, startFrom } from './carry-on.ts';
import { ofEachRelease } from './releases.ts';

const fixtures = ofEachRelease('stored.json');
const HOW = 'Make one in test/compatibility/scenario.ts, and run npm run record';

test.each(fixtures)('what %s stored is read, and its work carries on', async (_, fixture) => {
  const started = await startFrom(fixture, startDues);
  const { dues, owner } = started;
  for (const [path, answer] of Object.entries(fixture.answers))
    expect(await owner.get(path), path).toMatchObject(answer);

  const door = dues.withHeaders({ authorization: `Bearer ${fixture.apiKey}` });
  expect((await door.get('/tenant')).id).toBe(fixture.tenantId);
  // A kept answer is the old release's own, so today's document does not describe it.
  const sameOwner = await localClient(dues.url).signIn(fixture.ownerEmail, fixture.tenantId);
  const repeat = await sameOwner.send(...fixture.keyed.request);
  expect([repeat.headers.get('idempotent-replayed'), repeat.body]).toEqual(['true', fixture.keyed.answer]);

  const outcomes = await carryOn(started, fixture);
  expect(outcomes).toEqual(fixture.outcomes);
  expect(Object.values(outcomes).flatMap(({ untaken = [] }) => untaken)).toEqual([]);
  for (const { id } of await everyPage(owner, '/members')) {
    for (const { paid, opening, returned, earned, held, balance } of (await owner.get(`/members/${id}/ledger`)).data)
      expect(paid + opening - returned).toBeCloseTo(earned + held + balance);
  }
  // 30.00 less 10%, plus 10% tax, twice; then the downgrade to 20.00.
  expect(outcomes['a month later']['steady@example.com'].charged).toEqual([2970, 2970, 1980]);
});

/** A stored document is any type or object with a literal `kind` beside a `version`, which it may inherit. */
function kindsIn(node) {
  const members = node.members ?? node.properties ?? [];
  const named = (name) => Array.from(members).find((member) => member.name?.text === name);
  const kind = (named('version') || node.heritageClauses) && named('kind');
  const text =
    kind?.type?.literal?.text ?? (kind?.initializer && ts.isStringLiteral(kind.initializer) && kind.initializer.text);
  const kinds = text ? [text] : [];
  ts.forEachChild(node, (child) => void kinds.push(...kindsIn(child)));
  return kinds;
}

test('a fixture holds every kind of item', () => {
  const parse = (file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const inCode = new Set(globSync('{lib,functions}/**/*.ts').flatMap((file) => kindsIn(parse(file))));
  const held = new Set(fixtures.flatMap(([, { items }]) => items.map(({ kind }) => kind)));
  expect([...inCode.difference(held)], HOW).toEqual([]);
  expect([...held.difference(inCode)], 'Stored, but no longer found in the code').toEqual([]);
});

test('a fixture holds messages of every queue', () => {
  const queues = functions.flatMap(({ trigger }) => trigger.queue?.name ?? []);
  const isHeld = (queue) => fixtures.some(([, { messages }]) => messages[queue]?.length > 0);
  expect(
    queues.filter((queue) => !isHeld(queue)),
    HOW,
  ).toEqual([]);
});
