import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { createServer } from '../../infra/local/gateway.ts';
import { serveWeb } from '../../infra/local/web.ts';
import { cachedWebBuild } from '../../infra/local/web-cache.ts';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

async function serve(addRoutes) {
  const app = createServer(console.error);
  addRoutes(app);
  onTestFinished(() => app.close());
  return app.listen({ host: '127.0.0.1', port: 0 });
}

/** Signs in whoever comes, if they prove PKCE. Its first ID token has run out, so the app must refresh it. */
function startIssuer(dues, email) {
  let challenge;
  return serve((app) => {
    app.addHook('onRequest', async (_request, reply) => void reply.header('access-control-allow-origin', '*'));
    app.get('/.well-known/openid-configuration', ({ host }) => ({
      issuer: `http://${host}`,
      authorization_endpoint: `http://${host}/authorize`,
      token_endpoint: `http://${host}/token`,
    }));
    app.get('/authorize', ({ query }, reply) => {
      challenge = query.code_challenge;
      return reply.redirect(`${query.redirect_uri}?code=sample&state=${query.state}`);
    });
    app.post('/token', async ({ body }, reply) => {
      const form = new URLSearchParams(body.toString());
      const proof = createHash('sha256')
        .update(form.get('code_verifier') ?? '')
        .digest('base64url');
      const refreshing = form.get('refresh_token') === 'sample-refresh';
      if (!refreshing && proof !== challenge) return reply.code(400).send({ error: 'invalid_grant' });
      const id_token = await dues.runtime.issuer.mint({ email }, refreshing ? {} : { exp: 1 });
      return { id_token, access_token: 'not-for-dues', refresh_token: 'sample-refresh', token_type: 'Bearer' };
    });
  });
}

test('the deployed build shows prices with 100 KB of JavaScript, signs in with PKCE, and stays within 150 KB', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan({ name: 'Standard' }));
  await gym.plan({ name: 'Ten classes', type: 'CLASS_PACK', classCredits: 10, autoRenew: false });
  const issuer = await startIssuer(dues, member.email);
  const url = await serve((app) => {
    serveWeb(app, { issuer, clientId: 'web' });
    app.all('/api/*', ({ url, method, body, headers }) =>
      fetch(dues.url + url, {
        method,
        body,
        headers: { authorization: headers.authorization ?? '', 'x-tenant-id': headers['x-tenant-id'] },
      }),
    );
  });
  await gym.owner.patch('/tenant', { allowedOrigins: [url] });

  const page = await open({ url }, '/config.json');
  const scripts = new Set();
  page.on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  const sourcesLoaded = () => Promise.all([...scripts].map(async (script) => (await fetch(script)).text()));
  const sizeOf = (sources) => sources.reduce((sum, source) => sum + gzipSync(source).length, 0);
  await page.goto(`/membership/plans?tenant=${gym.id}`);
  await see(page, 'Ten classes');
  const publicSize = sizeOf(await sourcesLoaded());
  console.info(`The public page loads ${publicSize} bytes of gzipped JavaScript.`);
  expect(publicSize).toBeLessThanOrEqual(100_000);
  await page.getByRole('link', { name: 'Choose: Standard' }).click();
  await checkPage(page, 'welcome-with-plan');

  const answer = await page.goto(`/membership/manage?do=cancel&tenant=${gym.id}`);
  expect(answer.headers()['content-security-policy']).toContain("script-src 'self';");
  await checkPage(page, 'welcome');
  await press(page, 'Sign in');
  await see(page.getByRole('dialog'), 'Cancel Standard');
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Plans' }).click();
  await page.getByRole('link', { name: 'Buy: Ten classes' }).click();
  await see(page, 'Pay $30.00');

  const sources = await sourcesLoaded();
  const total = sizeOf(sources);
  console.info(`The member pages load ${total} bytes of gzipped JavaScript.`);
  expect(
    sources.some((source) => source.includes('code_challenge_method')),
    'the sign-in library is counted',
  ).toBe(true);
  expect(total).toBeGreaterThan(50_000);
  expect(total).toBeLessThanOrEqual(150_000);
});

test('the demo sign-in and the clock bar are in the local build only', async () => {
  async function localWordsIn(mode) {
    const assets = `${await cachedWebBuild(mode)}/assets`;
    const names = (await readdir(assets)).filter((name) => /\.(js|css)$/.test(name));
    const text = (await Promise.all(names.map((name) => readFile(`${assets}/${name}`, 'utf8')))).join();
    return ['/_local', 'dues.localToken', 'Demo clock', 'demo-bar'].filter((word) => text.includes(word));
  }
  expect(await localWordsIn('demo')).toHaveLength(4);
  expect(await localWordsIn('production')).toEqual([]);
});
