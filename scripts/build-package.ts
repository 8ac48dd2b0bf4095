// Node strips no types under node_modules, so the package holds JavaScript, and the web app ready built.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { buildWeb } from '../infra/web-build.ts';

rmSync('dist', { recursive: true, force: true });
await import('./generate-web-types.ts');
cpSync('client/schema.d.ts', 'dist/client/schema.d.ts');
for (const project of ['tsconfig.build.json', 'tsconfig.types.json'])
  execFileSync('tsc', ['-p', project], { stdio: 'inherit' });
for (const mode of ['production', 'demo'] as const) buildWeb(`dist/web/${mode}`, mode);
