import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { functions } from '../../functions/manifest.ts';
import { bundleFunction } from '../../infra/bundle.ts';
import { hostBundle } from '../support/bundles.ts';
import { startGym } from '../support/dues.ts';
import { scratchFolder } from '../support/npm-start.ts';
import { bundleCases as billingCases } from './bundle-cases.ts';
import { reconciliationCases } from './reconciliation-cases.ts';

const bundleCases = { ...billingCases, ...reconciliationCases };

/** So that only the bundle under test can bring about a mail or a total. */
const withoutTheStream = (services, { trigger }) =>
  trigger.type === 'stream' ? { ...services, enqueue: async () => {} } : services;

test('every function has a sample event and a case', () => {
  const names = functions.map(({ name }) => name).toSorted();
  expect(
    readdirSync('events')
      .map((file) => file.replace('.json', ''))
      .toSorted(),
  ).toEqual(names);
  expect(Object.keys(bundleCases).toSorted()).toEqual(names);
});

test.each(functions)('the production bundle of $name does its job, and holds nothing local', async (definition) => {
  const now = new Date(Date.now() - 40 * 86_400_000).toISOString();
  const { dues, gym } = await startGym({ now, adjustServices: withoutTheStream });
  const plan = await gym.plan();
  expect.hasAssertions();

  async function run(values, environment) {
    const filled = { tenantId: gym.id, planId: plan.id, ...values };
    const sample = readFileSync(`events/${definition.name}.json`, 'utf8').replace(
      /\{\{(\w+)\}\}/g,
      (_, name) => filled[name],
    );
    dues.runtime.clock.set(Date.now());
    const folder = scratchFolder();
    const built = bundleFunction(definition.name, folder);
    const inputs = Object.keys(built.inputs);
    const imported = Object.values(built.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
    expect(imported, 'importing it slows a cold start').not.toContain('http');
    const host = await hostBundle(folder, definition, dues.runtime, environment);
    const { result } = await host.invoke(JSON.parse(sample));
    await host.stop();
    await dues.settle();
    expect(host.errors).toEqual([]);
    expect(inputs.filter((path) => /^(infra|test)\/|node_modules\/(jose|fastify|fauxqs)\//.test(path))).toEqual([]);
    return result;
  }
  await bundleCases[definition.name]({ dues, gym, plan, run });
});
