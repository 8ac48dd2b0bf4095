import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { functions } from '../../functions/manifest.ts';
import { bundleFunction } from '../../infra/bundle.ts';

const root = mkdtempSync(join(tmpdir(), 'dues-bench-'));
process.on('exit', () => rmSync(root, { recursive: true }));

const bundles = new Map();

/** A function's production bundle. The `*-function.ts` files beside this one are built the same way. A profile needs its names kept. */
export function built(name) {
  const folder = join(root, name);
  if (!bundles.has(name))
    bundles.set(name, {
      folder,
      ...bundleFunction(
        functions.some((one) => one.name === name) ? name : `../test/benchmarks/${name}-function`,
        folder,
        { minify: !process.env.PROFILES },
      ),
    });
  return bundles.get(name);
}

/** For the local runtime's `replace`: each function as its bundle defines it. */
export async function bundledDefinitions() {
  const modules = await Promise.all(functions.map(({ name }) => import(join(built(name).folder, 'index.mjs'))));
  return (definition) => modules[functions.indexOf(definition)].definition ?? definition;
}
