import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { FastifyInstance } from 'fastify';
import { API_PREFIX } from '../../functions/wiring/definition.ts';

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Dues API</title>
<link rel="stylesheet" href="/docs/swagger-ui.css">
<main id="api"></main>
<script src="/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: '${API_PREFIX}/openapi.json', dom_id: '#api', validatorUrl: null });</script>
</html>`;

const assets = { 'swagger-ui.css': 'text/css', 'swagger-ui-bundle.js': 'text/javascript' };

/** The OpenAPI document in Swagger UI, from the installed package. */
export function serveApiBrowser(app: FastifyInstance): void {
  for (const path of ['/docs', '/docs/']) app.get(path, (_request, reply) => reply.type('text/html').send(page));
  for (const [name, type] of Object.entries(assets)) {
    app.get(`/docs/${name}`, async (_request, reply) => {
      const file = createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`);
      return reply.type(`${type}; charset=utf-8`).send(await readFile(file));
    });
  }
}
