import { registerHooks } from 'node:module';

const CHARGED_TWICE = /each period is charged at most once: inv_\S+ was charged twice/;

/** For each guard, the source text that makes it up in each file, what stands there without it, and what then goes wrong. */
export const guards = {
  'idempotency-key': {
    edits: { 'lib/platform/stripe.ts': ['...(idempotencyKey && { idempotencyKey }),', ''] },
    prevents: CHARGED_TWICE,
  },
  'version-condition': {
    edits: { 'lib/platform/table/writes.ts': ['function atVersionRead({ version }: Document) {', '$& return {};'] },
    prevents: CHARGED_TWICE,
  },
  // It stands in four places, and any of them alone stops the second charge.
  'unresolved-attempt': {
    edits: {
      'lib/rules/accounts/agenda.ts': ['if (unresolvedAttemptOf(account, subscription)) return [];', ''],
      'lib/rules/payments/place-order.ts': ['return related && isWanted(account, attempt);', 'return false;'],
      'lib/rules/payments/start-attempt.ts': ['invariant(!rival,', 'invariant(true,'],
      'lib/rules/accounts/invariants.ts': ['.filter(isUnresolved)', '.slice(0, 0)'],
    },
    prevents: CHARGED_TWICE,
  },
  // A refund leaves the days that it paid for funded. The check before each commit would refuse that, so it goes too.
  'money-back': {
    edits: {
      'lib/rules/ledger/money-back.ts': [
        'for (const place of periodsFundedBy(account, from))',
        'for (const place of [])',
      ],
      'lib/rules/ledger/conservation.ts': ['if (breach) throw', 'if (false) throw'],
    },
    prevents: /the ledger agrees: it has \d+ held/,
  },
  // The series is written whatever became of it since it was read.
  'series-condition': {
    edits: {
      'lib/platform/table/writes.ts': [
        'function atVersionRead({ version }: Document) {',
        "$& if (arguments[0].kind === 'series') return {};",
      ],
    },
    prevents: /numbers have no gap or repeat/,
    // Workers meet over the series when many people join at once.
    gym: '--members 60 --years 0.06',
  },
};

/** Changes the source as it is loaded, to show that the checks notice. Nothing on disk changes. */
export function removeGuard(name) {
  if (!guards[name]) throw new Error(`--without takes one of ${Object.keys(guards).join(', ')}`);
  registerHooks({
    load(url, context, nextLoad) {
      const loaded = nextLoad(url, context);
      const [, [guard, without] = []] = Object.entries(guards[name].edits).find(([file]) => url.endsWith(file)) ?? [];
      if (!guard) return loaded;
      const source = String(loaded.source);
      if (!source.includes(guard)) throw new Error(`The guard has moved from ${url}. Update remove-guard.ts.`);
      return { ...loaded, source: source.replace(guard, without) };
    },
  });
}
