import { functions } from '../../functions/manifest.ts';
import { hostBundle } from '../support/bundles.ts';
import { built } from './built.ts';
import { row } from './figures.ts';
import { makeTemplate, openStage, TENANT } from './stage.ts';

/** Each function runs in a process of its own, through its production handler, while the gym does a bit of everything. */
export async function peakMemory(endpoint, count) {
  const template = await makeTemplate(endpoint, 32);
  const hosts = new Map();
  const peaks = new Map();
  const replace = (definition) => ({
    ...definition,
    createHandler: () => async (event) => {
      const { name, memoryMb = 512 } = definition;
      // Lambda sizes the heap from the function's memory.
      const heap = {
        NODE_OPTIONS: `--max-old-space-size=${Math.floor(memoryMb * 0.9)} --max-semi-space-size=${Math.floor(memoryMb / 60)}`,
      };
      if (!hosts.has(name)) hosts.set(name, hostBundle(built(name).folder, definition, stage.runtime, heap));
      const { result, peakMb } = await (await hosts.get(name)).invoke(event);
      peaks.set(name, peakMb);
      return result;
    },
  });
  // Only some of the members are due, since the production pace is four charges a second.
  const itemsOf = (kinds) => (n) =>
    template
      .itemsOf(kinds)(n)
      .map(({ directoryPk, ...item }) => (n < count / 10 ? { ...item, directoryPk } : item));
  const stage = await openStage(
    endpoint,
    { ...template, itemsOf },
    { count, kinds: ['member', 'subscription', 'tally'], withCards: true, replace },
  );
  const { owner, runtime, signIn, enterCard } = stage;

  await runtime.sweep();
  for (let n = 0; n < count * 0.3; n++) await owner.get(`/members/${template.member(n).id}/entitlements`);
  for (let n = 0; n < 20; n++) {
    const api = await signIn(`joiner-${n}@example.com`, TENANT);
    await api.post('/me', { firstName: 'Şule', lastName: 'Sample' });
    const { checkoutUrl, invoice } = await api.post('/membership-subscriptions', { membershipPlanId: template.planId });
    await enterCard(checkoutUrl);
    await api.get(`/invoices/${invoice.id}/pdf`);
  }
  const reads = [
    '/members?limit=100',
    '/membership-plans?limit=100',
    '/membership-subscriptions?limit=100',
    '/exports/members',
    '/reports/summary',
    '/openapi.json',
  ];
  for (let round = 0; round < 3; round++) for (const path of reads) await owner.get(path);
  await (await signIn('operator@example.com')).get('/doctor');
  await runtime.reconcile();
  await stage.close();
  for (const host of await Promise.all(hosts.values())) {
    await host.stop();
    if (host.errors.length > 0) throw new Error(`A function logged errors: ${JSON.stringify(host.errors[0])}`);
  }

  const unseen = functions.map(({ name }) => name).filter((name) => !peaks.has(name));
  const ranked = [...peaks].filter(([name]) => name !== 'invoice-pdf').toSorted(([, a], [, b]) => b - a);
  const largest = ranked.slice(0, 3).map(([name, peak]) => `\`${name}\` ${peak.toFixed(0)}`);
  const others = ['invoice-pdf', ...unseen].map((name) => `\`${name}\``).join(', ');
  const held = (peak, limit) => [`${peak.toFixed(0)} MB`, `${limit} MB`, peak <= limit];
  row(`Peak memory of any function but ${others}`, largest.join(', '), '', ...held(ranked[0][1], 150));
  row('Peak memory of `invoice-pdf`', '', '', ...held(peaks.get('invoice-pdf'), 256));
}
