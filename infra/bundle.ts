import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { openApiJson } from '../functions/manifest.ts';
import { DOCUMENT_FILE } from '../functions/openapi/serve-document.ts';
import { FONTS, fontPackageFile } from '../lib/use-cases/invoices/pdf/fonts.ts';

/** The handler's name in every bundle. */
export const HANDLER = 'index.handler';

/**
 * Builds one function for Lambda. SDKs that are imported on first use become chunks of their own, so a cold start
 * loads only what its request needs. The AWS SDK is bundled too: the runtime's copy is larger and changes unasked.
 */
export function bundleFunction(name: string, outdir: string, { minify = true } = {}) {
  const root = join(import.meta.dirname, '..');

  const { metafile } = buildSync({
    absWorkingDir: root,
    // The entry is TypeScript in a clone and JavaScript in the package, as this file is.
    entryPoints: { index: join(root, 'functions', name + extname(import.meta.filename)) },
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    minify,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    mainFields: ['module', 'main'],
    alias: { http: './functions/wiring/required-http.cjs' },
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
    metafile: true,
    logLevel: 'error',
  });
  if (name === 'invoice-pdf' || name === 'mail-worker') shipPdfFiles(outdir);
  if (name === 'openapi') writeFileSync(join(outdir, DOCUMENT_FILE), openApiJson());
  return metafile;
}

/** Files that are read at run time, put where the bundled code looks: the fonts, and PDFKit's Unicode tables. */
function shipPdfFiles(outdir: string): void {
  const { resolve } = createRequire(import.meta.url);
  for (const { from, font, licence } of FONTS)
    for (const file of [font, licence]) cpSync(fontPackageFile(from, file), join(outdir, 'node_modules', from, file));
  cpSync(resolve('unicode-properties/data.trie'), join(outdir, 'data.trie'));
}
