import { defineConfig } from 'vite';

export default defineConfig(({ mode }) => ({
  // A deployed build holds nothing from local/.
  resolve: { alias: { '#sign-in': mode === 'demo' ? '/src/local/local-auth.ts' : '/src/session/oidc.tsx' } },
  build: {
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
}));
