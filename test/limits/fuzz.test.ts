import { crc32 } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { routes } from '../../functions/manifest.ts';
import { sharedDues } from '../support/shared-dues.ts';
import { withTableSend } from '../support/table-calls.ts';
import { realThingsFor } from './real-things.ts';
import { requestsFor, urlOf } from './requests.ts';

const seed = Number(process.env.FUZZ_SEED ?? 1);
/** How many requests of each group a route gets. */
const perGroup = Number(process.env.FUZZ_RUNS ?? 2);

/** The kind of each item that the route functions have written and not removed again, by its key. */
const written = new Map();

function watchWrites(services, { trigger }) {
  if (trigger.type !== 'http' || !services.table) return services;
  const { client } = services.table;
  async function send(command) {
    const reply = await client.send(command);
    const { input } = command;
    const lone = { [command.constructor.name.replace('Command', '')]: input };
    for (const { Put, Delete } of input.TransactItems ?? [lone]) {
      if (Put) written.set(Put.Item.pk + Put.Item.sk, Put.Item.kind);
      if (Delete && !written.delete(Delete.Key.pk + Delete.Key.sk)) written.set(Delete.Key.pk, 'a removal');
    }
    return reply;
  }
  return withTableSend(services, send);
}

const dues = sharedDues({ adjustServices: watchWrites });

/** What a refusal may leave. A counter that had calls in it is put back, which rates.test.ts looks at. */
const MAY_LEAVE = {
  400: ['rateCounter'],
  401: [],
  403: ['rateCounter', 'keyedRequest'],
  404: ['rateCounter', 'keyedRequest'],
  413: [],
};

let sharedGym;
let sent = 0;

test('the watcher sees what a request stores', async () => {
  await dues.gym();
  expect([...written.values()]).toContain('tenant');
});

test.each(routes)('$method $path never fails, and stores nothing when it refuses', async (route) => {
  sharedGym ??= await dues.gym();
  const changesSettings = route.method !== 'GET' && /^\/(tenant|staff)/.test(route.path);
  const real = await realThingsFor(dues, changesSettings ? await dues.gym() : sharedGym, route);
  const requests = [];
  for (const group of Object.values(requestsFor(route, real))) {
    const size = Math.min(perGroup, group.length);
    const subset = fc.subarray(group, { minLength: size, maxLength: size });
    const [sample] = await fc.sample(subset, { seed: seed + crc32(route.name), numRuns: 1 });
    requests.push(...sample);
  }

  const faults = [];
  for (const request of requests) {
    written.clear();
    const url = urlOf(route, request);
    // The gateway answers a longer one itself.
    if (url.length > 10_000) continue;
    const headers = { ...(++sent % 4 === 0 && { 'idempotency-key': `key-${sent}` }), ...request.headers };
    const { status = 0, message = '' } = await real.api
      .send(route.method, url, request.body, headers)
      .catch((error) => error);
    const left = [...written.values()].filter((kind) => MAY_LEAVE[status]?.includes(kind) === false);
    if (status === 0 || status >= 500 || left.length > 0) {
      const cause = message || (status >= 500 && dues.logs.findLast(({ level }) => level === 'ERROR')?.cause);
      const shown = JSON.stringify([url, request.body, request.headers]).replace(/(.{1,12}?)\1{9,}/gu, '$1…');
      faults.push({ status, left, request: shown.slice(0, 500), cause: String(cause).slice(-400) });
    }
  }
  expect(faults).toEqual([]);
});
