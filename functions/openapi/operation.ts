import type * as z from 'zod';
import type { Route } from '../wiring/route.ts';
import type { Components, JsonSchema } from './components.ts';
import { exampleOf } from './examples.ts';

const successes = { 200: 'Done', 201: 'Created', 202: 'Accepted', 204: 'Done, with no content' };
const whoMay = {
  OPERATOR: 'the operator',
  SIGNED_IN: 'anyone signed in',
  LINK: 'the holder of a link, who sends what follows its # as the token',
  ANYONE: 'anyone, with no token',
};

function parameters(components: Components, schema: z.ZodType | undefined, place: 'path' | 'query') {
  const { properties = {}, required = [] } = schema ? components.resolve(components.convert(schema, 'input')) : {};
  return Object.entries(properties).map(([name, field]) => ({
    name,
    in: place,
    required: place === 'path' || (required.includes(name) && (field as JsonSchema).default === undefined),
    schema: field,
  }));
}

const files = (types: string[]) =>
  Object.fromEntries(types.map((type) => [type, { schema: { type: 'string', contentMediaType: type } }]));

export function operationOf(route: Route, components: Components) {
  const { name, method, path, summary, access, status = 200, upload, download } = route;
  const json = (schema: JsonSchema, io: 'input' | 'output', example = exampleOf(components, schema, io)) => ({
    'application/json': { schema, example },
  });

  const query = parameters(components, route.query, 'query');
  const body = route.body && components.convert(route.body, 'input');
  const fields = body && components.resolve(body);
  const takesDryRun = Boolean(fields?.properties?.dryRun) || query.some(({ name }) => name === 'dryRun');
  const statuses = [status, route.otherStatus ?? (takesDryRun ? 200 : status)];
  const content = (code: number) => {
    if (code === 204) return undefined;
    if (download) return files([download].flat());
    if (!route.response) throw new Error(`${name} has no schema for its answer`);
    const schema = components.convert((code !== status && route.dryRunResponse) || route.response, 'output');
    // A route that can be tried first lists the answer to a dry run last.
    const shown = (code !== status && schema.anyOf?.at(-1)) || schema;
    return json(schema, 'output', exampleOf(components, shown, 'output'));
  };
  const inTenant = Array.isArray(access);

  return {
    operationId: name,
    summary,
    description: `Open to ${inTenant ? access.join(', ') : whoMay[access]}.`,
    tags: [path.split('/')[1]],
    ...(access === 'ANYONE' && { security: [] }),
    parameters: [
      ...parameters(components, route.params, 'path'),
      ...query,
      ...(inTenant ? [{ $ref: '#/components/parameters/TenantId' }] : []),
      ...(method === 'POST' && access !== 'ANYONE' ? [{ $ref: '#/components/parameters/IdempotencyKey' }] : []),
    ],
    ...(body && {
      requestBody: { required: Boolean(fields?.required?.length), content: json(body, 'input', route.example) },
    }),
    ...(upload && { requestBody: { required: true, content: files(upload) } }),
    responses: {
      ...Object.fromEntries(statuses.map((code) => [code, { description: successes[code], content: content(code) }])),
      '4XX': { $ref: '#/components/responses/Refused' },
      '5XX': { $ref: '#/components/responses/Failed' },
    },
  };
}
