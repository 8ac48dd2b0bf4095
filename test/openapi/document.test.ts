import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { routes } from '../../functions/manifest.ts';
import { breach, document, misfit } from '../support/contract.ts';
import { startDues } from '../support/dues.ts';

const operationOf = ({ path, method }) => document.paths[path][method.toLowerCase()];

test('every route has its own name, and declares the parameters in its path', () => {
  expect(new Set(routes.map(({ name }) => name)).size).toBe(routes.length);
  for (const route of routes) {
    const declared = operationOf(route).parameters.flatMap((one) => (one.in === 'path' ? [`{${one.name}}`] : []));
    expect(declared.toSorted(), route.name).toEqual((route.path.match(/\{\w+\}/g) ?? []).toSorted());
  }
});

test('every component is valid JSON Schema', () => {
  const ajv = new Ajv2020({ strict: false });
  const invalid = Object.entries(document.components.schemas).filter(([, schema]) => !ajv.validateSchema(schema));
  expect(invalid).toEqual([]);
});

test('every example fits its schema, and the API would accept each request', () => {
  const problems = routes.flatMap((route) => {
    const { requestBody, responses } = operationOf(route);
    const shown = [requestBody, ...Object.values(responses)].flatMap((one) => one?.content?.['application/json'] ?? []);
    const refused = route.body?.safeParse(shown[0].example).error?.message;
    return [refused, ...shown.map(({ schema, example }) => misfit(schema, example))]
      .filter(Boolean)
      .map((problem) => `${route.name}: ${problem}`);
  });
  expect(problems).toEqual([]);
});

test('an answer with a wrong status, a missing field or an undeclared one is caught', () => {
  const headers = new Headers({ 'content-type': 'application/json' });
  const health = (status, body) => breach('GET', '/health', { status, headers, body });
  expect(health(200, { status: 'ok' })).toBeNull();
  expect(health(201, { status: 'ok' })).toMatch(/status/);
  expect(health(200, {})).toMatch(/required/);
  expect(health(200, { status: 'ok', version: 3 })).toMatch(/additional/);
  expect(health(400, { message: 'No' })).toMatch(/required/);
});

test('the document is served with no token, and can be browsed with nothing from another host', async () => {
  const dues = await startDues();
  expect(await dues.withHeaders({}).get('/openapi.json')).toEqual(document);
  const page = await (await fetch(`${dues.url}/docs`)).text();
  const links = [...page.matchAll(/(?:src|href)="(.*?)"/g)].map(([, link]) => link);
  expect(links).toEqual(['/docs/swagger-ui.css', '/docs/swagger-ui-bundle.js']);
  for (const link of links) expect(await (await fetch(dues.url + link)).text()).toContain('swagger-ui');
});
