import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** The handler's name in every bundle. */
export const HANDLER = 'index.handler';

/**
 * Builds one function for Lambda. SDKs that are imported on first use become chunks of their own, so a cold start
 * loads only what its request needs. The AWS SDK is bundled too: the runtime's copy is larger and changes unasked.
 */
export function bundleFunction(name: string, outdir: string) {
  const root = join(import.meta.dirname, '..');
  return buildSync({
    absWorkingDir: root,
    entryPoints: { index: join(root, 'functions', `${name}.ts`) },
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    mainFields: ['module', 'main'],
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
    metafile: true,
    logLevel: 'error',
  }).metafile;
}
