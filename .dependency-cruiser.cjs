module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'platform-knows-no-business',
      severity: 'error',
      from: { path: '^lib/platform/' },
      to: { path: '^lib/(?!platform/)' },
    },
    {
      name: 'lib-imports-downwards',
      severity: 'error',
      from: { path: '^lib/' },
      to: { path: '^(functions|infra|web|test)/' },
    },
    {
      name: 'nothing-local-ships',
      severity: 'error',
      from: { path: '^functions/' },
      to: { path: '^(infra|web|test)/' },
    },
    {
      name: 'sdks-stay-in-platform',
      comment: 'Business code may name their types, which are erased.',
      severity: 'error',
      from: { path: '^lib/', pathNot: '^lib/platform/' },
      to: { path: 'node_modules/(@aws-sdk|stripe)/' },
    },
    {
      name: 'simulator-shares-no-code',
      severity: 'error',
      from: { path: '^infra/local/stripe/' },
      to: { path: '^(lib|functions)/' },
    },
    {
      name: 'web-uses-only-the-api',
      severity: 'error',
      from: { path: '^web/' },
      to: { path: '^(lib|functions|infra)/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
