// The layers of lib/, as docs/architecture.md draws them. Type imports count like any other.

/** Each layer, and the layers that it may import besides itself. */
const layers = {
  'use-cases': ['store', 'stripe', 'rules', 'model', 'platform'],
  store: ['rules', 'model', 'platform'],
  stripe: ['model', 'platform'],
  rules: ['model', 'platform'],
  model: ['platform'],
  platform: [],
};

/** The parts of the platform that read no clock and reach nothing outside the process. */
const pure =
  'calendar|colour|currencies|formats|ids|lazy|money|refusal|search-text|stripe-amounts|stripe-requests|text';

/** The only files outside Stripe Billing's own folders that may import it. */
const knowStripeBilling = [
  'rules/billers/biller-rules',
  'rules/renewals/automatic',
  'use-cases/payments/paying-call',
  'use-cases/payments/follow-biller',
  'use-cases/subscriptions/change-biller',
  'use-cases/imports/stripe-subscription',
  'use-cases/reconciliation/stripe-invoices',
  'use-cases/webhooks/billing-news',
];

const refuse = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more });

module.exports = {
  forbidden: [
    refuse('no-circles', {}, { circular: true }),
    refuse('no-circles-of-use-cases', { path: '^lib/use-cases/[^/]+$' }, { circular: true }, { scope: 'folder' }),
    refuse('everything-has-a-layer', {}, { path: `^lib/(?!(${Object.keys(layers).join('|')})/)` }),
    ...Object.entries(layers).map(([layer, below]) =>
      refuse(
        `${layer}-imports-downwards`,
        { path: `^lib/${layer}/` },
        { path: `^lib/(?!(${[layer, ...below].join('|')})/)` },
      ),
    ),
    refuse(
      'rules-are-pure',
      { path: '^lib/(rules|model)/' },
      { pathNot: `^lib/(rules|model)/|^lib/platform/(${pure})\\.ts$|^(node:)?util$` },
      { comment: 'No table, Stripe client, queue or clock. The time comes in the facts.' },
    ),
    refuse(
      'pure-platform-stays-pure',
      { path: `^lib/platform/(${pure})\\.ts$`, pathNot: 'stripe-requests' },
      { pathNot: `^lib/platform/(${pure})\\.ts$|^(node:)?crypto$` },
    ),
    refuse('stripe-knows-no-table', { path: '^lib/stripe/' }, { path: '^lib/platform/table/' }),
    refuse('store-knows-no-stripe', { path: '^lib/store/' }, { path: '^lib/platform/stripe\\.ts$' }),
    refuse(
      'who-bills-is-asked-in-one-place',
      { pathNot: `^lib/((rules|use-cases)/stripe-billing/|(${knowStripeBilling.join('|')})\\.ts$)` },
      { path: '^lib/(rules|use-cases)/stripe-billing/' },
    ),
    refuse('aws-stays-in-platform', { path: '^lib/(?!platform/)' }, { path: 'node_modules/@aws-sdk/' }),
    refuse('stripe-stays-in-its-layer', { path: '^lib/(?!platform/|stripe/)' }, { path: 'node_modules/stripe/' }),
    refuse('lib-imports-downwards', { path: '^lib/' }, { path: '^(cli|functions|infra|web|test)/' }),
    refuse('nothing-local-ships', { path: '^functions/' }, { path: '^(infra|web|test)/' }),
    refuse('simulator-shares-no-code', { path: '^infra/local/stripe/' }, { path: '^(lib|functions)/' }),
    refuse('the-client-stands-alone', { path: '^client/' }, { pathNot: '^client/|node_modules/openapi-fetch/|schema' }),
    refuse('web-uses-only-the-api', { path: '^web/' }, { path: '^(lib|functions|infra)/' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
