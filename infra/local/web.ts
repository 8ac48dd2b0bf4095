import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { API_PREFIX } from '../../functions/wiring/definition.ts';
import { contentSecurityPolicy } from '../web-build.ts';
import { cachedWebBuild } from './web-cache.ts';

const PAGES = ['/', '/callback', '/sign-in', '/operator', '/membership', '/membership/*', '/staff', '/staff/*'];

const types: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/**
 * Serves the web app. It is built when a page is asked for, so starting never waits for it and a reload shows an edit.
 * With `oidc` it is the build that is deployed.
 */
export function serveWeb(app: FastifyInstance, oidc?: { issuer: string; clientId: string }): void {
  const policy = contentSecurityPolicy(oidc && [new URL(oidc.issuer).origin]);
  // Files are read in one go: on a busy server, each wait for a turn would hold up the page.
  const sendFile = (reply: FastifyReply, file: string, caching: string) =>
    reply
      .type(types[extname(file)] ?? 'application/octet-stream')
      .headers({ 'content-security-policy': policy, 'x-content-type-options': 'nosniff', 'cache-control': caching })
      .send(readFileSync(file));

  let latest: Promise<string> | undefined;
  const build = () => {
    latest = Promise.allSettled([latest]).then(() => cachedWebBuild(oidc ? 'production' : 'demo'));
    return latest;
  };

  app.get('/config.json', () => ({ apiUrl: API_PREFIX, auth: { type: oidc ? 'oidc' : 'local', ...oidc } }));
  for (const path of PAGES)
    app.get(path, async (_request, reply) => sendFile(reply, join(await build(), 'index.html'), 'no-cache'));
  app.get<{ Params: { name: string } }>('/assets/:name', async ({ params: { name } }, reply) => {
    const assets = join(await (latest ?? build()), 'assets');
    if (!readdirSync(assets).includes(name)) return reply.code(404).send();
    return sendFile(reply, join(assets, name), 'max-age=31536000, immutable');
  });
}
