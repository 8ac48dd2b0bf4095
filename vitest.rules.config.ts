import { defineConfig } from 'vitest/config';

// The quick loop: no table, server or browser. `npm test` runs these too.
export default defineConfig({
  test: { include: ['test/{rules,model}/**/*.test.ts'], isolate: false, maxWorkers: 2, testTimeout: 60_000 },
});
