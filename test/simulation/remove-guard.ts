import { registerHooks } from 'node:module';

/** For each guard, the source text that makes it up in each file, and what stands there without it. */
export const guards = {
  'idempotency-key': { 'lib/platform/stripe.ts': ['...(idempotencyKey && { idempotencyKey }),', ''] },
  'version-condition': {
    'lib/platform/table/writes.ts': ['function atVersionRead({ version }: Document) {', '$& return {};'],
  },
  // It stands in four places, and any of them alone stops the second charge.
  'unresolved-attempt': {
    'lib/rules/accounts/agenda.ts': ['if (unresolvedAttemptOf(account, subscription)) return [];', ''],
    'lib/rules/payments/place-order.ts': ['return related && isWanted(account, attempt);', 'return false;'],
    'lib/rules/payments/start-attempt.ts': ['invariant(!rival,', 'invariant(true,'],
    'lib/rules/accounts/invariants.ts': ['.filter(isUnresolved)', '.slice(0, 0)'],
  },
};

/** Changes the source as it is loaded, to show that the checks notice. Nothing on disk changes. */
export function removeGuard(name) {
  if (!guards[name]) throw new Error(`--without takes one of ${Object.keys(guards).join(', ')}`);
  registerHooks({
    load(url, context, nextLoad) {
      const loaded = nextLoad(url, context);
      const [, [guard, without] = []] = Object.entries(guards[name]).find(([file]) => url.endsWith(file)) ?? [];
      if (!guard) return loaded;
      const source = String(loaded.source);
      if (!source.includes(guard)) throw new Error(`The guard has moved from ${url}. Update remove-guard.ts.`);
      return { ...loaded, source: source.replace(guard, without) };
    },
  });
}
